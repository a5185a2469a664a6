# Read by find_package(confinv). Defines the target confinv::confinv.

set(confinv_installed ON)
set(confinv_private_boost ${CMAKE_CURRENT_LIST_DIR}/include)
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
if(confinv_missing)
  set(confinv_FOUND FALSE)
  set(confinv_NOT_FOUND_MESSAGE "confinv needs the development files of: ${confinv_missing}")
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/confinvTargets.cmake)
