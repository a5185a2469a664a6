#pragma once

#include "geometry/channels.hpp"
#include "geometry/locate.hpp"
#include "invariants/job.hpp"
#include "invariants/quadrilateral.hpp"

namespace confinv::detail {

/// The rectangle 0, 1, 1 + ir, ir, from its centre, or on the strip along its diagonal.
inline MapProblem rectangle_problem(Model model, const Mpfr& r) {
  const std::string height = r.str() + "i";
  const auto domain = opened(Domain::polygon({0, 1, "1+" + height, height}), false, {});
  const Point middle = domain->index().boundary().vertices[2] / 2;
  MapProblem problem{
      domain, {{0, middle}, {}, std::min(middle.re, middle.im)}, std::vector<double>(4, unbounded)};
  if (model == Model::disk) return problem;
  const std::array ends{site_at_vertex(0), site_at_vertex(2)};
  problem.strip = Channels(domain->index(), domain->sense(), {ends.data(), &ends[1]}).ends(0, 1);
  return problem;
}

/// The paper's search for the rectangle whose corners a Möbius map can carry to four given points of the
/// circle. Each step solves the integral equation on a rectangle, sends three corners to z₁, z₂, z₃, and
/// corrects r by the angle between the fourth and z₄.
///
/// It departs from the paper twice. The angle is measured along the arc from z₃ to z₁, where the principal
/// argument can have the wrong sign. And as that angle flattens under crowding, secants in the logarithm of
/// the cross-ratio take over after `paper_steps`. The half-plane has no such angle, and takes secants from
/// the start.
template <Scalar T>
class RectangleSearch {
 public:
  RectangleSearch(Model model, std::span<const Complex<T>> z, bool clockwise, const MapSource<T>& engine,
                  const MapErrors& errors)
      : model_(model),
        engine_(engine),
        digits_(std::min(errors.aim, model == Model::disk ? errors.arithmetic - Digits{1}
                                                          : Digits{-errors.rounding.log10})),
        wanted_(Quadrilateral<T>(model, z, clockwise).cross_ratio()),
        chords_(abs(z[1] - z[2]) / abs(z[0] - z[1])),
        half_arc_(cis(T(positive_arg(clockwise ? z[2] * conj(z[0]) : z[0] * conj(z[2])) / 2))) {}

  /// Fills the history, and returns the last r with its own error.
  Sample<T> run(Samples<T>& samples) {
    std::vector<T>& history = samples.history = {T(1)};
    const T tolerance = power_of_ten<T>(-digits_.count);
    T last_misfit(0);
    for (int step = 0;; ++step) {
      const T r = history.back();
      if (engine_.progress) engine_.progress("iteration " + std::to_string(step + 1));
      const Quadrilateral<T> rectangle = solved(r);
      if (!isfinite(rectangle.crowding())) return no_sample<T>();
      const T misfit = log(rectangle.cross_ratio() / wanted_);
      const bool settled = abs(misfit) < tolerance * rectangle.crowding();
      if (settled || step == most_steps) {
        samples.converged = settled;
        return {{r, T(0)},
                2 * rectangle.sensitivity() * rectangle.crowding(),
                rectangle.crowding(),
                abs(misfit) < T(0.5) ? 2 * rectangle.sensitivity() * abs(misfit) : T(unbounded)};
      }
      if (model_ == Model::disk && step < paper_steps) {
        history.push_back(r + paper_step(r, fourth_angle(rectangle.cross_ratio()) - fourth_angle(wanted_)));
      } else {
        // The derivative lies between −1.4 and −1 times 1/sensitivity, which keeps rounding from spoiling a
        // secant.
        const T secant =
            step == 0 || misfit == last_misfit ? T(0) : (r - history[step - 1]) / (last_misfit - misfit);
        const T change =
            misfit * std::clamp(secant, T(rectangle.sensitivity() / 2), T(rectangle.sensitivity() * 2));
        history.push_back(std::clamp(T(r + change), T(r / 2), T(r * 2)));
      }
      last_misfit = misfit;
    }
  }

 private:
  static constexpr int paper_steps = 25;
  static constexpr int most_steps = 100;

  [[nodiscard]] Quadrilateral<T> solved(const T& r) const {
    const MapProblem problem = with_guard_digits<T>(2, [&] { return rectangle_problem(model_, to_mpfr(r)); });
    const std::array corners{site_at_vertex(0), site_at_vertex(1), site_at_vertex(2), site_at_vertex(3)};
    return {model_, engine_.solve(problem)->images(corners), false};
  }

  /// The angle from z₃ to the point that has this cross-ratio with z₁, z₂ and z₃.
  [[nodiscard]] T fourth_angle(const T& cross_ratio) const {
    return 2 * arg(T(1) + half_arc_ * (cross_ratio * chords_));
  }

  /// δ doubles while three angles in a row agree in sign, and halves while they alternate.
  T paper_step(const T& r, const T& angle) {
    signs_.push_back(angle > T(0));
    if (const std::size_t n = signs_.size(); n >= 3 && signs_[n - 1] == signs_[n - 3]) {
      delta_ = signs_[n - 1] == signs_[n - 2] ? 2 * delta_ : delta_ / 2;
    }
    T step = delta_ * angle / (2 * pi<T>());
    if (abs(step) <= r / 5) return step;
    delta_ /= 2;
    return step > T(0) ? r / 5 : -r / 5;
  }

  Model model_;
  const MapSource<T>& engine_;
  Digits digits_;
  T wanted_;
  T chords_;
  Complex<T> half_arc_;
  T delta_{1};
  std::vector<bool> signs_;
};

}  // namespace confinv::detail
