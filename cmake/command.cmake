# The command, and the private library of what only it needs: views of studies, and `reproduce`.

find_package(CLI11 REQUIRED)

include(cmake/paper_domains.cmake)

confinv_sources(verify_sources verify/reproduce)
add_library(confinv_verify STATIC ${verify_sources} ${view_sources})
confinv_defaults(confinv_verify)
target_include_directories(confinv_verify PUBLIC ${PROJECT_SOURCE_DIR}/verify)
target_compile_definitions(confinv_verify PUBLIC CONFINV_VERSION="${PROJECT_VERSION}")
target_link_libraries(confinv_verify
  PUBLIC confinv_plot nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX PRIVATE confinv_paper_domains)

confinv_sources(command_sources cli)
add_executable(confinv_command ${command_sources})
confinv_defaults(confinv_command)
target_include_directories(confinv_command PRIVATE ${PROJECT_SOURCE_DIR})
set_target_properties(confinv_command PROPERTIES OUTPUT_NAME confinv)
target_link_libraries(confinv_command PRIVATE confinv_verify CLI11::CLI11)

# These spend their time in the library, and -O2 would only lengthen the first build.
foreach(target IN ITEMS confinv_verify confinv_command)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

if(EXISTS ${PROJECT_SOURCE_DIR}/verify/bench/CMakeLists.txt)
  add_subdirectory(verify/bench)
endif()
