confinv_test(release FOLDERS release LIBRARIES confinv nlohmann_json::nlohmann_json)
add_dependencies(test_release confinv_command)
