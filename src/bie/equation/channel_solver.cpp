#include <confinv/detail/bie/equation/channel_solver.hpp>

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
}

ChannelSolver::~ChannelSolver() = default;

Rows<double>& ChannelSolver::rows() { return state_->rows; }

double ChannelSolver::size_of(std::span<const double> right) const {
  double largest = 0;
  for (std::size_t i = 0; i < right.size(); ++i)
    largest = std::max(largest, std::abs(right[i]) * state_->scales[i]);
  return largest;
}

std::vector<double> ChannelSolver::solve(std::vector<double> right, double tolerance) {
  const std::vector<double>& scales = state_->scales;
  for (std::size_t i = 0; i < right.size(); ++i) right[i] *= scales[i];
  const std::string step = "round " + std::to_string(++state_->rounds);
  const auto apply = [&](std::span<const double> x, std::span<double> image) {
    if (state_->progress) state_->progress(step);
    rows().apply(x, image);
    for (std::size_t i = 0; i < image.size(); ++i) image[i] *= scales[i];
  };
  return gmres(apply, right, tolerance).x;
}

}  // namespace confinv::detail
