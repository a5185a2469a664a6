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
# The parts of Boost that the installed headers need, for a system whose own Boost is missing or too old.
get_target_property(boost_folder confinv::boost INTERFACE_INCLUDE_DIRECTORIES)
foreach(part IN ITEMS assert assert.hpp config config.hpp container_hash core cstdint.hpp current_function.hpp
    detail exception integer integer.hpp integer_fwd.hpp integer_traits.hpp lexical_cast lexical_cast.hpp limits.hpp
    math move mpl multiprecision numeric/conversion predef predef.h preprocessor range static_assert.hpp
    throw_exception.hpp type.hpp type_traits type_traits.hpp utility version.hpp array.hpp swap.hpp
    container iterator noncopyable.hpp concept concept_check.hpp cstdfloat.hpp next_prior.hpp utility.hpp)
  cmake_path(GET part PARENT_PATH within)
  set(destination DESTINATION ${package_folder}/include/boost/${within} COMPONENT library)
  if(IS_DIRECTORY ${boost_folder}/boost/${part})
    install(DIRECTORY ${boost_folder}/boost/${part} ${destination} MESSAGE_NEVER)
  else()
    install(FILES ${boost_folder}/boost/${part} ${destination} OPTIONAL)
  endif()
endforeach()
install(FILES LICENSE RENAME copyright
  DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/libconfinv-dev COMPONENT library)

if(CONFINV_COMMAND)
  install(TARGETS confinv_command COMPONENT command)
  install(FILES LICENSE RENAME copyright TYPE DOC COMPONENT command)
  install(FILES README.md TYPE DOC COMPONENT command OPTIONAL)
  install(DIRECTORY docs TYPE DOC COMPONENT command)
endif()
