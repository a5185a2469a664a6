confinv_test(special FOLDERS special LIBRARIES confinv confinv::arb fmt::fmt)
