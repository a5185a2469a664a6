#include "sc/integrand.hpp"

#include "sc/series.hpp"

#include <algorithm>

namespace confinv::detail {
namespace {

// These choose the steps. Any choice gives a true enclosure, since each series checks its own ratio.

/// The series at the origin goes half the way to the next singularity, or this many levels further if that
/// ends the path.
constexpr double last_stretch = 0.25;
/// The levels of one step along a ray, whose series then has a ratio near 0.43.
constexpr double step_levels = 1.35;
/// A segment is halved until log₂ of its ratio is below this, but only so many times.
constexpr double widest_step = -0.95;
constexpr int most_halvings = 8;

/// Some factors of the integrand, each written as a constant times (1 − qx)^β.
struct Factors {
  std::vector<std::size_t> indices{};
  Balls q{};
  Balls beta{};

  void add(std::size_t index, Ball ratio, const Ball& exponent) {
    indices.push_back(index);
    q.push_back(std::move(ratio));
    beta.push_back(exponent);
  }

  [[nodiscard]] Ball log_at(const Ball& x) const {
    Ball sum;
    for (std::size_t j = 0; j < q.size(); ++j) sum += beta[j] * log(1 - q[j] * x);
    return sum;
  }
};

/// Σ cₘwₘ, where the terms that are left out add up to no more than `error`.
Ball weighted(const Balls& coefficients, const Balls& weights, const Ball& error) {
  return dot(coefficients, weights).widen(error);
}

/// Adds ∫g = scale·Σ cₘwₘ. The derivative by dⱼ is −βⱼ∫g/(s − dⱼ), and s − dⱼ = (centre − dⱼ)(1 − qⱼx).
void add_series(const Factors& factors, const ProductSeries& series, const Balls& weights, const Ball& scale,
                const Balls& arms, Integral& sum) {
  // No weight is above 1.
  sum.value += scale * weighted(series.coefficients(), weights, series.tail());
  for (std::size_t j = 0; !sum.by_place.empty() && j < arms.size(); ++j) {
    sum.by_place[factors.indices[j]] +=
        scale * weighted(series.divided(j), weights, series.tail()) * factors.beta[j] / arms[j];
  }
}

}  // namespace

Ball Ray::multiple(double level) const {
  if (level == level_) return 1;
  require(std::isfinite(level - level_), "a path of integration has ends");
  const double whole = std::floor(level - level_);
  Ball factor(std::exp2(level - level_ - whole));
  acb_mul_2exp_si(factor.get(), factor.get(), static_cast<slong>(whole));
  return factor;
}

Integrand::Integrand(std::vector<Singularity> singularities, std::size_t origin)
    : singularities_(std::move(singularities)), origin_(origin) {
  for (const Singularity& singularity : singularities_) levels_.push_back(singularity.place.log2_size());
}

Ball Integrand::regular_part(const Ball& s) const {
  Ball logarithm;
  Ball poles = 1;
  for (std::size_t j = 0; j < singularities_.size(); ++j) {
    const auto& [place, exponent, is_pole] = singularities_[j];
    if (j == origin_) continue;
    if (is_pole) {
      poles *= s - place;
    } else {
      logarithm += exponent * log_above(s - place);
    }
  }
  return exp(logarithm) / square(poles);
}

Ball Integrand::at(const Ball& s) const {
  const Singularity& own = singularities_[origin_];
  return own.is_pole ? regular_part(s) / square(s) : regular_part(s) * power_above(s, own.exponent);
}

/// With s = to·x, ∫ x^(β + m) dx = 1/(β + m + 1).
void Integrand::from_origin(const Ball& to, Integral& sum) const {
  const Ball power = singularities_[origin_].exponent + 1;
  require(power.is_positive(), "each finite vertex has an angle above 0");
  Factors factors;
  Balls arms;
  for (std::size_t j = 0; j < singularities_.size(); ++j) {
    if (j == origin_) continue;
    factors.add(j, to / singularities_[j].place, singularities_[j].exponent);
    arms.push_back(singularities_[j].place);
  }
  const ProductSeries series(factors.q, factors.beta);
  Balls weights(series.coefficients().size());
  for (std::size_t m = 0; m < weights.size(); ++m) {
    acb_add_ui(weights[m].get(), power.get(), m, series.bits_at(m));
    acb_inv(weights[m].get(), weights[m].get(), series.bits_at(m));
  }
  add_series(factors, series, weights, regular_part(0) * power_above(to, power), arms, sum);
}

void Integrand::along_segment(const Ball& from, const Ball& to, Integral& sum) const {
  bisect(from, to, 0, sum);
}

/// With s = centre + half·x, the mean of xᵐ over [−1, 1] is 1/(m + 1) or 0.
void Integrand::bisect(const Ball& from, const Ball& to, int depth, Integral& sum) const {
  const Ball centre = (from + to) / 2;
  const Ball half = (to - from) / 2;
  Factors factors;
  Balls arms;
  double widest = -unbounded;
  for (std::size_t j = 0; j < singularities_.size(); ++j) {
    arms.push_back(singularities_[j].place - centre);
    factors.add(j, half / arms.back(), singularities_[j].exponent);
    widest = std::max(widest, factors.q.back().log2_size());
  }
  if (widest > widest_step && depth < most_halvings) {
    bisect(from, centre, depth + 1, sum);
    return bisect(centre, to, depth + 1, sum);
  }
  const ProductSeries series(factors.q, factors.beta);
  Balls weights(series.coefficients().size());
  for (std::size_t m = 0; m < weights.size(); m += 2)
    acb_div_ui(weights[m].get(), Ball(1).get(), m + 1, series.bits_at(m));
  add_series(factors, series, weights, 2 * half * at(centre), arms, sum);
}

/// With s = start·y and 1 ≤ y ≤ 1/ρ, g is a constant times y^γ A(1/y) B(ρy). A holds the singularities within
/// the annulus and B those beyond it. Term (m, l) of their product has the weight ρˡ W(l − m), where
/// W(r) = ∫ y^(γ + r) dy, and no weight is above W(0).
void Integrand::across_annulus(const Ray& ray, double from, double to, Integral& sum) const {
  const Ball start = ray.at(from);
  const Ball end = ray.at(to);
  const Ball rho = ray.multiple(from) / ray.multiple(to);
  const Ball width = -log(rho);
  require(width.is_positive(), "an annulus has a width");
  Factors inner;
  Factors outer;
  Ball gamma;
  for (std::size_t j = 0; j < singularities_.size(); ++j) {
    const auto& [place, exponent, is_pole] = singularities_[j];
    if (levels_[j] < from) gamma += exponent;
    if (j == origin_) continue;
    (levels_[j] < from ? inner : outer).add(j, levels_[j] < from ? place / start : end / place, exponent);
  }
  const ProductSeries a(inner.q, inner.beta);
  const ProductSeries b(outer.q, outer.beta);
  const std::size_t rows = a.coefficients().size();
  const std::size_t columns = b.coefficients().size();

  // W(r) = (e^(2x) − 1)·width/2x with x = (γ + r + 1)·width/2, in a form that allows x = 0.
  Balls w;
  for (std::size_t k = 0; k + 1 < rows + columns; ++k) {
    const Ball x = (gamma + (k + 2) - rows) * width / 2;
    w.push_back(width * exp(x) * by_arb(acb_sinc, times_i(x)));
  }
  Balls powers{1};
  while (powers.size() < columns) powers.push_back(powers.back() * rho);
  Balls shrunk;
  for (std::size_t l = 0; l < columns; ++l) shrunk.push_back(b.coefficients()[l] * powers[l]);
  Balls row_weights;
  for (std::size_t m = 0; m < rows; ++m)
    row_weights.push_back(dot(shrunk, std::span(w).subspan(rows - 1 - m)));

  const Ball error = w[rows - 1] * (a.tail() * b.total() + a.total() * b.tail());
  const Ball scale = start * at(start) * exp(-inner.log_at(1) - outer.log_at(rho));
  const Ball plain = weighted(a.coefficients(), row_weights, error);
  sum.value += scale * plain;
  if (sum.by_place.empty()) return;

  // 1/(s − d) is (1/(1 − q/y) − 1)/d within the annulus, and −1/(d(1 − qρy)) beyond it.
  const auto add_derivative = [&](std::size_t j, const Ball& moment) {
    sum.by_place[j] += scale * moment * singularities_[j].exponent / singularities_[j].place;
  };
  for (std::size_t j = 0; j < inner.q.size(); ++j)
    add_derivative(inner.indices[j], plain - weighted(a.divided(j), row_weights, error));
  const Balls reversed(a.coefficients().rbegin(), a.coefficients().rend());
  Balls column_weights;
  for (std::size_t l = 0; l < columns; ++l)
    column_weights.push_back(powers[l] * dot(reversed, std::span(w).subspan(l)));
  for (std::size_t j = 0; j < outer.q.size(); ++j)
    add_derivative(outer.indices[j], weighted(b.divided(j), column_weights, error));
}

void Integrand::along_ray(const Ray& ray, double from, double to, Integral& sum) const {
  if (to < from) {
    Integral back{0, Balls(sum.by_place.size())};
    along_ray(ray, to, from, back);
    sum.value -= back.value;
    for (std::size_t j = 0; j < back.by_place.size(); ++j) sum.by_place[j] -= back.by_place[j];
    return;
  }
  require(to < unbounded && std::ranges::max(levels_) < unbounded, "a path of integration has ends");
  // An annulus costs the square of its terms, and the steps to it their number times the singularities.
  const double margin =
      std::max(2.0, std::cbrt(static_cast<double>(ball_bits()) / static_cast<double>(levels_.size())));
  for (double level = from; level < to;) {
    double inner = -unbounded;
    double outer = unbounded;
    for (const double other : levels_) {
      if (other <= level) inner = std::max(inner, other);
      if (other > level) outer = std::min(outer, other);
    }
    double next = std::min(to, outer - margin);
    if (level == -unbounded) {
      next = to < outer - 1 + last_stretch ? to : outer - 1;
      from_origin(ray.at(next), sum);
    } else if (level >= inner + margin && next > level + 2 * margin) {
      across_annulus(ray, level, next, sum);
    } else {
      const double steps = std::ceil((to - level) / step_levels);
      next = steps > 1 ? level + (to - level) / steps : to;
      along_segment(ray.at(level), ray.at(next), sum);
    }
    level = next;
  }
}

}  // namespace confinv::detail
