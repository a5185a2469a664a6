#include "sc/polygon_map.hpp"

#include "ball/enclose.hpp"

namespace confinv::detail {
namespace {

/// Beyond 2 to this power times the size of a polygon, the pole alone gives the best guess of a preimage.
constexpr double far_level = 6;

Parameters solved_parameters(const Polygon& polygon, const HalfPlane& guess, int lost) {
  const ParameterProblem problem(polygon, guess);
  const System system = std::cref(problem);
  return problem.parameters(prove_zero(system, problem.guess(), lost, "the prevertices exist").tight);
}

class PolygonMap final : public BallMap {
 public:
  PolygonMap(const RegionPolygon& source, const HalfPlane& guess, int lost)
      : source_(source),
        polygon_(source.polygon()),
        f_(solved_parameters(polygon_, guess, lost)),
        lost_(lost) {
    for (std::size_t k = 0; polygon_.exterior && k < polygon_.size(); ++k)
      size_level_ = std::max(size_level_, from_vertex(0, polygon_.vertices[k]).log2_size());
  }

  [[nodiscard]] const HalfPlane& plane() const override { return f_.prevertices.plane(); }

  [[nodiscard]] BallGerm germ(const Place& place) const override {
    if (place.kind == Place::Kind::infinity) return {{polygon_.size()}, -pole_strength()};
    if (place.kind == Place::Kind::vertex) {
      const std::size_t k = source_.vertex(place.index);
      const Integrand g = f_.prevertices.integrand(k);
      return {{k}, power_above(0, -g.singularities()[k].exponent) / (f_.factor * g.regular_part(0))};
    }
    const HalfPlanePoint w = place.kind == Place::Kind::side ? on_side(place) : inside(place);
    return {w, 1 / slope(w)};
  }

  [[nodiscard]] BallPreimage preimage(const HalfPlanePoint& w) const override {
    const Number& start = polygon_.vertices[f_.prevertices.start_of(w)];
    return {enclose(start) + f_.factor * f_.prevertices.integral_to(w), slope(w)};
  }

 private:
  [[nodiscard]] Ball from_vertex(std::size_t k, const Number& z) const {
    return enclose_difference(z, polygon_.vertices[k]);
  }

  [[nodiscard]] Ball slope(const HalfPlanePoint& w) const {
    return f_.factor * f_.prevertices.integrand(w.anchor).at(w.offset);
  }

  /// Near the pole, f is about −strength/(w − p).
  [[nodiscard]] Ball pole_strength() const {
    return f_.factor * f_.prevertices.integrand(polygon_.size()).regular_part(0);
  }

  [[nodiscard]] HalfPlanePoint guess_inside(const Place& place) const {
    if (polygon_.exterior) {
      const Ball z = from_vertex(0, place.number);
      if (z.log2_size() > size_level_ + far_level) return {polygon_.size(), -pole_strength() / z};
    }
    return guessed_point(plane(), place.guess);
  }

  /// Solves f(w) = z for the logarithm of w's offset.
  [[nodiscard]] HalfPlanePoint inside(const Place& place) const {
    constexpr const char* claim = "the point has a preimage in the half-plane";
    const HalfPlanePoint guess = guess_inside(place);
    const Ball z = from_vertex(f_.prevertices.start_of(guess), place.number);
    const auto point = [&](const Balls& x) {
      return HalfPlanePoint{guess.anchor, exp(x[0] + times_i(x[1]))};
    };
    const System system = [&](const Balls& x, bool with_jacobian) {
      const HalfPlanePoint w = point(x);
      const Ball derivative = with_jacobian ? slope(w) * w.offset : 0;
      Linearised result;
      result.add_complex(f_.factor * f_.prevertices.integral_to(w) - z,
                         with_jacobian ? Balls{derivative, times_i(derivative)} : Balls{});
      return result;
    };
    const Ball start = log(guess.offset.midpoint());
    const ProvedZero zero = prove_zero(system, {re(start), im(start)}, lost_, claim);
    require(plane().height(point(zero.box)).is_positive(), claim);
    return point(zero.tight);
  }

  /// Solves for the w between two prevertices at which f(w) − z is at right angles to their side.
  [[nodiscard]] HalfPlanePoint on_side(const Place& place) const {
    constexpr const char* claim = "the point has a foot on its side";
    const std::size_t side = source_.side(place.index);
    const HalfPlanePoint near = guessed_point(plane(), place.guess);
    const Ball ahead = re(plane().between({side}, near));
    const Ball behind = -re(plane().between({polygon_.after(side)}, near));
    const bool from_start = ahead.is_positive() && !(behind.is_positive() && (ahead - behind).is_positive());
    const std::size_t anchor = from_start ? side : polygon_.after(side);

    const Ball z = from_vertex(f_.prevertices.start_of({anchor}), place.number);
    const Ball along = conj(enclose(polygon_.direction(side)));
    const auto point = [&](const Balls& x) {
      return HalfPlanePoint{anchor, from_start ? exp(x[0]) : -exp(x[0])};
    };
    const System system = [&](const Balls& x, bool with_jacobian) {
      const HalfPlanePoint w = point(x);
      Linearised result;
      result.add_real((f_.factor * f_.prevertices.integral_to(w) - z) * along,
                      with_jacobian ? Balls{slope(w) * w.offset * along} : Balls{});
      return result;
    };
    const ProvedZero zero = prove_zero(system, {log(abs(from_start ? ahead : behind))}, lost_, claim);
    // The preimage of the last side runs through infinity, and has no gap to stay within.
    require(side + 1 == polygon_.size() || (plane().gaps()[side] - exp(zero.box[0])).is_positive(), claim);
    return point(zero.tight);
  }

  const RegionPolygon& source_;
  const Polygon& polygon_;
  Parameters f_;
  int lost_;
  double size_level_ = -unbounded;
};

}  // namespace

std::unique_ptr<BallMap> polygon_map(const RegionPolygon& source, const HalfPlane& guess, int lost) {
  return std::make_unique<PolygonMap>(source, guess, lost);
}

}  // namespace confinv::detail
