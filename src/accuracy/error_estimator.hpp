#pragma once

#include "accuracy/outcome.hpp"

namespace confinv::detail {

/// What one map gives.
template <Scalar T>
struct Solved {
  Samples<T> samples;
  std::vector<Complex<T>> probes{};
  MapErrors errors{};
};

/// Estimates the errors of the finer of two runs.
///
/// Their difference is about the error of the coarser, and so far above that of the finer; but it can vanish
/// by chance. So the error that the finer mesh was built for is added, or more if the probes show that the
/// meshes fell short of their aim, and so is rounding, both as the result's formula magnifies them.
template <Scalar T>
class ErrorEstimator {
 public:
  ErrorEstimator(const Solved<T>& coarse, const Solved<T>& fine, Digits magnification)
      : coarse_(coarse), fine_(fine) {
    Magnitude seen = Magnitude::zero();
    for (std::size_t k = 0; k < fine.probes.size(); ++k) {
      const Complex<T> difference = fine.probes[k] - coarse.probes[k];
      seen = std::max(seen, size_of(extent(difference)));
    }
    const Magnitude aim = Magnitude::of(coarse.errors.aim);
    const Magnitude noise = sum_of(fine.errors.rounding, fine.errors.solve_error + twice);
    // Meshes that converge more slowly than planned also differ less from each other.
    const bool slow = seen > std::max(aim + twice, noise + thrice);
    safety_ = slow ? slow_safety : usual_safety;
    const auto magnified = [&](Magnitude error) { return power_of_ten<T>((error + magnification).log10); };
    mesh_ = magnified(sum_of(aim - least_gain, slow ? seen + thrice : seen - thrice));
    noise_ = magnified(noise);
    rounding_ = magnified(fine.errors.rounding);
  }

  /// Of result k. With `shown`, that is the value whose error is wanted, and the runs are its reference.
  [[nodiscard]] Reading read(std::size_t k, const Sample<T>* shown) const {
    const Sample<T>& sample = fine_.samples.results[k];
    const Complex<T>& value = shown != nullptr ? shown->value : sample.value;
    const T size = extent(value);
    const T last_place = 4 * epsilon_ * size;
    const T mesh =
        safety_ * abs(sample.value - coarse_.samples.results[k].value) + sample.gain * mesh_ + sample.slack;
    const T error =
        mesh + sample.gain * noise_ + last_place + (shown != nullptr ? abs(value - sample.value) : T(0));
    const bool linear = sample.loss * (mesh_ + noise_) < T(linear_up_to) && isfinite(value);
    return {to_double(value.re),
            {magnitude(size)},
            linear ? size_of(error) : Magnitude::infinite(),
            rough_size_of(sample.gain),
            rough_size_of(mesh),
            rough_size_of(sample.gain * rounding_ + last_place),
            Digits{rough_size_of(sample.loss).log10}};
  }

 private:
  static constexpr Digits twice{0.3};
  static constexpr Digits thrice{0.5};
  /// The finer mesh aims two digits higher, and is counted on for one.
  static constexpr Digits least_gain{1};
  /// Factors on the difference of the two values, which cover a finer mesh that is only a little better.
  static constexpr int usual_safety = 4;
  static constexpr int slow_safety = 16;
  /// An error above this share of what cancels is past any linear estimate.
  static constexpr double linear_up_to = 0.05;

  static Magnitude size_of(const T& x) { return {isfinite(x) ? magnitude(x) : unbounded}; }

  /// For what only steers the search. Logarithms are much of the work on a million doubles.
  static Magnitude rough_size_of(const T& x) {
    if constexpr (std::same_as<T, double>) {
      if (const auto near = static_cast<float>(x); std::isnormal(near))
        return {std::log2(near) / bits_per_digit};
    }
    return size_of(x);
  }

  const Solved<T>& coarse_;
  const Solved<T>& fine_;
  T epsilon_ = epsilon<T>();
  T safety_, mesh_, noise_, rounding_;
};

}  // namespace confinv::detail
