#include <confinv/special.hpp>

namespace confinv {

CONFINV_SPECIAL_FUNCTIONS(, double);
CONFINV_SPECIAL_FUNCTIONS(, DoubleDouble);
CONFINV_SPECIAL_FUNCTIONS(, Quad);
CONFINV_SPECIAL_FUNCTIONS(, Mpfr);

}  // namespace confinv
