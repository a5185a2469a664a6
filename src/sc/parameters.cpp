#include "sc/parameters.hpp"

#include "ball/enclose.hpp"
#include "ball/mobius.hpp"

#include <confinv/detail/scalar/parallel.hpp>

namespace confinv::detail {
namespace {

/// Whether β ≤ −1 at a vertex at infinity, so that the map does reach infinity there.
bool opens(const Ball& exponent) { return arb_is_nonpositive((exponent + 1).real()) != 0; }

}  // namespace

ParameterProblem::ParameterProblem(const Polygon& polygon, const HalfPlane& guess)
    : exponents_(polygon.exponents()),
      // To the right of all prevertices g is positive, and that stretch belongs to the last side.
      phase_(unit(enclose(polygon.direction(polygon.size() - 1)))),
      first_gap_(guess.gaps().front().midpoint()),
      last_gap_(guess.gaps().back().midpoint()) {
  const std::size_t n = polygon.size();
  require(first_gap_.is_positive() && last_gap_.is_positive(), "the prevertices are in order");
  for (std::size_t k = 0; k < n; ++k) {
    infinite_.push_back(polygon.vertices[k].is_infinite());
    require(!infinite_[k] || (k > 0 && !infinite_[k - 1]), "each side has a finite end");
    require(infinite_[k] || (exponents_[k] + 1).is_positive(), "each finite vertex has an angle above 0");
    require(!infinite_[k] || opens(exponents_[k]), "each vertex at infinity has an angle of 0 or more");
  }
  require(infinite_.back() || sin(Ball::pi() * exponents_.back()).is_nonzero(),
          "some two sides are not parallel");
  for (std::size_t k = 0; k + 2 < n; k = next_finite(k)) {
    starts_.push_back(k);
    chords_.push_back(enclose_difference(polygon.vertices[next_finite(k)], polygon.vertices[k]));
  }

  for (std::size_t k = 1; k + 2 < n; ++k) guess_.push_back(log(guess.gaps()[k]));
  if (const auto& pole = guess.pole()) {
    pole_anchor_ = pole->anchor;
    guess_.push_back(re(log(pole->offset)));
    guess_.push_back(im(log(pole->offset)));
  }
  guess_.emplace_back();
  for (Ball& part : guess_) part = re(part.midpoint());
  constexpr int rough_digits = 30;
  const PrecisionScope scope(rough_digits);
  const Prevertices start = parameters(guess_).prevertices;
  const Ball side = start.part_of_side(0, 0, false).value - start.part_of_side(0, 1, false).value;
  guess_.back() = log(abs(chords_.front().midpoint() / side.midpoint())).midpoint();
}

Parameters ParameterProblem::parameters(const Balls& x) const {
  const std::size_t free_gaps = exponents_.size() - 3;
  Balls gaps{first_gap_};
  for (std::size_t k = 0; k < free_gaps; ++k) gaps.push_back(exp(x[k]));
  gaps.push_back(last_gap_);
  std::optional<HalfPlanePoint> pole;
  if (pole_anchor_) {
    pole = {*pole_anchor_, exp(x[free_gaps] + times_i(x[free_gaps + 1]))};
    require(im(pole->offset).is_positive(), "infinity has a preimage in the half-plane");
  }
  return {{HalfPlane(std::move(gaps), std::move(pole)), exponents_, infinite_}, phase_ * exp(x.back())};
}

Balls ParameterProblem::by_unknowns(const Balls& gradient, const Ball& scale, int by_factor) const {
  Balls row;
  if (gradient.empty()) return row;
  for (std::size_t k = 1; k < gradient.size(); ++k) {
    if (k != exponents_.size() - 2) row.push_back(gradient[k] * scale);
  }
  row.emplace_back(by_factor);
  return row;
}

Linearised ParameterProblem::operator()(const Balls& x, bool with_jacobian) const {
  const Parameters at = parameters(x);
  std::vector<Graded> parts(2 * starts_.size());
  parallel_for(parts.size(), [&](std::size_t k) {
    parts[k] = at.prevertices.part_of_side(starts_[k / 2], static_cast<int>(k % 2), with_jacobian);
  });
  Linearised result;
  for (std::size_t k = 0; k < starts_.size(); ++k) {
    Graded& side = parts[2 * k];
    side.value -= parts[2 * k + 1].value;
    for (std::size_t j = 0; j < side.gradient.size(); ++j) side.gradient[j] -= parts[2 * k + 1].gradient[j];
    // The angles settle the direction of one side, but not that of a chord past infinity.
    const Ball ratio = at.factor * side.value / chords_[k];
    require(ratio.is_positive(), "the sides have their directions");
    const Balls row = by_unknowns(side.gradient, 1 / side.value, 1);
    if (infinite_[starts_[k] + 1]) {
      result.add_complex(log(ratio), row);
    } else {
      result.add_real(log(ratio), row);
    }
  }
  if (pole_anchor_) {
    const Graded residue = at.prevertices.residue(with_jacobian);
    result.add_complex(residue.value, by_unknowns(residue.gradient, 1, 0));
  }
  return result;
}

HalfPlanePoint guessed_point(const HalfPlane& plane, const CrossRatio& guess) {
  const HalfPlanePoint zero{guess.vertices[0]};
  const HalfPlanePoint one{guess.vertices[1]};
  const HalfPlanePoint pole{guess.vertices[2]};
  // With equal relative radii, the tightest form is the one that the guess's error disturbs least.
  const auto blurred = [](Ball value) { return value.widen(value * Ball(1e-12)); };
  std::vector<HalfPlanePoint> forms;
  Mobius::through(plane, zero, pole, one, 1).add_preimages(blurred(guess.value), forms);
  Mobius::through(plane, one, pole, zero, -1).add_preimages(blurred(guess.less_one), forms);
  HalfPlanePoint point = plane.tightest(forms);
  point.offset = point.offset.midpoint();
  return point;
}

HalfPlane guessed_plane(const Balls& ratios, const std::optional<CrossRatio>& pole) {
  Balls widths{1};
  for (const Ball& ratio : ratios) widths.push_back(widths.back() * abs(ratio));
  // −1/y brings the last prevertex near. Its own pole is at a point of the last side that no symmetry singles
  // out, since a mark there would have no image.
  const Ball share(0.6180339887);
  Ball y;
  for (const Ball& width : widths) y += share * width;
  Balls gaps;
  for (const Ball& width : widths) {
    gaps.push_back((width / (y * (y + width))).midpoint());
    y += width;
  }
  gaps.push_back((1 / y).midpoint());
  if (!pole) return HalfPlane(gaps);
  return HalfPlane(gaps, guessed_point(HalfPlane(gaps), *pole));
}

}  // namespace confinv::detail
