# The command, and the two private libraries between it and confinv::confinv.

find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

confinv_sources(io_sources src/formats/io)
add_library(confinv_io STATIC ${io_sources})
confinv_defaults(confinv_io)
target_include_directories(confinv_io PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(confinv_io PUBLIC confinv fmt::fmt PRIVATE Threads::Threads)

file(GLOB_RECURSE verify_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} verify/*.cpp src/plot/*.cpp)
list(FILTER verify_sources EXCLUDE REGEX "^verify/bench/")
add_library(confinv_verify STATIC ${verify_sources})
confinv_defaults(confinv_verify)
target_include_directories(confinv_verify PUBLIC ${PROJECT_SOURCE_DIR}/verify)
target_compile_definitions(confinv_verify PUBLIC CONFINV_VERSION="${PROJECT_VERSION}")
target_link_libraries(confinv_verify PUBLIC confinv_io nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX)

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
