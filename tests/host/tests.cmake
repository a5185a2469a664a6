confinv_test(host FOLDERS host LIBRARIES confinv fmt::fmt OpenMP::OpenMP_CXX)
