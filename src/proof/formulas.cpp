#include "proof/formulas.hpp"

#include "ball/enclose.hpp"
#include "geometry/region.hpp"
#include "invariants/map_points.hpp"
#include "proof/elliptic.hpp"
#include "proof/targets.hpp"

namespace confinv::detail {
namespace {

Place place_of(const Region& region, const Site& site) {
  const auto& unbounded_part = region.exact().unbounded;
  if (site.where == Where::vertex)
    return {Place::Kind::vertex, region.given_vertex(site.point.anchor), site.point.anchor};
  if (site.infinite)
    return unbounded_part ? Place{Place::Kind::inside, unbounded_part->pole}
                          : Place{Place::Kind::infinity, "inf"};
  return {site.where == Where::side ? Place::Kind::side : Place::Kind::inside, site.exact->number,
          site.exact->foot.branch.side, site.exact->moved};
}

/// What all the formulas share.
struct Setting {
  const Job& job;
  const Places& places;
  const BallMap& map;
  bool strict;
  std::vector<BallGerm> marks{};

  [[nodiscard]] const HalfPlane& plane() const { return map.plane(); }
  [[nodiscard]] BallGerm germ(std::size_t k) const { return map.germ(places.sites[k]); }

  /// Whether site k is the mark that its trait names.
  [[nodiscard]] bool is_mark(std::size_t k) const {
    const auto mark = job.traits[k].mark;
    if (mark < 0) return false;
    const Place& site = places.sites[k];
    return !strict || site.kind == Place::Kind::vertex || identical(site.number, places.marks[mark].number);
  }
};

BallFormula formula_of(const Radius& /*radius*/, const Setting& setting) {
  return [setting](std::size_t k) -> PointBalls {
    const Ball radius = radius_at(setting.plane(), setting.germ(k));
    const bool at_infinity = setting.places.sites[k].kind == Place::Kind::infinity;
    return {{at_infinity ? 1 / radius : radius, log(radius) / (2 * Ball::pi())}};
  };
}

/// sinh(ρ/2) = |a − b| / (2√(Im a Im b)).
BallFormula formula_of(const Hyperbolic& /*hyperbolic*/, const Setting& setting) {
  return [setting](std::size_t k) -> PointBalls {
    if (setting.is_mark(k)) return {{0}};
    const HalfPlane& plane = setting.plane();
    const HalfPlanePoint& a = setting.marks.front().image;
    const HalfPlanePoint b = setting.germ(k).image;
    Ball half = abs(plane.between(a, b)) / (2 * sqrt(plane.height(a) * plane.height(b)));
    arb_asinh(half.real(), half.real(), ball_bits());
    return {{2 * half}};
  };
}

/// The angle at w of the real line from p rightward to q, through infinity if q < p, over π.
Ball measure_between(const HalfPlane& plane, const HalfPlanePoint& p, const HalfPlanePoint& q,
                     const HalfPlanePoint& w) {
  const Ball chord = re(plane.between(p, q));
  require(chord.is_nonzero(), "the ends of the arc are distinct");
  const Ball across = re(plane.between(w, p) * conj(plane.between(w, q)));
  return arg((chord.is_positive() ? across : -across) + times_i(plane.height(w) * abs(chord))) / Ball::pi();
}

BallFormula formula_of(const Harmonic& /*harmonic*/, const Setting& setting) {
  return [setting](std::size_t k) {
    const HalfPlanePoint w = setting.germ(k).image;
    PointBalls point{Balls(setting.job.outputs.size())};
    for (std::size_t a = 0; a < setting.job.arcs.size(); ++a) {
      const auto& [extent, from, to] = setting.job.arcs[a];
      point.results[a % point.results.size()] +=
          extent == MarkedArc::Extent::part
              ? measure_between(setting.plane(), setting.marks[from].image, setting.marks[to].image, w)
              : Ball(extent == MarkedArc::Extent::all ? 1 : 0);
    }
    return point;
  };
}

BallFormula formula_of(const Modulus& /*modulus*/, const Setting& setting) {
  return [setting](std::size_t /*k*/) -> PointBalls {
    const auto [a, b] = chord_products(setting.plane(), setting.marks);
    return {{modulus_from_ratio(a, b)}};
  };
}

PointBalls mapped_point(const Setting& setting, const Target& target, std::size_t k) {
  const BallGerm germ = setting.germ(k);
  PointBalls point{
      {setting.is_mark(k) ? target.image_of_mark(setting.job.traits[k].mark) : target.image(germ.image)}};
  if (setting.job.outputs.size() == 1) return point;
  const bool at_infinity = setting.places.sites[k].kind == Place::Kind::infinity;
  point.results.push_back(at_infinity ? 0 : target.derivative(germ.image) * germ.derivative);
  return point;
}

PointBalls inverse_point(const Setting& setting, const Target& target, bool strip, std::size_t k) {
  const Job& job = setting.job;
  const Number& given = job.images[k];
  const auto [image, excess] = target.confined(enclose(given));
  const bool beyond = excess.is_positive();
  if (beyond && job.selection) return {Balls(job.outputs.size()), true};
  if ((excess - Ball(typing_error)).is_positive()) refuse_outside_image(given);

  // A rectangle has a branch point at each corner, and its first is a pole of the formula.
  const int mark = job.marks.size() == 4 && image.is_zero() ? 0 : job.traits[k].mark;
  const bool is_mark =
      mark >= 0 && (!setting.strict || image.is_zero() || (!strip && identical(given, mark)));
  const HalfPlanePoint w = is_mark ? setting.marks[mark].image : target.preimage(image);
  const BallPreimage z = setting.map.preimage(w);
  PointBalls point{{z.point}, beyond};
  if (job.outputs.size() > 1) point.results.push_back(z.derivative / target.derivative(w));
  return point;
}

BallFormula formula_of(const Map& map, const Setting& setting) {
  const HalfPlane& plane = setting.plane();
  const std::vector<BallGerm>& marks = setting.marks;
  const std::shared_ptr<const Target> target =
      marks.size() == 4 ? rectangle_target(plane, marks)
      : marks.size() == 3
          ? half_plane_target(plane, marks, map.strip.has_value())
          : disk_target(plane, marks.empty() ? setting.map.germ({Place::Kind::infinity}) : marks[0],
                        normalisation_of(map), marks.empty());
  return [setting, target, &map](std::size_t k) {
    PointBalls point = map.inverse ? inverse_point(setting, *target, map.strip.has_value(), k)
                                   : mapped_point(setting, *target, k);
    // A derivative that does not exist is cleared afterwards, and must not call for more digits.
    const Trait::Derivative known = setting.job.traits[k].derivative;
    if (known == Trait::Derivative::absent || (known == Trait::Derivative::zero && !setting.strict))
      point.results.back() = 0;
    return point;
  };
}

}  // namespace

Places places_of(const Job& job) {
  Places places;
  for (const Site& mark : job.marks) places.marks.push_back(place_of(job.region(), mark));
  for (const Site& site : job.sites) places.sites.push_back(place_of(job.region(), site));
  return places;
}

BallFormula ball_formula(const Quantity& quantity, const Job& job, const Places& places, const BallMap& map,
                         bool strict) {
  Setting setting{job, places, map, strict, std::vector<BallGerm>(places.marks.size())};
  parallel_for(places.marks.size(), [&](std::size_t k) { setting.marks[k] = map.germ(places.marks[k]); });
  return std::visit(
      [&]<class Kind>(const Kind& kind) -> BallFormula {
        if constexpr (std::same_as<Kind, Special>) {
          return {};
        } else {
          return formula_of(kind, setting);
        }
      },
      quantity);
}

}  // namespace confinv::detail
