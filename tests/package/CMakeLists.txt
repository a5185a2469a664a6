# A user's project. It takes confinv from an installed package, or from the git URL in CONFINV_URL.
cmake_minimum_required(VERSION 3.22)
project(outside LANGUAGES CXX)

if(CONFINV_URL)
  set(CONFINV_TAG main CACHE STRING "The branch, tag or commit to fetch")
  include(FetchContent)
  FetchContent_Declare(confinv GIT_REPOSITORY ${CONFINV_URL} GIT_TAG ${CONFINV_TAG})
  FetchContent_MakeAvailable(confinv)
else()
  find_package(confinv 1.0 REQUIRED)
endif()

add_executable(outside outside.cpp)
target_link_libraries(outside PRIVATE confinv::confinv)

add_executable(own_flags own_flags.cpp)
target_link_libraries(own_flags PRIVATE confinv::confinv)
target_compile_options(own_flags PRIVATE -O1 -march=native -ffast-math)
target_link_options(own_flags PRIVATE -ffast-math)

add_executable(own_libraries own_libraries.cpp)
target_link_libraries(own_libraries PRIVATE confinv::confinv)
target_compile_options(own_libraries PRIVATE -O0 -march=native -ffast-math)
target_link_options(own_libraries PRIVATE -ffast-math)
