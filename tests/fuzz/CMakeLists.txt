if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "CONFINV_FUZZ needs Clang: set CMAKE_CXX_COMPILER=clang++")
endif()

# The parsers alone: the vector kernels take Clang over ten minutes to instrument.
confinv_sources(parser_sources ../../src/scalar ../../src/expression ../../src/geometry ../../src/premap
  ../../src/formats/description ../../src/formats/files)
add_library(confinv_parsers STATIC ${parser_sources})
confinv_defaults(confinv_parsers)
target_include_directories(confinv_parsers PUBLIC $<TARGET_PROPERTY:confinv,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(confinv_parsers PUBLIC $<TARGET_PROPERTY:confinv,INTERFACE_COMPILE_OPTIONS>)
get_target_property(dependencies confinv LINK_LIBRARIES)
target_link_libraries(confinv_parsers PUBLIC ${dependencies})

add_custom_target(confinv_fuzzers)
foreach(parser IN ITEMS expression path table wkt geojson svg)
  add_executable(fuzz_${parser} ${parser}.cpp entry.cpp)
  confinv_defaults(fuzz_${parser})
  set_target_properties(fuzz_${parser} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(fuzz_${parser} PRIVATE confinv_parsers -fsanitize=fuzzer)
  add_dependencies(confinv_fuzzers fuzz_${parser})
endforeach()
