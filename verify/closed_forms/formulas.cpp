#include "closed_forms/formulas.hpp"

#include "closed_forms/disk_maps.hpp"
#include "closed_forms/exteriors.hpp"

#include <algorithm>
#include <set>

namespace confinv::verify {
namespace {

using detail::pi;
using detail::square;

TrialValue real_value(std::string name, const Mpfr& x) { return {std::move(name), {x, 0}}; }

Mpfr agm_with_one(Mpfr x) {
  mpfr_agm(x.backend().data(), x.backend().data(), Mpfr(1).backend().data(), MPFR_RNDN);
  return x;
}

/// Two numbers in the ratio k² : k′², for an elliptic modulus k.
struct Squares {
  Mpfr modulus;
  Mpfr complement;

  [[nodiscard]] Mpfr k() const { return sqrt(modulus / (modulus + complement)); }
  [[nodiscard]] Squares swapped() const { return {complement, modulus}; }
  /// K(k) = π / (2·agm(1, k′)).
  [[nodiscard]] Mpfr quarter_period() const { return pi<Mpfr>() / (2 * agm_with_one(swapped().k())); }
  /// K′/K, which is the modulus r = 2μ(k)/π.
  [[nodiscard]] Mpfr period_ratio() const { return swapped().quarter_period() / quarter_period(); }
  /// 3π/2 − θ₂.
  [[nodiscard]] Mpfr gap() const { return 2 * atan2(modulus, complement); }
};

Squares squares_of(const Mpfr& k) { return {k * k, (1 - k) * (1 + k)}; }

/// The k with K′/K = r, from k² : k′² = θ₂⁴ : θ₄⁴ for the nome exp(−πr). Past r = 1 the Gaussians of θ₂ would
/// cancel, so k and k′ change places there.
Squares squares_with_ratio(const Mpfr& r) {
  if (r <= 0) throw NoFormula();
  if (r > 1) return squares_with_ratio(1 / r).swapped();
  const Theta theta(pi<Mpfr>() * r);
  return {square(square(theta.second({}).value.re)), square(square(theta.fourth({}).value.re))};
}

Evaluation formula(const Special& asked, Trial& trial) {
  const Mpfr x = trial.real(asked.argument);
  const Mpfr half_pi = pi<Mpfr>() / 2;
  const auto by = [&](const char* method, const Mpfr& value) {
    return Evaluation{method, {real_value(to_string(asked.function), value)}};
  };
  const auto require_between = [&](const Mpfr& low, const Mpfr& high) {
    if (x <= low || (x > high && !trial.negligible(x - high))) throw NoFormula();
  };
  switch (asked.function) {
    case SpecialFunction::mu:
      require_between(0, 1);
      return by("arithmetic-geometric mean", half_pi * squares_of(x).period_ratio());
    case SpecialFunction::ellipk:
      return by("arithmetic-geometric mean", squares_of(x).quarter_period());
    case SpecialFunction::theta2_inverse: {
      const Mpfr cotangent = cos(x / 2) / sin(x / 2);
      require_between(half_pi / 2, 3 * half_pi);
      return by("arithmetic-geometric mean", Squares{1 + cotangent, 1 - cotangent}.period_ratio());
    }
    case SpecialFunction::mu_inverse:
      return by("theta series", squares_with_ratio(x / half_pi).k());
    case SpecialFunction::crowding_gap:
      return by("theta series", squares_with_ratio(x).gap());
    case SpecialFunction::theta2:
      return by("theta series", 3 * half_pi - squares_with_ratio(x).gap());
  }
  throw NoFormula();
}

/// The images in the unit disk of the points of a domain. A point that lies elsewhere than it must has no
/// formula.
class Images {
 public:
  Images(const Domain& domain, bool exterior, Trial& trial)
      : disk_(exterior ? exterior_disk_map(domain, trial) : disk_map(domain, trial)),
        exterior_(exterior),
        trial_(trial) {}

  [[nodiscard]] const DiskMap& disk() const { return disk_; }

  Jet inside(const Number& point) {
    if (exterior_ && point.is_infinite()) return {{}, undecided()};
    const Z z = trial_.point(point);
    return on_boundary(z) ? Jet{undecided(), undecided()} : image(z);
  }

  Z boundary(const Number& point) {
    const Z z = trial_.point(point);
    if (!on_boundary(z)) throw NoFormula();
    return image(z).value;
  }

  Jet inside_or_on_boundary(const Number& point) {
    return point.is_infinite() ? inside(point) : image(trial_.point(point));
  }

 private:
  [[nodiscard]] bool on_boundary(const Z& z) const { return trial_.negligible(disk_.depth(z)); }

