confinv_test(plot FOLDERS plot LIBRARIES confinv_verify)
add_dependencies(test_plot confinv_command)
