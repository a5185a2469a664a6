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
option(CONFINV_WERROR "Treat warnings as errors" OFF)

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

confinv_sources(library_sources
  src/scalar src/geometry src/mesh src/cauchy src/equation src/accuracy src/api src/files)
add_library(confinv STATIC ${library_sources})
add_library(confinv::confinv ALIAS confinv)
confinv_defaults(confinv)
target_include_directories(confinv PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(confinv
  PUBLIC Boost::headers Eigen3::Eigen confinv::mpfr confinv::qd
  PRIVATE confinv::hwy OpenMP::OpenMP_CXX fmt::fmt)

if(CONFINV_COMMAND)
  include(cmake/command.cmake)
endif()

if(CONFINV_COMMAND AND CONFINV_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
