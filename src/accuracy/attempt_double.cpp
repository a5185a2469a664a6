#include "accuracy/attempt.hpp"

namespace confinv::detail {

template Outcome attempt<double>(const Job&, const Effort&);

}  // namespace confinv::detail
