confinv_test(special FOLDERS special LIBRARIES confinv fmt::fmt)
include(${PROJECT_SOURCE_DIR}/cmake/arb.cmake)
confinv_use_arb(test_special)
