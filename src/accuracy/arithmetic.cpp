#include "accuracy/special_attempt.hpp"
#include "scalar/dispatch.hpp"

namespace confinv::detail {

// Each scalar's solver is compiled once, in a file of its own.
template <Scalar T>
Outcome attempt(const Job& job, const Effort& effort);

Arithmetic arithmetic_of(const Precision& precision) {
  return {precision.name(), with_scalar(precision, []<Scalar T>() { return Digits{precision_digits<T>()}; }),
          [=](const Job& job, const Effort& effort) {
            return with_scalar(precision, [&]<Scalar T>() { return attempt<T>(job, effort); });
          },
          [=](const Special& special) {
            return with_scalar(precision, [&]<Scalar T>() { return special_attempt<T>(special); });
          }};
}

}  // namespace confinv::detail
