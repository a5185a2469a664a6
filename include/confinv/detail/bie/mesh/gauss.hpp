#pragma once

#include <confinv/detail/scalar/double_double.hpp>

#include <map>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace confinv::detail {

/// A quadrature rule on [0, 1], with its nodes in rising order.
template <Scalar T>
struct Rule {
  std::vector<T> nodes;
  std::vector<T> weights;
};

/// Rₙ, the multiple of Legendre's polynomial that starts with (2x)ⁿ. Its recurrence has no division.
template <Scalar T>
class Legendre {
 public:
  explicit Legendre(int degree) : degree_(degree) {
    for (int k = 1; k < degree; ++k) factors_.push_back(T(4.0 * k * k) / T(1 - 4.0 * k * k));
  }

  /// The value and the derivative.
  [[nodiscard]] std::pair<T, T> at(const T& x) const {
    const T twice = 2 * x;
    T below(1);
    T value = twice;
    T scaled(0);
    for (const T& factor : factors_) {
      // In place, as MPFR allocates for each temporary.
      scaled = twice;
      scaled *= value;
      below *= factor;
      below += scaled;
      std::swap(below, value);
    }
    return {value, degree_ * (below * (2 * degree_) / (2 * degree_ - 1) - x * value) / ((1 - x) * (1 + x))};
  }

  /// A zero and the derivative there, from a guess that has the digits of a double. The differential equation
  /// gives the Taylor series about the guess, so that the recurrence is run only once.
  [[nodiscard]] std::pair<T, T> zero_near(double guess) const {
    constexpr int least_bits_a_term = 28;
    const T x(guess);
    const auto [value, slope] = at(x);
    std::vector<T> series{value, slope};
    const T room = (1 - x) * (1 + x);
    for (int m = 0; m * least_bits_a_term < precision_bits<T>() - least_bits_a_term; ++m) {
      series.push_back((x * series[m + 1] * (2.0 * (m + 1) * (m + 1)) +
                        series[m] * (m * (m + 1.0) - degree_ * (degree_ + 1.0))) /
                       (room * ((m + 1.0) * (m + 2))));
    }
    T step = -value / slope;
    T derivative = slope;
    for (int bits = least_bits_a_term; bits < precision_bits<T>(); bits *= 2) {
      T sum(0);
      derivative = T(0);
      for (std::size_t m = series.size(); m-- > 0;) {
        derivative = derivative * step + sum;
        sum = sum * step + series[m];
      }
      step -= sum / derivative;
    }
    return {x + step, derivative};
  }

 private:
  int degree_;
  std::vector<T> factors_;
};

/// Boost's Gauss rules fix their order at compile time, and keep the nodes of the first MPFR precision used.
template <Scalar T>
Rule<T> compute_gauss_rule(int order) {
  using Wide = std::conditional_t<std::same_as<T, double>, DoubleDouble, T>;
  const auto narrowed = [](const Wide& x) -> T {
    if constexpr (std::same_as<T, double>) {
      return to_double(x);
    } else {
      return x;
    }
  };
  const Legendre<double> rough(order);
  const Legendre<Wide> polynomial(order);
  Wide scale(1);  // Pₙ/Rₙ
  for (int k = 1; k <= order; ++k) scale = scale * (2 * k - 1) / (2 * k);
  Rule<T> rule{std::vector<T>(order), std::vector<T>(order)};
  for (int k = 0; 2 * k < order; ++k) {
    double guess = std::cos(pi<double>() * (k + 0.75) / (order + 0.5));
    for (int step = 0; step < 4; ++step) {
      const auto [value, slope] = rough.at(guess);
      guess -= value / slope;
    }
    const auto [x, slope] = polynomial.zero_near(guess);
    rule.nodes[k] = narrowed((1 - x) / 2);
    rule.nodes[order - 1 - k] = narrowed((1 + x) / 2);
    rule.weights[k] = rule.weights[order - 1 - k] =
        narrowed(1 / ((1 - x) * (1 + x) * square(Wide(slope * scale))));
  }
  return rule;
}

/// The Gauss–Legendre rule at the current precision, from a cache that all threads share.
template <Scalar T>
std::shared_ptr<const Rule<T>> gauss_rule(int order) {
  constexpr std::size_t most_kept = 1024;
  static std::mutex guard;
  static std::map<std::pair<int, int>, std::shared_ptr<const Rule<T>>> cache;
  const std::pair key{order, precision_bits<T>()};
  {
    const std::lock_guard lock(guard);
    if (const auto found = cache.find(key); found != cache.end()) return found->second;
  }
  auto rule = std::make_shared<const Rule<T>>(compute_gauss_rule<T>(order));
  const std::lock_guard lock(guard);
  if (cache.size() >= most_kept) cache.clear();
  return cache[key] = rule;
}

}  // namespace confinv::detail
