# Shortens the first build, which is what a new user waits for. Half of a file's time would go into parsing the
# same headers, and code that waits for MPFR or Arb gains nothing from -O2.

# A compiler cache and clang-tidy cannot read GCC's precompiled headers.
if(CONFINV_SANITIZE OR CMAKE_DISABLE_PRECOMPILE_HEADERS OR CMAKE_CXX_COMPILER_LAUNCHER)
  return()
endif()

set(detail ${PROJECT_SOURCE_DIR}/include/confinv/detail)
set(common_headers <filesystem> <functional> <map> <mutex> <optional> <span> <variant> <fmt/format.h>
  ${detail}/scalar/convert.hpp ${detail}/scalar/double_double.hpp ${detail}/scalar/quad.hpp)
target_precompile_headers(confinv PRIVATE ${common_headers})

set(light_sources src/bie/map/solve_quad.cpp src/bie/map/solve_mpfr.cpp)
foreach(group IN ITEMS files io balls)
  list(APPEND light_sources ${PROJECT_BINARY_DIR}/CMakeFiles/confinv.dir/Unity/unity_${group}_cxx.cxx)
endforeach()
set_source_files_properties(${light_sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
