#include <confinv/detail/scalar/quad.hpp>
#include "accuracy/attempt.hpp"

namespace confinv::detail {

template Outcome attempt<Quad>(const Job&, const Effort&);

}  // namespace confinv::detail
