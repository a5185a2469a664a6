#include "geometry/region.hpp"
#include <confinv/detail/geometry/site.hpp>
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>
#include "expression/access.hpp"
#include "expression/exact.hpp"
#include "geometry/topology.hpp"

#include <fmt/format.h>

namespace confinv::detail {
namespace {

using limits::least_side;
using limits::widest_range;

/// The digits that cancel in a − b, or 0 if the two are the same.
int cancelled_digits(const Number& a, const Number& b) {
  const Point near = Access::expression(a).near;
  const double gap = extent(near - Access::expression(b).near);
  const double digits =
      std::log10(extent(near)) -
      (gap > 1e-14 * extent(near) ? std::log10(gap) : magnitude(extent(evaluate(difference(a, b)))));
  return digits > 0 && digits < unbounded ? static_cast<int>(std::min(digits, 4 * widest_range)) + 1 : 0;
}

std::vector<Number> points_of(const SideShape& shape) {
  if (const auto* arc = std::get_if<ArcAbout>(&shape)) return {arc->centre};
  if (const auto* arc = std::get_if<ArcVia>(&shape)) return {arc->point};
  if (const auto* bezier = std::get_if<Bezier>(&shape)) return bezier->controls;
  return {};
}

std::string spelled(const Complex<Mpfr>& z, int digits) {
  const double size = magnitude(extent(z));
  const auto part = [&](const Mpfr& x) { return magnitude(x) > size - digits ? x.str(digits) : "0"; };
  const std::string imaginary = part(z.im);
  if (imaginary == "0") return part(z.re);
  return part(z.re) + (imaginary[0] == '-' ? "" : "+") + imaginary + "i";
}

}  // namespace

void too_many_vertices() {
  throw LimitError(fmt::format("the domain is past the limit of {} vertices", limits::vertices));
}

void ExactBoundary::add(Number vertex, SideShape shape) {
  // One more may repeat the first.
  if (vertices.size() > limits::vertices) too_many_vertices();
  vertices.push_back(std::move(vertex));
  shapes.push_back(std::move(shape));
}

bool ExactBoundary::is_all_straight() const {
  return std::ranges::all_of(shapes,
                             [](const SideShape& shape) { return std::holds_alternative<Straight>(shape); });
}

Region::Region(ExactBoundary exact) : exact_(std::move(exact)) {
  const PrecisionScope scope(25);
  keep_sides();
  for (std::size_t k = 0; k < size(); ++k) check_arc(k);
  choose_frame();
  const Boundary<double> rough = boundary_of<double>(*this);
  try {
    index_.emplace(rough, [&](const BoundaryIndex& index) { return find_topology(index, *this); });
  } catch (const BoundaryDefect& defect) {
    refuse(defect, rough);
  }
}

void Region::keep_sides() {
  std::vector<Number>& vertices = exact_.vertices;
  std::vector<SideShape>& shapes = exact_.shapes;
  if (vertices.size() > 1 && std::holds_alternative<Straight>(shapes.back()) &&
      same(vertices.back(), vertices.front())) {
    vertices.pop_back();
    shapes.pop_back();
  }
  if (vertices.size() > limits::vertices) too_many_vertices();
  bool bent = false;
  for (std::size_t k = 0; k < vertices.size(); ++k) {
    if (!(extent(Access::expression(vertices[k]).near) < std::pow(10.0, widest_range))) {
      throw LimitError(
          fmt::format("vertex {} is past the limit of 1e{} on a coordinate", k + 1, widest_range));
    }
    const Number& next = vertices[(k + 1) % vertices.size()];
    const bool closed = same(vertices[k], next);
    const bool straight = std::holds_alternative<Straight>(shapes[k]);
    if (closed && straight) continue;
    bent = bent || !straight;
    kept_.push_back(k);
    closed_.push_back(closed);
    for (const Number& point : points_of(shapes[k])) {
      guard_digits_ = std::max(guard_digits_, 3 + cancelled_digits(vertices[k], point));
    }
    if (!closed) guard_digits_ = std::max(guard_digits_, 3 + cancelled_digits(vertices[k], next));
  }
  if (!bent && size() < 2)
    throw GeometryError("a polygon needs at least 2 distinct vertices, or a curved side");
}

void Region::check_arc(std::size_t k) {
  SideShape& shape = exact_.shapes[kept_[k]];
  const auto refuse_arc = [&](std::string_view cause) {
    throw GeometryError(fmt::format("side {}, from {} to {}: {}", kept_[k] + 1, in_quotes(corner(k).text()),
                                    in_quotes(corner(k + 1).text()), cause));
  };
  if (const auto* arc = std::get_if<ArcAbout>(&shape)) {
    const auto radius = [&](const Number& end) {
      return Number("abs(" + difference(end, arc->centre).text() + ")");
    };
    if (same(corner(k), arc->centre) || !same(radius(corner(k)), radius(corner(k + 1)))) {
      refuse_arc(fmt::format("its ends are not on one circle about {}", in_quotes(arc->centre.text())));
    }
  } else if (const auto* via = std::get_if<ArcVia>(&shape)) {
    if (closed_[k] || same(corner(k), via->point) || same(corner(k + 1), via->point)) {
      refuse_arc("via needs three distinct points");
    }
    const Number turn = fmt::format("({})/({})", difference(corner(k + 1), via->point).text(),
                                    difference(via->point, corner(k)).text());
    const Mpfr bulge = evaluate(Number("im(" + turn.text() + ")")).re;
    if (bulge != 0) {
      const double flatness = magnitude(extent(evaluate(turn))) - magnitude(bulge);
      const int cancelled =
          cancelled_digits(corner(k), via->point) + cancelled_digits(corner(k + 1), via->point);
      guard_digits_ =
          std::max(guard_digits_, 4 + cancelled + static_cast<int>(std::min(flatness, 4 * widest_range)));
    } else if (evaluate(turn).re < 0) {
      refuse_arc("the point of via lies on their line, and not between them");
    } else {
      shape = Straight{};
    }
  }
}

void Region::choose_frame() {
  const PrecisionScope scope(20 + guard_digits_);
  const Complex<Mpfr> first = evaluate(corner(0));
  std::vector<double> lengths(size());
  std::vector<double> reaches(size());
  parallel_each(size(), 32, [&](std::size_t k) {
    const Side<Mpfr> unscaled = side(k);
    lengths[k] = -unbounded;
    for (const double s : {0.29, 0.53})
      lengths[k] = std::max(lengths[k], magnitude(extent(unscaled.at(0, s).value)));
    reaches[k] = std::max(lengths[k], magnitude(extent(evaluate(corner(k)) - first)));
  });
  const double whole = std::ranges::max(reaches);
  if (!(std::abs(whole) < widest_range)) {
    throw LimitError(
        fmt::format("the size of the domain is past the limits of 1e-{0} and 1e{0}", widest_range));
  }
  if (const auto least = std::ranges::min_element(lengths); !(*least > whole + std::log10(least_side / 2))) {
    throw LimitError(fmt::format("side {} is past the limit on short sides, {} of the domain's size",
                                 kept_[least - lengths.begin()] + 1, least_side));
  }
  scale_ = static_cast<int>(std::lround(whole * bits_per_digit));
  const double distance = magnitude(extent(first)) - whole;
  guard_digits_ = std::max(guard_digits_, 4 + static_cast<int>(std::max(distance, 0.0)));
  if (distance > 0.6) {
    // A double where one is near enough, so that points given as doubles move into the frame exactly.
    const PrecisionScope enough(20 + guard_digits_);
    const Complex<Mpfr> start = evaluate(corner(0));
    origin_ = std::make_unique<Complex<Mpfr>>(distance < 14 ? from_point<Mpfr>(to_point(start)) : start);
  }
}

std::optional<std::uint32_t> Region::side_from(std::size_t given) const {
  const auto found = std::ranges::lower_bound(kept_, given);
  if (found == kept_.end() || *found != given) return std::nullopt;
  return static_cast<std::uint32_t>(found - kept_.begin());
}

std::uint32_t Region::vertex_from(std::size_t given) const {
  return static_cast<std::uint32_t>((std::ranges::lower_bound(kept_, given) - kept_.begin()) % size());
}

int Region::sense_of(bool exterior) const {
  const int sense = (exact_.domain_on_left ? 1 : index().sense()) * (exterior ? -1 : 1);
  const Topology& topology = index().topology();
  if (topology.only_sense == -sense) refuse(*topology.obstacle, index().boundary(), exterior);
  return sense;
}

Complex<Mpfr> Region::to_frame(const Number& point) const {
  return ldexp((exact_.chart ? exact_.chart->image(point) : evaluate(point)) - origin(), -scale_);
}

Carried<Mpfr> Region::from_frame(const Carried<Mpfr>& z) const {
  const Carried<Mpfr> unscaled{origin() + ldexp(z.base, scale_), ldexp(z.offset, scale_),
                               ldexp(z.derivative, scale_), z.nonlinearity};
  return exact_.chart ? exact_.chart->backward(unscaled) : unscaled;
}

Complex<Mpfr> Region::vertex(std::size_t k) const { return ldexp(evaluate(corner(k)) - origin(), -scale_); }

Side<Mpfr> Region::side(std::size_t k) const {
  const SideShape& shape = exact_.shapes[kept_[k]];
  // An SVG arc over nearly a diameter takes a root that halves the digits.
  const PrecisionScope scope(PrecisionScope::current() * (std::holds_alternative<SvgArc>(shape) ? 3 : 1));
  Side<Mpfr> result = shape_side(shape, evaluate(corner(k)), evaluate(corner(k + 1)), closed_[k]);
  for (auto& terms : result.terms) {
    for (Complex<Mpfr>& term : terms) term = ldexp(term, -scale_);
  }
  result.curve_exponent = -scale_;
  return result;
}

std::string Region::describe(const AnchoredPoint& point) const {
  const PrecisionScope scope(20 + guard_digits_);
  const Carried<Mpfr> user = from_frame({vertex(point.anchor), from_point<Mpfr>(point.offset)});
  const bool is_origin = extent(user.point()) < extent(user.derivative) * limits::least_gap *
                                                    std::max(extent(point.offset), double_resolution);
  const Complex<Mpfr> z = is_origin ? Complex<Mpfr>{} : user.point();
  const bool at_infinity = !exact_.given_vertices.empty() && is_zero(point.offset) &&
                           exact_.given_vertices[kept_[point.anchor]].is_infinite();
  if (at_infinity || !isfinite(z)) return "inf";
  return spelled(z, 6 + std::min(guard_digits_, 30));
}

void Region::refuse(const BoundaryDefect& defect, const Boundary<double>& boundary, bool exterior) const {
  const auto [side, end] = defect.branch;
  const Point offset = boundary.sides[side].at(end, defect.s).value;
  const std::string place = describe({boundary.vertex_at(side, end), isfinite(offset) ? offset : Point{}});
  const auto numbered = [&](std::size_t k) { return exact_.one_side ? 1 : kept_[k] + 1; };
  const std::size_t number = numbered(side);
  if (defect.kind == BoundaryDefect::Kind::too_winding) {
    throw LimitError(fmt::format("side {} winds past the limit of {} nearly straight stretches", number,
                                 limits::most_chords));
  }
  const std::size_t other = numbered(defect.other_side);
  const std::string where = other == number ? place
                                            : fmt::format("{} (sides {} and {})", place,
                                                          std::min(number, other), std::max(number, other));
  switch (defect.kind) {
    case BoundaryDefect::Kind::crossing:
      throw GeometryError("the boundary crosses itself near " + where);
    case BoundaryDefect::Kind::cutting_slit:
      throw GeometryError("a slit ends on the boundary near " + where + ", and so cuts the domain in two");
    case BoundaryDefect::Kind::no_interior:
      throw GeometryError(exterior ? "the domain fills the plane up to its boundary, so it has no exterior"
                                   : "the boundary encloses no interior, so only its exterior is a domain");
    case BoundaryDefect::Kind::pinch:
      throw GeometryError(fmt::format(
          "the boundary touches itself near {}, and so cuts the {} in two or leaves a slit out of it", where,
          exterior ? "exterior" : "domain"));
    default:
      break;
  }
  if (boundary.has_formula() && !exact_.chart) {
    throw GeometryError(
        fmt::format("the curve is not smooth near t = {:.6g}: it has a corner or a pole, or it stops",
                    2 * pi<double>() * (end == 0 ? defect.s : 1 - defect.s)));
  }
  throw GeometryError(
      fmt::format("side {} has a cusp, or a turn too sharp to follow, near {}", number, place));
}

}  // namespace confinv::detail
