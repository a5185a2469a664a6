# Two components: "library" with its headers and CMake package, and "command".

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/confinv)
set(version_file ${PROJECT_BINARY_DIR}/confinvConfigVersion.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY SameMajorVersion)

install(TARGETS confinv confinv_studies EXPORT confinvTargets COMPONENT library
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/confinv TYPE INCLUDE COMPONENT library)
install(EXPORT confinvTargets NAMESPACE confinv:: DESTINATION ${package_folder} COMPONENT library)
install(FILES cmake/confinvConfig.cmake cmake/dependencies.cmake ${version_file}
  DESTINATION ${package_folder} COMPONENT library)
install(FILES LICENSE RENAME copyright
  DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/libconfinv-dev COMPONENT library)

if(CONFINV_COMMAND)
  install(TARGETS confinv_command COMPONENT command)
  install(FILES LICENSE RENAME copyright TYPE DOC COMPONENT command)
  install(FILES README.md TYPE DOC COMPONENT command OPTIONAL)
  install(DIRECTORY docs TYPE DOC COMPONENT command)
endif()
