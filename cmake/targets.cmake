# Settings that every target of the project shares.

# Sets VARIABLE to the .cpp files in the given folders.
function(confinv_sources variable)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# Compiles each folder's sources as one, and the solver's folders together, unless CMAKE_UNITY_BUILD is OFF.
# Most of a file's time goes into the same heavy headers and templates as its neighbours'.
function(confinv_join_folders target)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  # These are long jobs by themselves, and Highway includes vector_sums.cpp once for each instruction set.
  list(FILTER sources EXCLUDE REGEX "/(solve_[a-z_]+|lu|vector_sums)\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(target STREQUAL confinv AND group MATCHES "^(expression|premap|description)$")
      set(group geometry)
    elseif(target STREQUAL confinv AND (group MATCHES "^(ball|sc|proof)$" OR
                                        source MATCHES "/(ball_search|enclosure|engines|first_guess)\\.cpp$"))
      set(group balls)
    elseif(target STREQUAL confinv AND group MATCHES "^(scalar|cauchy|mesh|accuracy|api)$")
      set(group solver)
    elseif(source MATCHES "/views\\.cpp$")
      set(group views)
    elseif(target STREQUAL confinv_studies AND group MATCHES "^(requests|compare|reference)$")
      set(group cases)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()

function(confinv_defaults target)
  confinv_join_folders(${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # A user's own flags come first, and these undo those that would change a digit or break the vector kernels.
  if(CMAKE_CXX_FLAGS OR NOT PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -fno-fast-math)
    if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
      target_compile_options(${target} PRIVATE -march=x86-64 -mno-sse3 -mfpmath=sse)
    endif()
  endif()
  target_compile_options(${target} PRIVATE -fno-math-errno -fno-semantic-interposition
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor
    $<$<BOOL:${CONFINV_WERROR}>:-Werror>)
  # A parent project that sets no build type would otherwise get a solver many times slower.
  target_compile_options(${target} PRIVATE "$<$<CONFIG:>:-O2;-DNDEBUG>")
  if(CONFINV_SANITIZE OR CONFINV_FUZZ)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(${target} PRIVATE ${sanitizers} -O1 -g1 -fno-omit-frame-pointer
      -D_GLIBCXX_ASSERTIONS $<$<BOOL:${CONFINV_FUZZ}>:-fsanitize=fuzzer-no-link>)
    target_link_options(${target} PUBLIC ${sanitizers})
  endif()
endfunction()

# Gives the inline functions in a static library names of its own. See private_symbols.cmake.
function(confinv_private_symbols target)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND CMAKE_OBJCOPY AND NOT CMAKE_INTERPROCEDURAL_OPTIMIZATION)
    add_custom_command(TARGET ${target} POST_BUILD VERBATIM
      COMMAND ${CMAKE_COMMAND} -DARCHIVE=$<TARGET_FILE:${target}> -DSUFFIX=${target} -DNM=${CMAKE_NM}
              -DOBJCOPY=${CMAKE_OBJCOPY} -P ${PROJECT_SOURCE_DIR}/cmake/private_symbols.cmake)
  endif()
endfunction()
