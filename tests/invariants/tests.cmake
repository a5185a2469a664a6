confinv_test(invariants FOLDERS invariants LIBRARIES confinv fmt::fmt)
