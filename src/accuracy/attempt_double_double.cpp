#include "accuracy/attempt.hpp"

namespace confinv::detail {

template Outcome attempt<DoubleDouble>(const Job&, const Effort&);

}  // namespace confinv::detail
