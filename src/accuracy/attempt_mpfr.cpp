#include "accuracy/attempt.hpp"

namespace confinv::detail {

template Outcome attempt<Mpfr>(const Job&, const Effort&);

}  // namespace confinv::detail
