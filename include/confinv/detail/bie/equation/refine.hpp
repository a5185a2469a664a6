#pragma once

#include <confinv/detail/bie/equation/gmres.hpp>
#include <confinv/detail/bie/equation/neumann.hpp>

namespace confinv::detail {

/// Solves by GMRES in double, and refines. To gain b bits it gains b/2, forms the residual to b bits, and
/// gains the rest, each half in the same way. So only one sum is ever taken at the full precision.
template <Scalar T>
class Refinement {
 public:
  Refinement(const Equation<T>& equation, SumMethod method, const Progress& progress)
      : equation_(equation), method_(method), progress_(progress) {
    if constexpr (std::same_as<T, double>) {
      quick_.emplace(equation, method, bits_of<double>());
    } else {
      quick_.emplace(rounded_.emplace(in_double(equation)), method, bits_of<double>());
    }
  }

  Solution<T> solve(Digits digits) { return solve(digits, std::vector<T>(equation_.size(), T(0))); }

  Solution<T> solve(Digits digits, std::vector<T> start) {
    const Bits bits = std::min(to_bits(digits), bits_of<T>() - rounding_bits);
    Solution<T> solution{std::move(start)};
    rounds_ = static_cast<int>(
        std::ceil(bits / (bits > few_rounds * most_bits_a_round ? sure_bits_a_round : most_bits_a_round)));
    if (std::same_as<T, double>) rounds_ = 1;
    bits_a_round_ = bits / rounds_;
    improve(solution, rounds_);
    // In double a residual is cheap, and GMRES's own account of it is too hopeful near the rounding.
    if (std::same_as<T, double>) polish(solution, 1);
    return solution;
  }

 private:
  /// What one solve in double can be relied on to gain: its 53 bits, less what the sums and the condition
  /// take.
  static constexpr Bits most_bits_a_round{44};
  /// Rounding to double moves close nodes, so that a round may gain only the second. Over more rounds than
  /// the first, such losses would add up to a whole new attempt, which costs far more than another round.
  static constexpr int few_rounds = 3;
  static constexpr Bits sure_bits_a_round{36};
  /// One GMRES may be asked for these more, to make up for a round that fell short. Beyond them lies
  /// rounding.
  static constexpr Bits catch_up_bits{5};
  /// A residual is summed with these beyond the bits to be gained, so that its own error does not count.
  static constexpr Bits guard_bits{8};
  /// The last bits of T are rounding, which no refinement removes.
  static constexpr Bits rounding_bits{3};
  /// The error in ρ is taken as this many times the residual, as the equation is well conditioned.
  static constexpr double error_a_residual = 2;

  Rows<T>& rows_for(int rounds) {
    if constexpr (std::same_as<T, double>) {
      return *quick_;
    } else {
      return rows_
          .try_emplace(rounds, equation_, method_,
                       Bits{std::floor((rounds * bits_a_round_ + guard_bits).count)})
          .first->second;
    }
  }

  /// log₂ of the largest entry.
  static double size_of(const std::vector<T>& values) {
    T largest(0);
    for (const T& value : values) {
      if (!isfinite(value)) return unbounded;
      if (value > largest || -value > largest) largest = abs(value);
    }
    return magnitude(largest) * bits_per_digit;
  }

  /// Makes ρ good to the bits of this many rounds.
  void improve(Solution<T>& solution, int rounds) {
    const int first = (rounds + 1) / 2;
    if (rounds > 1) improve(solution, first);
    polish(solution, rounds, std::max(1, rounds - first));
  }

  void polish(Solution<T>& solution, int rounds, int remaining = 1) {
    const Solution<T> change =
        correction(rows_for(rounds).residual(solution.rho), -rounds * bits_a_round_.count, remaining);
    parallel_each(change.rho.size(), grain<T>, [&](std::size_t j) { solution.rho[j] -= change.rho[j]; });
    solution.solve_error = change.solve_error;
  }

  /// Solves the linear system in this many rounds, until its residual is below 2^goal. The right-hand side is
  /// scaled to about 1, since the sums have only the range of double.
  Solution<T> correction(std::vector<T> right, double goal, int rounds) {
    const double size = size_of(right);
    if (size <= goal || size == unbounded)
      return {std::vector<T>(right.size(), T(0)), Magnitude{size / bits_per_digit}};
    const int scale = static_cast<int>(size);
    parallel_each(right.size(), grain<T>, [&](std::size_t j) { right[j] = ldexp(right[j], -scale); });
    Solution<T> solution =
        rounds == 1 ? by_gmres(right, goal - size) : by_halves(std::move(right), goal - scale, rounds);
    parallel_each(solution.rho.size(), grain<T>,
                  [&](std::size_t j) { solution.rho[j] = ldexp(solution.rho[j], scale); });
    solution.solve_error = solution.solve_error + to_digits(Bits{static_cast<double>(scale)});
    return solution;
  }

  Solution<T> by_halves(std::vector<T> right, double goal, int rounds) {
    const int first = (rounds + 1) / 2;
    Solution<T> solution = correction(right, goal * first / rounds, first);
    std::vector<T> image(right.size());
    rows_for(rounds).apply(solution.rho, image);
    parallel_each(right.size(), grain<T>, [&](std::size_t j) { right[j] -= image[j]; });
    const Solution<T> second = correction(std::move(right), goal, rounds - first);
    parallel_each(image.size(), grain<T>, [&](std::size_t j) { solution.rho[j] += second.rho[j]; });
    solution.solve_error = second.solve_error;
    return solution;
  }

  Solution<T> by_gmres(const std::vector<T>& right, double goal) {
    std::vector<double> rounded(right.size());
    parallel_each(right.size(), grain<T>, [&](std::size_t j) { rounded[j] = to_double(right[j]); });
    const auto apply = [&](std::span<const double> x, std::span<double> image) {
      if (progress_)
        progress_("round " + std::to_string(std::min(done_ + 1, rounds_)) + " of " + std::to_string(rounds_));
      quick_->apply(x, image);
    };
    const Iterate iterate =
        gmres(apply, rounded, std::exp2(std::max(goal, -(most_bits_a_round + catch_up_bits).count)));
    ++done_;
    return {{iterate.x.begin(), iterate.x.end()}, Magnitude{std::log10(error_a_residual * iterate.residual)}};
  }

  const Equation<T>& equation_;
  SumMethod method_;
  const Progress& progress_;
  std::optional<Equation<double>> rounded_;
  std::optional<Rows<double>> quick_;
  std::map<int, Rows<T>> rows_;
  int rounds_ = 1;
  int done_ = 0;
  Bits bits_a_round_{};
};

}  // namespace confinv::detail
