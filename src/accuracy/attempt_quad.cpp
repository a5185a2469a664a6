#include <confinv/detail/accuracy/attempt.hpp>
#include <confinv/detail/scalar/quad.hpp>

namespace confinv::detail {

template Outcome attempt<Quad>(const Job&, const Effort&);

}  // namespace confinv::detail
