confinv_test(numerics FOLDERS scalar mesh cauchy equation LIBRARIES confinv confinv::hwy fmt::fmt)
