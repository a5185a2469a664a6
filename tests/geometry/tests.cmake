confinv_test(geometry FOLDERS geometry LIBRARIES confinv fmt::fmt)
