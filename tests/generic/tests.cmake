# A second copy of the whole solver, which the quick tests leave out.
if(NOT CONFINV_TEST_FILTER STREQUAL "~[slow]")
  confinv_test(generic FOLDERS generic LIBRARIES confinv fmt::fmt)
endif()
