# Debian packages: confinv for the command, and libconfinv-dev for the library.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The confinv authors")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_COMMAND_PACKAGE_NAME confinv)
set(CPACK_DEBIAN_COMMAND_PACKAGE_SECTION math)
set(CPACK_DEBIAN_COMMAND_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_COMMAND_DESCRIPTION
  "The command: conformal radius, hyperbolic distance, harmonic measure,\nmoduli and maps.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libconfinv-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The C++20 library: headers, static library and CMake package.")
string(JOIN ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
  "libeigen3-dev (>= 3.4)"
  "libflint-arb-dev | libflint-dev (>= 3)" libfmt-dev libgmp-dev libhwy-dev libmpfr-dev libpugixml-dev libqd-dev)

include(CPack)
