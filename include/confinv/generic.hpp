#pragma once

// The solver for a scalar type of the caller's own. This header is slow to compile.

#include <confinv/detail/accuracy/scalar_type.hpp>
#include <confinv/detail/bie/equation/lu_definition.hpp>
#include <confinv/detail/bie/map/solve.hpp>
#include <confinv/invariants.hpp>

namespace confinv {

/// `compute`, with the arithmetic pinned to T, such as boost::multiprecision::cpp_bin_float_50 with
/// expression templates off. The settings' own precision is not used, and the report names T by its digits.
template <Scalar T>
Report compute_in(const Request& request) {
  return detail::in_standard_state([&] { return detail::compute_with(request, detail::scalar_type<T>()); });
}

}  // namespace confinv
