cmake_minimum_required(VERSION 3.22)
project(confinv VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Conformal invariants of plane domains, to any number of digits")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(CONFINV_COMMAND "Build the confinv command, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(CONFINV_TESTS "Define the test programs (target confinv_tests)" ${PROJECT_IS_TOP_LEVEL})
option(CONFINV_PYTHON "Build the Python package, in python/ under the build folder" OFF)
option(CONFINV_WERROR "Treat warnings as errors" OFF)
option(CONFINV_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(CONFINV_FUZZ "Define the fuzzers (target confinv_fuzzers); needs Clang" OFF)
option(CONFINV_INSTALL "Define the install rules" ${PROJECT_IS_TOP_LEVEL})

include(cmake/private_boost.cmake)
include(cmake/dependencies.cmake)
if(confinv_missing)
  message(FATAL_ERROR "confinv needs the development files of: ${confinv_missing}")
endif()
find_package(nlohmann_json 3.9 REQUIRED)
include(cmake/targets.cmake)

confinv_sources(library_sources
  src/scalar src/expression src/geometry src/premap src/bie/cauchy src/bie/mesh src/bie/equation src/bie/map
  src/invariants src/ball src/sc src/proof src/accuracy src/api src/formats/description src/formats/files src/formats/io)
add_library(confinv STATIC ${library_sources})
add_library(confinv::confinv ALIAS confinv)
confinv_defaults(confinv)
target_include_directories(confinv PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(confinv
  PUBLIC confinv::boost Eigen3::Eigen confinv::mpfr confinv::qd
  PRIVATE confinv::arb confinv::hwy OpenMP::OpenMP_CXX fmt::fmt pugixml::pugixml $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_link_libraries(confinv PUBLIC confinv::quadmath)
endif()
# Fusing a product into a sum would break the error-free transformations behind double-double, also in the
# templates that a user's program compiles.
target_compile_options(confinv PUBLIC -ffp-contract=off)
confinv_private_symbols(confinv)
if(NOT CMAKE_BUILD_TYPE STREQUAL Release OR CMAKE_CXX_FLAGS OR NOT PROJECT_IS_TOP_LEVEL)
  # The vector kernels compile only if their small functions are inlined.
  set_source_files_properties(src/bie/cauchy/vector_sums.cpp PROPERTIES COMPILE_OPTIONS -O2)
endif()
if(CONFINV_SANITIZE)
  # With a check on every pointer and scope, the inlined vector kernels take many minutes to compile.
  set_source_files_properties(src/bie/cauchy/vector_sums.cpp PROPERTIES COMPILE_OPTIONS
    "-fno-sanitize=null,alignment,vptr,pointer-overflow,object-size,bounds;-fno-sanitize-address-use-after-scope")
endif()

include(cmake/studies.cmake)

if(CONFINV_COMMAND OR CONFINV_PYTHON)
  include(cmake/plot.cmake)
endif()

if(CONFINV_COMMAND)
  include(cmake/command.cmake)
endif()

if(CONFINV_PYTHON)
  include(cmake/python.cmake)
endif()

include(cmake/build_time.cmake)

if(CONFINV_COMMAND AND CONFINV_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(CONFINV_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(CONFINV_INSTALL)
  include(cmake/install.cmake)
endif()

if(CONFINV_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()