  /// Crowded images lose digits just as inputs do, so they are blurred too.
  Jet image(const Z& z) {
    if (disk_.depth(z) < 0 && !on_boundary(z)) throw NoFormula();
    const Jet exact = disk_.map(z);
    return {trial_.blur(exact.value), exact.derivative};
  }

  DiskMap disk_;
  bool exterior_;
  Trial& trial_;
};

/// The Möbius map of the disk that takes `centre` to 0.
Jet recentred(const Jet& w, const Z& centre) {
  return Jet{w.value - centre, w.derivative} /
         Jet{Mpfr(1) - conj(centre) * w.value, -conj(centre) * w.derivative};
}

Mpfr conformal_radius(const Jet& image) { return (1 - norm(image.value)) / abs(image.derivative); }

Evaluation radius_results(std::string method, const Mpfr& radius, int sign) {
  return {
      std::move(method),
      {real_value("radius", radius), real_value("reduced-modulus", sign * log(radius) / (2 * pi<Mpfr>()))}};
}

Evaluation formula(const Radius& asked, Trial& trial) {
  if (asked.at && !(asked.exterior && asked.at->is_infinite())) {
    Images images(asked.domain, asked.exterior, trial);
    return radius_results(images.disk().method, conformal_radius(images.inside(*asked.at)), 1);
  }
  const Capacity capacity = known_capacity(asked.domain, trial);
  return radius_results(capacity.method, capacity.value, -1);
}

Evaluation formula(const Hyperbolic& asked, Trial& trial) {
  Images images(asked.domain, asked.exterior, trial);
  Evaluation evaluation{images.disk().method};
  const Z from = images.inside(asked.from).value;
  for (const Number& point : asked.to) {
    const Z to = images.inside(point).value;
    Mpfr half = abs(to - from) / sqrt((1 - norm(from)) * (1 - norm(to)));
    mpfr_asinh(half.backend().data(), half.backend().data(), MPFR_RNDN);
    evaluation.values.push_back(real_value("hyperbolic", 2 * half));
    evaluation.values.back().known_zero = point.text() == asked.from.text();
  }
  return evaluation;
}

/// The sides whose measures are wanted, counted from 1.
std::vector<std::size_t> sides_of(const Harmonic& asked) {
  const std::size_t count = asked.domain.sides();
  std::vector<std::size_t> sides = asked.sides;
  if (asked.side) sides.push_back(*asked.side);
  const std::set<std::size_t> distinct(sides.begin(), sides.end());
  if (count < 3 || distinct.size() < sides.size() || distinct.contains(0) ||
      distinct.upper_bound(count) != distinct.end())
    throw NoFormula();
  for (std::size_t side = 1; distinct.empty() && side <= count; ++side) sides.push_back(side);
  return sides;
}

/// Each runs counterclockwise round the inside.
std::vector<Arc> arcs_of(const Harmonic& asked, bool clockwise) {
  if (asked.arc ? asked.side || !asked.sides.empty() : asked.side && !asked.sides.empty()) throw NoFormula();
  if (asked.arc) return {*asked.arc};
  std::vector<Arc> arcs;
  for (const std::size_t side : sides_of(asked)) {
    Arc& arc = arcs.emplace_back(
        Arc{asked.domain.vertex(side), asked.domain.vertex(side % asked.domain.sides() + 1)});
    if (clockwise) std::swap(arc.from, arc.to);
  }
  return arcs;
}

/// The angle that the arc's image subtends, once the point has been moved to the centre.
Evaluation formula(const Harmonic& asked, Trial& trial) {
  Images images(asked.domain, asked.exterior, trial);
  if (!images.disk().oriented) throw NoFormula();
  std::vector<std::array<Z, 2>> ends;
  for (const Arc& arc : arcs_of(asked, images.disk().clockwise)) {
    ends.push_back({images.boundary(arc.from), images.boundary(arc.to)});
    // Seen from the outside, the arc runs the other way round.
    if (asked.exterior) std::swap(ends.back()[0], ends.back()[1]);
  }
  Evaluation evaluation{images.disk().method};
  for (const Number& point : asked.at) {
    const Z centre = images.inside(point).value;
    if (!asked.sides.empty()) evaluation.values.push_back(real_value("harmonic", 0));
    for (const auto& [from, to] : ends) {
      const Z turn = recentred({to}, centre).value / recentred({from}, centre).value;
      // Ends that cannot be told apart may bound all of the circle or none of it.
      const bool apart = !trial.negligible(abs(to - from)) && !trial.negligible(1 - norm(centre));
      const Mpfr measure = apart ? positive_arg(turn) / (2 * pi<Mpfr>()) : undecided().re;
      if (asked.sides.empty())
        evaluation.values.push_back(real_value("harmonic", measure));
      else
        evaluation.values.back().value.re += measure;
    }
  }
  return evaluation;
}

/// The products of opposite sides of the images' quadrilateral are as k² to k′², and have one argument just
/// if the points are in order (Ptolemy).
Evaluation formula(const Modulus& asked, Trial& trial) {
  Images images(asked.domain, asked.exterior, trial);
  std::array<Z, 4> w;
  std::ranges::transform(asked.corners, w.begin(),
                         [&](const Number& corner) { return images.boundary(corner); });
  const Z ends = (w[0] - w[1]) * (w[2] - w[3]);
  const Z flanks = (w[1] - w[2]) * (w[0] - w[3]);
  const Mpfr modulus =
      dot(ends, flanks) > 0 ? Squares{abs(ends), abs(flanks)}.period_ratio() : undecided().re;
  return {images.disk().method + ", cross-ratio and arithmetic-geometric mean",
          {real_value("modulus", modulus)}};
}

Evaluation map_results(std::string method, const Map& asked, const std::function<Jet(const Number&)>& map) {
  Evaluation evaluation{std::move(method)};
  for (const Number& point : asked.points) {
    const Jet image = map(point);
    evaluation.values.push_back({"map", image.value, true});
    if (asked.derivative) evaluation.values.push_back({"derivative", image.derivative, true});
  }
  return evaluation;
}

Evaluation formula(const Map& asked, const OntoDisk& onto, Trial& trial) {
  Images images(asked.domain, asked.exterior, trial);
  if (asked.inverse || !images.disk().complete || onto.at.is_infinite()) throw NoFormula();
  const Jet centre = images.inside(onto.at);
  const Mpfr radius = onto.normalisation == Normalisation::unit_radius ? Mpfr(1) : conformal_radius(centre);
  const Jet factor{unit(conj(centre.derivative)) * radius};
  return map_results(images.disk().method, asked, [&](const Number& point) {
    return factor * recentred(images.inside_or_on_boundary(point), centre.value);
  });
}

Evaluation formula(const Map& asked, const OntoExterior& onto, Trial& trial) {
  const Joukowski outside = joukowski(asked.domain, trial);
  const Mpfr scale = onto.normalisation == Normalisation::unit_radius ? outside.capacity : Mpfr(1);
  return map_results("Joukowski map", asked, [&](const Number& point) {
    const Z given = trial.point(point);
    const Jet w = asked.inverse ? Jet{given * scale} : outside.to_circle(given, trial);
    if (abs(w.value) < outside.capacity &&
        !trial.negligible(abs(w.value) - outside.capacity, outside.capacity))
      throw NoFormula();
    if (!asked.inverse) return Jet{w.value / scale, w.derivative / scale};
    const Jet z = outside.from_circle(w.value);
    return Jet{z.value, z.derivative * scale};
  });
}

/// The cross-ratio of the images in the disk, or for a strip its logarithm.
Evaluation formula(const Map& asked, const Triple& marked, Trial& trial) {
  Images images(asked.domain, asked.exterior, trial);
  if (asked.inverse || !images.disk().complete) throw NoFormula();
  const Z zero = images.boundary(marked[0]);
  const Z one = images.boundary(marked[1]);
  const Z pole = images.boundary(marked[2]);
  const Jet factor{trial.negligible(abs(zero - pole)) ? undecided() : (one - pole) / (one - zero)};
  // The direction of the middle of the half-plane, so that the logarithm's cut stays clear of its edge.
  const Z middle{0, (factor.value * zero / pole).im > 0 ? 1 : -1};
  return map_results(images.disk().method + " and cross-ratio", asked, [&](const Number& point) {
    const Jet w = images.inside_or_on_boundary(point);
    Jet ratio = factor * Jet{w.value - zero, w.derivative} / Jet{w.value - pole, w.derivative};
    if (asked.half_plane) return ratio;
    return Jet{log(ratio.value / middle) + log(middle), ratio.derivative / ratio.value};
  });
}

Evaluation formula(const Map& asked, Trial& trial) {
  if (asked.half_plane || asked.strip) {
    if ((asked.half_plane && asked.strip) || std::holds_alternative<OntoExterior>(asked.onto))
      throw NoFormula();
    return formula(asked, asked.strip ? *asked.strip : *asked.half_plane, trial);
  }
  if (const auto* onto = std::get_if<OntoDisk>(&asked.onto)) return formula(asked, *onto, trial);
  if (const auto* onto = std::get_if<OntoExterior>(&asked.onto)) return formula(asked, *onto, trial);
  throw NoFormula();
}

}  // namespace

Evaluation evaluate_formula(const Quantity& quantity, Trial& trial) {
  return std::visit([&](const auto& asked) { return formula(asked, trial); }, quantity);
}

}  // namespace confinv::verify
