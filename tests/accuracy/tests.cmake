confinv_test(accuracy FOLDERS accuracy LIBRARIES confinv fmt::fmt)
