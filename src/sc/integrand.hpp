#pragma once

// The Schwarz–Christoffel integrand as seen from one of its singularities, and its integrals along segments.

#include "ball/ball.hpp"

namespace confinv::detail {

/// The factor (s − place)^exponent.
struct Singularity {
  Ball place;
  Ball exponent;
  bool is_pole = false;  ///< the exponent is −2, and the place is off the real line
};

/// An integral of g, and perhaps its derivatives by the place of each singularity, with the ends held still.
struct Integral {
  Ball value{};
  Balls by_place{};
};

/// The points 2ᵘ·T/|T| of the ray from 0 through T, each as an exact real multiple of T. A level u only names
/// such a point, so that its rounding does no harm.
class Ray {
 public:
  explicit Ray(Ball through) : through_(std::move(through)), level_(through_.log2_size()) {}

  /// That of T.
  [[nodiscard]] double level() const { return level_; }
  [[nodiscard]] Ball multiple(double level) const;
  [[nodiscard]] Ball at(double level) const { return through_ * multiple(level); }

 private:
  Ball through_;
  double level_;
};

/// g(s) = ∏ (s − dⱼ)^βⱼ, with each power by `log_above`. One of the dⱼ is exactly 0.
///
/// Each integral is added to a sum. Its path must lie in the closed upper half-plane of the prevertices,
/// which the caller shows. Throws Unproved if it comes too near a singularity.
class Integrand {
 public:
  Integrand(std::vector<Singularity> singularities, std::size_t origin);

  [[nodiscard]] const std::vector<Singularity>& singularities() const { return singularities_; }
  [[nodiscard]] Ball at(const Ball& s) const;
  /// The same without the factor of the origin.
  [[nodiscard]] Ball regular_part(const Ball& s) const;

  /// Along a segment that is not much longer than its distance from the singularities.
  void along_segment(const Ball& from, const Ball& to, Integral& sum) const;
  /// Between two levels of a ray on which the origin is the nearest singularity. It starts at the origin
  /// itself if `from` is −∞.
  void along_ray(const Ray& ray, double from, double to, Integral& sum) const;

 private:
  void from_origin(const Ball& to, Integral& sum) const;
  void bisect(const Ball& from, const Ball& to, int depth, Integral& sum) const;
  void across_annulus(const Ray& ray, double from, double to, Integral& sum) const;

  std::vector<Singularity> singularities_;
  std::size_t origin_;
  std::vector<double> levels_;  ///< about log₂|dⱼ|
};

}  // namespace confinv::detail
