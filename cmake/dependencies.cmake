# Finds what the library links to.

# Before 1.77, Boost keeps MPFR's default precision in one global that threads race on.
find_package(Boost 1.77 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED)

# An imported target confinv::NAME for a library that ships no CMake package.
function(confinv_import name header)
  if(TARGET confinv::${name})
    return()
  endif()
  find_path(CONFINV_${name}_INCLUDE ${header} REQUIRED)
  add_library(confinv::${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(confinv::${name} INTERFACE ${CONFINV_${name}_INCLUDE})
  foreach(library IN LISTS ARGN)
    find_library(CONFINV_${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(confinv::${name} INTERFACE ${CONFINV_${library}_LIBRARY})
  endforeach()
endfunction()

confinv_import(mpfr mpfr.h mpfr gmp)
confinv_import(qd qd/dd_real.h qd)
confinv_import(hwy hwy/highway.h hwy)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_link_libraries(confinv::mpfr INTERFACE quadmath)
endif()
