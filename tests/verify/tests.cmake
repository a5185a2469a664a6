confinv_test(studies FOLDERS verify LIBRARIES confinv_verify)
add_dependencies(test_studies confinv_command)
target_compile_definitions(test_studies PRIVATE CONFINV_COMPILER="${CMAKE_CXX_COMPILER}")
