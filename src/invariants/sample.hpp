#pragma once

#include <confinv/detail/bie/map/solve.hpp>
#include "invariants/job.hpp"

namespace confinv::detail {

/// One result from one mesh. An error δ in F changes it by at most gain·δ + slack, as long as loss·δ is
/// small.
template <Scalar T>
struct Sample {
  Complex<T> value{};
  T gain{0};
  T loss{1};
  T slack{0};
};

template <Scalar T>
Sample<T> real_sample(const T& value, const T& gain, const T& loss) {
  return {{value, T(0)}, gain, loss};
}

template <Scalar T>
Sample<T> no_sample() {
  return real_sample(T(std::nan("")), T(unbounded), T(unbounded));
}

/// All the results of a job from one mesh, point by point.
template <Scalar T>
struct Samples {
  std::vector<Sample<T>> results;
  std::vector<T> history{};          ///< of an iteration
  bool converged = true;             ///< that iteration
  std::vector<std::size_t> moved{};  ///< images that lay just beyond the boundary, and were moved onto it
};

/// 1/(1 − |w|²), or infinity where rounding has put w on the circle or past it.
template <Scalar T>
T crowding_at(const Complex<T>& w) {
  const T room = 1 - norm(w);
  return room > T(0) ? 1 / room : T(unbounded);
}

/// The way from a region's frame back to the user's plane.
template <Scalar T>
class UserPlane {
 public:
  explicit UserPlane(const DiskMap<T>& map)
      : anchors_(map.mesh().nodes.anchors),
        region_(*map.domain().region),
        origin_(from_mpfr<T>(region_.origin())) {
    if (const auto& slit = region_.exact().slit)
      tip_ = from_mpfr<T>(with_guard_digits<T>(1, [&] { return evaluate(slit->tip); }));
  }

  [[nodiscard]] Complex<T> point(const Anchored<T>& z) const {
    const Complex<T> zeta = opened(z);
    return tip_ ? *tip_ + zeta * zeta * sign() : zeta;
  }

  /// The derivative of `point`.
  [[nodiscard]] Complex<T> stretch(const Anchored<T>& z) const {
    return ldexp(tip_ ? opened(z) * (2 * sign()) : constant<T>(1), region_.scale());
  }

  /// How much that magnifies an error in the place, relative to itself.
  [[nodiscard]] T stretch_loss(const Anchored<T>& z) const { return tip_ ? 1 / abs(opened(z)) : T(0); }

 private:
  [[nodiscard]] Complex<T> opened(const Anchored<T>& z) const {
    return origin_ + ldexp(anchors_[z.anchor] + z.offset, region_.scale());
  }
  [[nodiscard]] T sign() const { return T(region_.exact().slit->sign); }

  const std::vector<Complex<T>>& anchors_;
  const Region& region_;
  Complex<T> origin_;
  std::optional<Complex<T>> tip_;
};

}  // namespace confinv::detail
