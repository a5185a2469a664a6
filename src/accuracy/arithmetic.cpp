#include "accuracy/attempt.hpp"
#include "accuracy/special_attempt.hpp"
#include "scalar/dispatch.hpp"

namespace confinv::detail {
namespace {

Arithmetic named_arithmetic(std::string name, const ScalarType& type) {
  return {std::move(name), type.digits,
          [=](const Job& job, const Effort& effort) {
            const PrecisionScope scope(type.mpfr_digits);
            return attempt(job, effort, type);
          },
          [=](const Special& special) {
            const PrecisionScope scope(type.mpfr_digits);
            return special_attempt(special, type);
          }};
}

}  // namespace

Arithmetic arithmetic_of(const Precision& precision) {
  return named_arithmetic(precision.name(),
                          with_scalar(precision, []<Scalar T>() { return scalar_type<T>(); }));
}

Report compute_with(const Request& request, const ScalarType& type) {
  return drive(request, named_arithmetic(std::to_string(static_cast<int>(type.digits.count)), type));
}

}  // namespace confinv::detail
