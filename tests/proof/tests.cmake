confinv_test(proof FOLDERS proof LIBRARIES confinv confinv::arb fmt::fmt)
