// Reads the description of a domain.

#include "formats/description/description.hpp"
#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include "expression/exact.hpp"
#include "geometry/formula_curve.hpp"
#include "geometry/region.hpp"
#include "premap/slit_disk.hpp"

#include <fmt/format.h>

namespace confinv::detail {
namespace {

std::vector<std::string_view> items_of(std::string_view list) {
  std::vector<std::string_view> items;
  for (std::size_t start = 0; start <= list.size();) {
    if (items.size() > 2 * limits::vertices) too_many_vertices();
    const std::size_t comma = std::min(list.find(',', start), list.size());
    items.push_back(trim(list.substr(start, comma - start)));
    start = comma + 1;
  }
  return items;
}

Number number_in(std::string_view text, std::string_view kind, std::size_t item) {
  try {
    return {text};
  } catch (const ParseError& error) {
    throw ParseError(fmt::format("{}, item {}: {}", kind, item + 1, error.what()));
  }
}

std::pair<Number, Number> two_reals(std::string_view list, std::string_view kind) {
  const auto items = items_of(list);
  if (items.size() != 2) throw ParseError(fmt::format("{0} takes two numbers, as in {0}:A,B", kind));
  std::pair numbers{number_in(items[0], kind, 0), number_in(items[1], kind, 1)};
  evaluate_real(numbers.first, fmt::format("A in {}:A,B", kind));
  evaluate_real(numbers.second, fmt::format("B in {}:A,B", kind));
  return numbers;
}

std::optional<SideShape> shape_in(std::string_view item, std::size_t index) {
  const std::size_t bracket = item.find('(');
  const std::string_view name = trim(item.substr(0, bracket));
  if (bracket == std::string_view::npos || (name != "ccw" && name != "cw" && name != "via"))
    return std::nullopt;
  const Number point = number_in(item.substr(bracket), "polygon", index);
  return name == "via" ? SideShape(ArcVia{point}) : SideShape(ArcAbout{point, name == "ccw"});
}

void read_polygon(std::string_view list, ExactBoundary& exact) {
  const auto items = items_of(list);
  if (std::ranges::count_if(items, [](std::string_view item) { return !item.ends_with(')'); }) >
      static_cast<std::ptrdiff_t>(limits::vertices + 1)) {
    too_many_vertices();
  }
  for (std::size_t k = 0; k < items.size(); ++k) {
    const std::optional<SideShape> shape = shape_in(items[k], k);
    if (!shape) {
      exact.add(number_in(items[k], "polygon", k));
    } else if (k == 0 || !std::holds_alternative<Straight>(exact.shapes.back())) {
      throw ParseError(fmt::format("polygon, item {}: {} must follow a vertex", k + 1, in_quotes(items[k])));
    } else {
      exact.shapes.back() = *shape;
    }
  }
  if (exact.vertices.size() == items.size()) exact.family = family::Polygon{};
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
  exact.add(a, WholeEllipse{a, b});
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
  exact.add(start, side);
}

}  // namespace

ExactBoundary parse_domain(std::string_view description) {
  description = trim(description);
  ExactBoundary exact{std::string(description)};
  const PrecisionScope scope(25);
  if (description == "disk") {
    exact.family = family::UnitDisk{};
    exact.add(1, ArcAbout{0, true});
    return exact;
  }
  using Reader = std::pair<std::string_view, void (*)(std::string_view, ExactBoundary&)>;
  for (const auto& [prefix, read] :
       {Reader{"polygon:", read_polygon}, Reader{"regular:", read_regular}, Reader{"ellipse:", read_ellipse},
        Reader{"slit-disk:", read_slit_disk}, Reader{"curve:", read_curve}, Reader{"path:", parse_path}}) {
    if (!description.starts_with(prefix)) continue;
    read(description.substr(prefix.size()), exact);
    return exact;
  }
  throw ParseError(
      fmt::format("{} is no domain: use polygon:, regular:, disk, ellipse:, slit-disk:, curve: or path:",
                  in_quotes(description)));
}

}  // namespace confinv::detail

confinv::Domain::Domain(std::string_view description)
    : Domain(detail::in_standard_state(
          [&] { return std::make_shared<detail::Region>(detail::parse_domain(description)); })) {}
