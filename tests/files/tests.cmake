confinv_test(files FOLDERS files io LIBRARIES confinv_io nlohmann_json::nlohmann_json)
add_dependencies(test_files confinv_command)
