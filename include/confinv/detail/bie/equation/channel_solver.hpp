#pragma once

#include <confinv/detail/bie/equation/neumann.hpp>

namespace confinv::detail {

/// Solves the linear part of an equation in double, on a domain with long channels.
///
/// A function that varies slowly along a channel of length r is nearly in the null space, so the condition
/// grows as r. Where the panels are much longer than the channel is wide, their whole rows are small, and
/// dividing each row by its diagonal undoes that. A coarse solve then takes the slow functions from GMRES.
class ChannelSolver {
 public:
  ChannelSolver(Equation<double> equation, SumMethod method, Progress progress);
  ~ChannelSolver();
  ChannelSolver(const ChannelSolver&) = delete;
  ChannelSolver& operator=(const ChannelSolver&) = delete;

  /// The largest entry of a right-hand side, with the rows scaled.
  [[nodiscard]] double size_of(std::span<const double> right) const;
  /// Lowers the residual by the factor `tolerance`, or as far as it falls.
  [[nodiscard]] std::vector<double> solve(std::vector<double> right, double tolerance);
  /// How much larger the last solution was than its right-hand side, or none if it was smaller.
  [[nodiscard]] Digits last_gain() const;
  /// The factor by which the smallest row is scaled up, or none if no row is.
  [[nodiscard]] Digits largest_scale() const;
  [[nodiscard]] Rows<double>& rows();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Corrects ρ by 2^scale times `change`, and takes the size of that as its error.
template <Scalar T>
Magnitude subtract(Solution<T>& solution, std::span<const double> change, int scale) {
  double largest = 0;
  for (std::size_t j = 0; j < change.size(); ++j) {
    solution.rho[j] -= ldexp(T(change[j]), scale);
    largest = std::max(largest, std::abs(change[j]));
  }
  return solution.solve_error = Magnitude{std::log10(largest)} + to_digits(Bits{static_cast<double>(scale)});
}

/// Refines with a ChannelSolver. No one round can be relied on for a fixed number of bits, so it measures
/// what each has gained, and stops at the digits wanted or when the residual has sunk into rounding.
template <Scalar T>
Solution<T> refine_along_channels(const Equation<T>& equation, SumMethod method, const Progress& progress,
                                  Digits digits) {
  // One solve in double is asked for between these, as rounding defeats more and fewer show little.
  constexpr Digits most_a_round{13.5};
  constexpr Digits least_a_round{3};
  // The ratio of error to residual may exceed the largest seen so far by this.
  constexpr Digits unseen_gain{1};
  // A residual that falls by less than this is rounding.
  constexpr Digits least_fall{0.6};
  // A residual is summed with these digits beyond those that the next round can use.
  constexpr Digits guard{3.5};

  ChannelSolver solver(in_double(equation), method, progress);
  std::optional<Rows<T>> rows;
  Bits rows_bits{};
  // Relative to ρ. Scaling the rows magnifies their errors too.
  const auto residual = [&](std::span<const T> rho, Digits needed) {
    if constexpr (std::same_as<T, double>) {
      return solver.rows().residual(rho);
    } else {
      const Bits bits = std::min(to_bits(needed + guard + solver.largest_scale()), bits_of<T>());
      if (bits > rows_bits) rows.emplace(equation, method, rows_bits = bits);
      return rows->residual(rho);
    }
  };

  const std::vector<double> first = solver.solve(solver.rows().residual(std::vector<double>(equation.size())),
                                                 std::pow(10.0, -most_a_round.count));
  Solution<T> solution{std::vector<T>(equation.size(), T(0))};
  // The size of F. Its real part is an angle, also where ρ vanishes, as it does on a disk.
  const Magnitude start = std::max(subtract(solution, first, 0), Magnitude{0});
  // The error of ρ is larger than its residual by this much.
  Digits gain = solver.last_gain();
  Magnitude last = start;
  for (;;) {
    const Magnitude reachable = std::max(last - 2 * most_a_round, Magnitude::of(digits + unseen_gain) - gain);
    const std::vector<T> right = residual(solution.rho, start - reachable);
    T largest(0);
    for (const T& entry : right) largest = isfinite(entry) ? std::max(largest, T(abs(entry))) : T(unbounded);
    if (!isfinite(largest)) return {solution.rho, Magnitude::infinite()};
    if (largest == T(0)) return {solution.rho};
    // The sums have only the range of double.
    const int scale = static_cast<int>(magnitude(largest) * bits_per_digit);
    const Digits scaled_by = to_digits(Bits{static_cast<double>(scale)});
    std::vector<double> rounded(right.size());
    for (std::size_t j = 0; j < right.size(); ++j) rounded[j] = to_double(ldexp(right[j], -scale));

    const Magnitude size = Magnitude{std::log10(solver.size_of(rounded))} + scaled_by;
    const Magnitude error = size + gain + unseen_gain;
    if (error < Magnitude::of(digits)) return {solution.rho, error};
    // The last correction was then what rounding does to ρ.
    if (!(size < last - least_fall)) return solution;
    last = size;

    const Magnitude goal =
        std::max(Magnitude::of(digits + unseen_gain), start - Digits{precision_digits<T>()});
    const Digits wanted = std::clamp(size + gain + unseen_gain - goal, least_a_round, most_a_round);
    subtract(solution, solver.solve(std::move(rounded), std::pow(10.0, -wanted.count)), scale);
    gain = std::max(gain, solver.last_gain());
  }
}

}  // namespace confinv::detail
