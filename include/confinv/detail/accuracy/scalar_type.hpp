#pragma once

// All that the library needs to compute in a scalar, in a form that does not name it.

#include <confinv/detail/bie/map/discretisation.hpp>
#include <confinv/detail/engine/mpfr_map.hpp>
#include <confinv/report.hpp>
#include <confinv/request.hpp>
#include <confinv/special.hpp>

namespace confinv::detail {

template <Scalar T>
using SolverSource = std::function<MapSolver<T>(std::shared_ptr<const MeshDomain>)>;

#ifdef CONFINV_OTHER_QUAD
template <class T>
concept LibraryScalar = std::same_as<T, double> || std::same_as<T, DoubleDouble> || std::same_as<T, Mpfr>;
#else
template <class T>
concept LibraryScalar = std::same_as<T, double> || std::same_as<T, DoubleDouble> || std::same_as<T, Quad> ||
    std::same_as<T, Mpfr>;
#endif

struct ScalarType {
  Digits digits;
  Magnitude least;  ///< the smallest number that it holds
  std::variant<SolverSource<double>, SolverSource<DoubleDouble>, SolverSource<Quad>, SolverSource<Mpfr>>
      solver;
  SolverSource<Mpfr> by_strip;
  /// A special function's value and its condition number.
  std::function<std::pair<Mpfr, double>(SpecialFunction, const Mpfr&, const Mpfr&)> special;
  /// The MPFR precision at which to use it.
  int mpfr_digits = PrecisionScope::current();
};

/// Computes any request in this scalar.
Report compute_with(const Request& request, const ScalarType& type);

/// The value, and its condition number, from the two numbers that `special_arguments` gives.
template <Scalar T>
std::pair<T, double> special_value(SpecialFunction function, const T& x, const T& y) {
  switch (function) {
    case SpecialFunction::mu:
      return {mu(EllipticModulus<T>{x, y}), 1};
    case SpecialFunction::ellipk:
      return {ellipk(EllipticModulus<T>{x, y}), 1};
    case SpecialFunction::mu_inverse:
      return {mu_inverse(x).k, to_double(x)};
    case SpecialFunction::crowding_gap:
      return {crowding_gap(x), 4 * to_double(x)};
    case SpecialFunction::theta2:
      return {theta2(x), 3};
    case SpecialFunction::theta2_inverse:
      break;
  }
  return {ratio_from_gaps(x, y), 1};
}

template <Scalar T>
ScalarType scalar_type() {
  const auto special = [](SpecialFunction function, const Mpfr& x, const Mpfr& y) {
    const std::pair<T, double> found = special_value(function, from_mpfr<T>(x), from_mpfr<T>(y));
    return std::pair{with_guard_digits<T>(5, [&] { return to_mpfr(found.first); }), found.second};
  };
  const Digits digits{precision_digits<T>()};
  const Magnitude least{static_cast<double>(std::numeric_limits<T>::min_exponent) / bits_per_digit};
  if constexpr (LibraryScalar<T>) {
    return {digits, least, SolverSource<T>(map_solver<T>), strip_solver<T>, special};
  } else {
    const auto source = [](std::shared_ptr<const MeshDomain> domain) -> MapSolver<Mpfr> {
      return [solve = map_solver<T>(std::move(domain))](const Discretisation& how) {
        return std::make_unique<MpfrMap<T>>(solve(how));
      };
    };
    return {digits,          least,   SolverSource<Mpfr>(source),
            strip_solver<T>, special, digits_for_bits(precision_bits<T>()) + 2};
  }
}

}  // namespace confinv::detail
