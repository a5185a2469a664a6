confinv_test(command FOLDERS cli LIBRARIES nlohmann_json::nlohmann_json)
add_dependencies(test_command confinv_command)
