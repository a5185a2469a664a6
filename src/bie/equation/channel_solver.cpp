#include <confinv/detail/bie/equation/channel_solver.hpp>

#include "bie/equation/coarse_solver.hpp"

#include <confinv/detail/bie/equation/gmres.hpp>

namespace confinv::detail {

struct ChannelSolver::State {
  State(Equation<double> given, SumMethod method, Progress listener)
      : equation(std::move(given)),
        rows(equation, method, bits_of<double>()),
        progress(std::move(listener)) {}

  Equation<double> equation;
  Rows<double> rows;
  Progress progress;
  std::vector<double> scales;
  std::optional<CoarseSolver> coarse;
  Digits last_gain{};
  int rounds = 0;
};

ChannelSolver::ChannelSolver(Equation<double> equation, SumMethod method, Progress progress)
    : state_(std::make_unique<State>(std::move(equation), method, std::move(progress))) {
  const std::size_t size = state_->equation.size();
  std::vector<double>& scales = state_->scales;
  scales.resize(size);
  rows().apply(std::vector<double>(size), scales);
  const auto diagonal = [&](std::size_t i) { return std::abs(rows().diagonal(i % size)); };
  // On a curved wall a diagonal may vanish by chance, and then its neighbours tell the size of its row.
  for (std::size_t i = 0; i < size; ++i)
    scales[i] =
        1 / std::max({diagonal(i), std::min(diagonal(i + 1), diagonal(i + size - 1)), epsilon<double>()});
  state_->coarse.emplace(state_->equation.mesh, scales);
}

ChannelSolver::~ChannelSolver() = default;

Rows<double>& ChannelSolver::rows() { return state_->rows; }

Digits ChannelSolver::last_gain() const { return state_->last_gain; }

Digits ChannelSolver::largest_scale() const {
  return {std::log10(std::max(1.0, std::ranges::max(state_->scales)))};
}

double ChannelSolver::size_of(std::span<const double> right) const {
  double largest = 0;
  for (std::size_t i = 0; i < right.size(); ++i)
    largest = std::max(largest, std::abs(right[i]) * state_->scales[i]);
  return largest;
}

std::vector<double> ChannelSolver::solve(std::vector<double> right, double tolerance) {
  const std::vector<double>& scales = state_->scales;
  const double size = size_of(right);
  for (std::size_t i = 0; i < right.size(); ++i) right[i] *= scales[i];
  const std::string step = "round " + std::to_string(++state_->rounds);
  const auto apply = [&](std::span<const double> x, std::span<double> image) {
    if (state_->progress) state_->progress(step);
    rows().apply(state_->coarse->apply(x), image);
    for (std::size_t i = 0; i < image.size(); ++i) image[i] *= scales[i];
  };
  std::vector<double> solution = state_->coarse->apply(gmres(apply, right, tolerance).x);
  double largest = size;
  for (const double entry : solution) largest = std::max(largest, std::abs(entry));
  state_->last_gain = {size > 0 ? std::log10(largest / size) : 0};
  return solution;
}

}  // namespace confinv::detail
