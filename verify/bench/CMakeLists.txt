# The benchmark: cmake --build build --target confinv_bench

confinv_sources(bench_sources .)
add_executable(confinv_bench EXCLUDE_FROM_ALL ${bench_sources})
confinv_defaults(confinv_bench)
set_target_properties(confinv_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(confinv_bench PRIVATE confinv confinv_paper_domains fmt::fmt ${CMAKE_DL_LIBS})

target_link_libraries(confinv_bench PRIVATE confinv::arb)
