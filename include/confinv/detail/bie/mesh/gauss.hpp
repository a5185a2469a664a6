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

/// Takes one Newton step toward a zero of the Legendre polynomial Pₙ, and returns Pₙ′ before the step.
template <Scalar T>
T legendre_newton_step(int n, T& x) {
  T below(1);
  T value = x;
  T scaled(0);
  for (int k = 2; k <= n; ++k) {
    // k Pₖ = (2k − 1) x Pₖ₋₁ − (k − 1) Pₖ₋₂, in place, as MPFR allocates for each temporary.
    scaled = x;
    scaled *= value;
    below -= scaled;
    below *= 1 - k;
    below /= k;
    below += scaled;
    std::swap(below, value);
  }
  T derivative = n * (below - x * value) / ((1 - x) * (1 + x));
  x -= value / derivative;
  return derivative;
}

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
  Rule<T> rule{std::vector<T>(order), std::vector<T>(order)};
  for (int k = 0; 2 * k < order; ++k) {
    double guess = std::cos(pi<double>() * (k + 0.75) / (order + 0.5));
    for (int step = 0; step < 4; ++step) legendre_newton_step(order, guess);
    Wide x(guess);
    for (int bits = 40; bits < precision_bits<T>(); bits *= 2) legendre_newton_step(order, x);
    const Wide derivative = legendre_newton_step(order, x);
    rule.nodes[k] = narrowed((1 - x) / 2);
    rule.nodes[order - 1 - k] = narrowed((1 + x) / 2);
    rule.weights[k] = rule.weights[order - 1 - k] =
        narrowed(1 / ((1 - x) * (1 + x) * derivative * derivative));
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
