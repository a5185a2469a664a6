find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "Catch2 was not found, so there is no target confinv_tests")
  return()
endif()

set(CONFINV_TEST_FILTER "" CACHE STRING "Which tests CTest runs, as a Catch2 filter such as ~[slow]")

add_custom_target(confinv_tests)
add_dependencies(confinv_tests confinv_command)

# confinv_test(NAME FOLDERS … LIBRARIES …): one Catch2 program from the sources in those folders.
function(confinv_test name)
  cmake_parse_arguments(TEST "" "" "FOLDERS;LIBRARIES" ${ARGN})
  confinv_sources(sources ${TEST_FOLDERS})
  add_executable(test_${name} EXCLUDE_FROM_ALL ${sources})
  confinv_defaults(test_${name})
  target_include_directories(test_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(test_${name} PRIVATE
    CONFINV_SOURCE_DIR="${PROJECT_SOURCE_DIR}" CONFINV_BINARY_DIR="${PROJECT_BINARY_DIR}")
  target_compile_options(test_${name} PRIVATE -O1)
  target_link_libraries(test_${name} PRIVATE Catch2::Catch2WithMain ${TEST_LIBRARIES})
  add_dependencies(confinv_tests test_${name})
  add_test(NAME ${name} COMMAND test_${name} ${CONFINV_TEST_FILTER})
endfunction()

if(CONFINV_PYTHON)
  add_dependencies(confinv_tests confinv_python)
  add_test(NAME python COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider ${PROJECT_SOURCE_DIR}/python/tests)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

# Each folder with a tests.cmake declares its own programs.
file(GLOB declarations CONFIGURE_DEPENDS */tests.cmake)
foreach(declaration IN LISTS declarations)
  include(${declaration})
endforeach()
