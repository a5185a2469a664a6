#include <confinv/invariants.hpp>

namespace confinv {
namespace {

template <std::convertible_to<Quantity> Kind>
Result result_of(const Kind& quantity, const Settings& settings, std::size_t index = 0) {
  Report report = compute({quantity, settings});
  // The domain's own notes come first, and are no reason to refuse.
  if (const std::size_t own = quantity.domain.notes().size(); report.notes.size() > own)
    throw GeometryError(report.notes[own] + "; only compute() accepts that");
  if (report.shortfall) throw AccuracyError(std::move(report));
  return std::move(report.results[index]);
}

}  // namespace

Result conformal_radius(const Domain& domain, const Number& at, const Settings& settings) {
  return result_of(Radius{domain, at}, settings);
}

Result reduced_modulus(const Domain& domain, const Number& at, const Settings& settings) {
  return result_of(Radius{domain, at}, settings, 1);
}

Result capacity(const Domain& domain, const Settings& settings) {
  return result_of(Radius{domain}, settings);
}

Result hyperbolic_distance(const Domain& domain, const Number& from, const Number& to,
                           const Settings& settings) {
  return result_of(Hyperbolic{domain, from, {to}}, settings);
}

Result harmonic_measure(const Domain& domain, const Number& at, std::size_t side, const Settings& settings) {
  return result_of(Harmonic{domain, {at}, side}, settings);
}

Result harmonic_measure(const Domain& domain, const Number& at, const Arc& arc, const Settings& settings) {
  return result_of(Harmonic{domain, {at}, {}, arc}, settings);
}

Result quadrilateral_modulus(const Domain& domain, const Corners& corners, const Settings& settings) {
  return result_of(Modulus{domain, corners}, settings);
}

}  // namespace confinv
