# Finds what the library links to, for this build and for find_package(confinv). The names of what is not
# found are left in confinv_missing.

set(confinv_missing)

macro(confinv_find package)
  find_package(${package} ${ARGN} QUIET)
  if(NOT ${package}_FOUND)
    list(APPEND confinv_missing ${package})
  endif()
endmacro()

# An imported target confinv::NAME for a library that ships no CMake package.
function(confinv_import name header)
  if(TARGET confinv::${name})
    return()
  endif()
  find_path(CONFINV_${name}_INCLUDE ${header})
  foreach(library IN LISTS ARGN)
    find_library(CONFINV_${library}_LIBRARY ${library})
    if(NOT CONFINV_${name}_INCLUDE OR NOT CONFINV_${library}_LIBRARY)
      set(confinv_missing ${confinv_missing} ${library} PARENT_SCOPE)
      return()
    endif()
  endforeach()
  add_library(confinv::${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(confinv::${name} INTERFACE ${CONFINV_${name}_INCLUDE})
  foreach(library IN LISTS ARGN)
    target_link_libraries(confinv::${name} INTERFACE ${CONFINV_${library}_LIBRARY})
  endforeach()
endfunction()

# Before 1.77, Boost keeps MPFR's default precision in one global that threads race on.
find_package(Boost 1.77 QUIET)
if(NOT Boost_FOUND)
  list(APPEND confinv_missing "Boost 1.77 or later")
endif()
confinv_find(Eigen3 3.4 NO_MODULE)
confinv_find(OpenMP COMPONENTS CXX)
confinv_find(fmt)
confinv_import(mpfr mpfr.h mpfr gmp)
confinv_import(qd qd/dd_real.h qd)
confinv_import(hwy hwy/highway.h hwy)
list(JOIN confinv_missing ", " confinv_missing)
