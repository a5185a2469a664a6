#pragma once

// The solver for a scalar type of the caller's own. This header is slow to compile.

#include <confinv/detail/bie/equation/lu_definition.hpp>
#include <confinv/invariants.hpp>
#include "accuracy/attempt.hpp"
#include "accuracy/special_attempt.hpp"

namespace confinv {

/// `compute`, with the arithmetic pinned to T, such as boost::multiprecision::cpp_bin_float_50 with
/// expression templates off. The settings' own precision is not used, and the report names T by its digits.
template <Scalar T>
Report compute_in(const Request& request) {
  return detail::in_standard_state([&] {
    const double digits = detail::precision_digits<T>();
    return detail::drive(request, detail::Arithmetic{std::to_string(static_cast<int>(digits)),
                                                     {digits},
                                                     detail::attempt<T>,
                                                     detail::special_attempt<T>});
  });
}

}  // namespace confinv
