// Reads the description of a domain.

#include "formats/description/description.hpp"
#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include "expression/exact.hpp"
#include "formats/description/items.hpp"
#include "formats/description/pasted.hpp"
#include "geometry/cusps.hpp"
#include "geometry/formula_arc.hpp"
#include "geometry/formula_curve.hpp"
#include "geometry/open_arc.hpp"
#include "geometry/region.hpp"
#include "premap/slit_disk.hpp"

#include <fmt/format.h>

namespace confinv::detail {
namespace {

std::pair<Number, Number> two_reals(std::string_view list, std::string_view kind) {
  const auto items = items_of(list);
  if (items.size() != 2) throw ParseError(fmt::format("{0} takes two numbers, as in {0}:A,B", kind));
  std::pair numbers{number_in(items[0], kind, 0), number_in(items[1], kind, 1)};
  evaluate_real(numbers.first, fmt::format("A in {}:A,B", kind));
  evaluate_real(numbers.second, fmt::format("B in {}:A,B", kind));
  return numbers;
}

void read_regular(std::string_view text, ExactBoundary& exact) {
  const Mpfr count = evaluate_real(number_in(text, "regular", 0), "N in regular:N");
  if (count > limits::vertices) too_many_vertices();
  const long sides = count < 0 ? 0 : std::lround(to_double(count));
  if (sides < 3 || !same(Number(text), sides)) {
    throw GeometryError(fmt::format("regular:N needs a whole number from 3 up, not {}", in_quotes(text)));
  }
  exact.family = family::Regular{};
  exact.add(1);
  for (long k = 1; k < sides; ++k) exact.add(fmt::format("exp({}i*pi/{})", 2 * k, sides));
}

void read_ellipse(std::string_view list, ExactBoundary& exact) {
  const auto [a, b] = two_reals(list, "ellipse");
  if (evaluate(a).re <= 0 || evaluate(b).re <= 0) throw GeometryError("ellipse:A,B needs A and B above 0");
  exact.family = family::Ellipse{a, b};
  // Seen from the one vertex of a whole ellipse, the far end of a thinner one is lost in rounding.
  constexpr double thinnest_whole = 1e-6;
  const Mpfr ratio = evaluate(a).re / evaluate(b).re;
  if (std::min(ratio, Mpfr(1 / ratio)) > thinnest_whole / 2) return exact.add(a, WholeEllipse{a, b});
  const SvgArc quarter{fmt::format("{}+i*({})", a.text(), b.text()), 0, false, true};
  for (const auto& [turn, axis] : {std::pair{"1", &a}, {"i", &b}, {"-1", &a}, {"-i", &b}})
    exact.add(fmt::format("{}*({})", turn, axis->text()), quarter);
  exact.joints.assign(4, Joint::analytic);
  exact.one_side = true;
}

void read_slit_disk(std::string_view list, ExactBoundary& exact) {
  const auto [a, b] = two_reals(list, "slit-disk");
  const bool from_left = same(a, -1);
  const Number& tip = from_left ? b : a;
  if ((!from_left && !same(b, 1)) || evaluate(difference(1, tip)).re <= 0 ||
      evaluate(difference(tip, -1)).re <= 0) {
    throw GeometryError("slit-disk:A,B needs A = -1 or B = 1, and the other end between -1 and 1");
  }
  open_slit_disk({tip, from_left ? 1 : -1}, exact);
}

void read_curve(std::string_view formula, ExactBoundary& exact) {
  const Curved side = formula_side(formula);
  const Number start = formula_at(formula, "0");
  if (!same(start, formula_at(formula, "2*pi"))) {
    throw GeometryError("the curve is not closed: it ends at t = 2*pi away from where it starts at t = 0");
  }
  if (!same(formula_at(formula, "1/3"), formula_at(formula, "1/3+2*pi"))) {
    throw GeometryError("the curve is not smooth at t = 0: its formula must have the period 2*pi");
  }
  std::vector<Number> times = cusps_of(formula, *side.curve);
  if (times.empty()) return exact.add(start, side);
  const bool starts_at_cusp = same(times.front(), 0);
  if (!starts_at_cusp) times.insert(times.begin(), 0);
  times.emplace_back("2*pi");
  for (std::size_t k = 0; k + 1 < times.size(); ++k)
    exact.add(formula_at(formula, times[k].text()), formula_arc(formula, times[k], times[k + 1]));
  exact.joints.assign(exact.vertices.size(), Joint::any);
  if (!starts_at_cusp) exact.joints.front() = Joint::analytic;
  exact.one_side = true;
}

/// Reads one of the kinds that may be open or closed, and returns whether it was one.
bool read_chain(std::string_view text, Closure closure, ExactBoundary& exact) {
  using Reader = std::pair<std::string_view, void (*)(std::string_view, Closure, ExactBoundary&)>;
  for (const auto& [prefix, read] :
       {Reader{"polygon:", parse_polygon}, Reader{"path:", parse_path}, Reader{"spline:", parse_spline}}) {
    if (!text.starts_with(prefix)) continue;
    read(text.substr(prefix.size()), closure, exact);
    return true;
  }
  return false;
}

void read_open(std::string_view text, ExactBoundary& exact) {
  if (!read_chain(trim(text), Closure::open, exact))
    throw ParseError(
        fmt::format("open: must be followed by polygon:, path: or spline:, not {}", in_quotes(text)));
  run_out_and_back(exact);
}

}  // namespace

ExactBoundary parse_domain(std::string_view description) {
  const std::optional<std::string> plain = with_plain_list(trim(description));
  description = trim(plain ? std::string_view(*plain) : description);
  ExactBoundary exact{std::string(description)};
  const PrecisionScope scope(25);
  if (description == "disk") {
    exact.family = family::UnitDisk{};
    exact.add(1, ArcAbout{0, true});
    return exact;
  }
  if (read_chain(description, Closure::closed, exact)) return exact;
  using Reader = std::pair<std::string_view, void (*)(std::string_view, ExactBoundary&)>;
  for (const auto& [prefix, read] :
       {Reader{"regular:", read_regular}, Reader{"ellipse:", read_ellipse},
        Reader{"slit-disk:", read_slit_disk}, Reader{"curve:", read_curve}, Reader{"open:", read_open}}) {
    if (!description.starts_with(prefix)) continue;
    read(description.substr(prefix.size()), exact);
    return exact;
  }
  throw ParseError(fmt::format(
      "{} is no domain: use polygon:, regular:, disk, ellipse:, slit-disk:, curve:, path:, spline: or open:",
      in_quotes(description)));
}

}  // namespace confinv::detail

confinv::Domain::Domain(std::string_view description)
    : Domain(detail::in_standard_state(
          [&] { return std::make_shared<detail::Region>(detail::parse_domain(description)); })) {}
