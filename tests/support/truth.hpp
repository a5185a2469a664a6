#pragma once

#include "support/catch.hpp"

#include <confinv/confinv.hpp>
#include "expression/exact.hpp"

#include <fmt/format.h>

namespace confinv::test {

inline constexpr const char* l_shape = "polygon:6+i,1+i,1+4i,-1+4i,-1-i,6-i";
/// From 2i to 5 in the L-shape, by a Schwarz–Christoffel map in mpmath.
inline constexpr const char* l_shape_distance =
    "9.66456331497227035026541722565156258030190518143703009135377";

inline Number number(const Decimal& decimal) {
  return decimal.real + "+(" + decimal.imag.value_or("0") + ")*i";
}

inline Mpfr miss(const Number& a, const Number& b) { return abs(detail::evaluate(detail::difference(a, b))); }

/// Checks all that a result promises: the digits, each within one unit of its last place, and the error.
inline void check_holds(const Result& result, const Number& truth, int digits) {
  const detail::PrecisionScope scope(20);
  CAPTURE(result.name, result, result.error, result.raw.real, truth.to_complex());
  CHECK(result.digits >= digits);
  if (!result.value) return;
  const std::string& text = result.value->real;
  const std::size_t end = std::min(text.find('e'), text.size());
  const long decimals = static_cast<long>(end - std::min(text.find('.'), end - 1)) - 1;
  const long place = (end < text.size() ? std::stol(text.substr(end + 1)) : 0) - decimals;
  const detail::Complex<Mpfr> off = detail::evaluate(detail::difference(number(*result.value), truth));
  CHECK(extent(off) <= Mpfr(fmt::format("1e{}", place)));
  CHECK(abs(off) <= Mpfr(result.error));
  CHECK(miss(number(result.raw), truth) <= Mpfr(result.error));
}

/// Checks that two results are within their errors of each other.
inline void check_overlap(const Result& a, const Result& b) {
  const detail::PrecisionScope scope(20);
  CAPTURE(a.name, a, a.error, b, b.error);
  REQUIRE((a.value && b.value));
  CHECK(miss(number(a.raw), number(b.raw)) <= Mpfr(a.error) + Mpfr(b.error));
}

/// The results of a request that must reach its digits: by the integral equation, unless it asks for another
/// way.
inline std::vector<Result> results(const Quantity& quantity, Settings settings = {}) {
  if (settings.engine == Engine::automatic && !settings.prove) settings.engine = Engine::bie;
  Report report = compute({quantity, settings});
  CAPTURE(report.shortfall.value_or(""));
  REQUIRE_FALSE(report.shortfall);
  return std::move(report.results);
}

/// Every digit of a number, as exact input.
inline Number number(const Mpfr& x) { return x.str(); }

}  // namespace confinv::test
