#include "bie/equation/coarse_solver.hpp"

#include <confinv/detail/scalar/parallel.hpp>

// Eigen's threads are OpenMP's, and not those of our pool.
#ifndef EIGEN_DONT_PARALLELIZE
#define EIGEN_DONT_PARALLELIZE
#endif
#include <Eigen/LU>

#include <numeric>

namespace confinv::detail {
namespace coarse {

/// The knots number about the first, and one more for each so many nodes, up to the third. Their cube then
/// costs about as much as the steps of GMRES that remain.
constexpr std::size_t least_knots = 600;
constexpr std::size_t nodes_a_knot = 40;
constexpr std::size_t most_knots = 2000;
/// A row that is scaled up by more than this lies where the nodes are far apart beside the channel's width.
/// No function between knots can stand for such nodes, so each is a knot, beyond the number above.
constexpr double weak_row = 3;
/// The rows of a stretch are summed by sampling this many.
constexpr std::size_t sampled_rows = 4;
/// Beyond `far_radii` times its radius, a stretch of many nodes is seen through this many multipoles. The
/// two walls of a channel nearly cancel, so fewer would not do.
constexpr std::size_t coarse_terms = 10;
constexpr double far_radii = 3;

/// The nodes from one knot up to the next.
struct Stretch {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t middle = 0;
  double radius = 0;  ///< about the middle node
  /// Of the hat functions that peak at its start and at its end, in units of the radius.
  std::array<std::array<Point, coarse_terms>, 2> multipoles{};
};

/// Each stretch ends once it is this long.
std::vector<Stretch> stretches_of(std::span<const double> steps, double length) {
  std::vector<Stretch> stretches;
  double covered = unbounded;
  for (std::size_t j = 0; j < steps.size(); covered += steps[j++]) {
    if (covered >= length) {
      stretches.push_back({j});
      covered = 0;
    }
    stretches.back().end = j + 1;
  }
  return stretches;
}

/// The shortest stretches of which there are at most `count`.
std::vector<Stretch> shortest_stretches(std::span<const double> steps, std::size_t count) {
  constexpr double close_enough = 1.05;
  if (steps.size() <= count) return stretches_of(steps, 0);
  double low = std::max(std::ranges::min(steps), limits::least_offset);
  double high = std::ranges::max(steps) * static_cast<double>(steps.size());
  while (high > close_enough * low) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    (stretches_of(steps, middle).size() > count ? low : high) = middle;
  }
  return stretches_of(steps, high);
}

/// The hat functions on a mesh. Hat k peaks at the start of stretch k.
struct Hats {
  Hats(const Mesh<double>& mesh, std::span<const double> scales) : rise(mesh.size()), lengths(mesh.size()) {
    const std::size_t size = mesh.size();
    for (std::size_t j = 0; j < size; ++j) lengths[j] = abs(mesh.weights[j]);
    std::vector<double> steps(size);
    for (std::size_t j = 0; j < size; ++j) steps[j] = (lengths[j] + lengths[(j + 1) % size]) / 2;
    std::vector<double> reaches = steps;
    const double whole = std::accumulate(steps.begin(), steps.end(), 0.0);
    std::size_t knots = least_knots + size / nodes_a_knot;
    for (std::size_t j = 0; j < size; ++j) {
      if (scales[j] < weak_row) continue;
      reaches[j] = whole;
      ++knots;
    }
    stretches = shortest_stretches(reaches, std::min(knots, most_knots));
    areas.resize(stretches.size());
    for (std::size_t k = 0; k < stretches.size(); ++k) {
      Stretch& stretch = stretches[k];
      double length = 0;
      for (std::size_t j = stretch.begin; j < stretch.end; length += steps[j++]) rise[j] = length;
      for (std::size_t j = stretch.begin; j < stretch.end; ++j) {
        rise[j] /= length;
        if (rise[j] <= 0.5) stretch.middle = j;
        areas[k] += lengths[j] * (1 - rise[j]);
        areas[next(k)] += lengths[j] * rise[j];
      }
      expand(mesh, stretch);
    }
  }

  [[nodiscard]] std::size_t next(std::size_t k) const { return k + 1 == stretches.size() ? 0 : k + 1; }

  void expand(const Mesh<double>& mesh, Stretch& stretch) const {
    const auto arm = [&](std::size_t j) {
      return mesh.nodes.minus(j, mesh.nodes.anchor[stretch.middle], mesh.nodes.offset[stretch.middle]);
    };
    if (stretch.end - stretch.begin <= coarse_terms) return;
    for (std::size_t j = stretch.begin; j < stretch.end; ++j)
      stretch.radius = std::max(stretch.radius, abs(arm(j)));
    for (std::size_t j = stretch.begin; j < stretch.end; ++j) {
      const Point ratio = arm(j) / stretch.radius;
      Point term = mesh.weights[j] / stretch.radius;
      for (std::size_t p = 0; p < coarse_terms; ++p, term = term * ratio) {
        stretch.multipoles[0][p] += term * (1 - rise[j]);
        stretch.multipoles[1][p] += term * rise[j];
      }
    }
  }

  /// Im Σ φⱼwⱼ/(zⱼ − zᵢ) over a stretch, for each of its two hats φ.
  [[nodiscard]] std::array<double, 2> kernel(const Mesh<double>& mesh, const Stretch& stretch,
                                             std::size_t i) const {
    const auto arm = [&](std::size_t j) {
      return mesh.nodes.minus(j, mesh.nodes.anchor[i], mesh.nodes.offset[i]);
    };
    std::array<double, 2> sums{};
    if (stretch.radius > 0 && extent(arm(stretch.middle)) > far_radii * stretch.radius) {
      const Point ratio = -stretch.radius / arm(stretch.middle);
      Point power = ratio;
      for (std::size_t p = 0; p < coarse_terms; ++p, power = power * ratio) {
        for (const int hat : {0, 1}) sums[hat] -= (stretch.multipoles[hat][p] * power).im;
      }
      return sums;
    }
    for (std::size_t j = stretch.begin; j < stretch.end; ++j) {
      const double angle = j == i ? 0 : cross(arm(j), mesh.weights[j]) / norm(arm(j));
      sums[0] += angle * (1 - rise[j]);
      sums[1] += angle * rise[j];
    }
    return sums;
  }

  std::vector<Stretch> stretches;
  std::vector<double> rise;     ///< at each node, of the hat that peaks at the end of its stretch
  std::vector<double> lengths;  ///< of boundary, that each node stands for
  std::vector<double> areas;    ///< under each hat
};

/// Row i of the equation, applied to each hat. `means` are those of the hats over the nodes.
Eigen::VectorXd row_on_hats(const Mesh<double>& mesh, const Hats& hats, const Eigen::VectorXd& means,
                            std::size_t stretch, std::size_t i) {
  Eigen::VectorXd row = 2 * pi<double>() * means;
  double* entries = row.data();
  double diagonal = 0;
  for (std::size_t k = 0; k < hats.stretches.size(); ++k) {
    const auto [falling, rising] = hats.kernel(mesh, hats.stretches[k], i);
    entries[k] -= falling;
    entries[hats.next(k)] -= rising;
    diagonal += falling + rising;
  }
  entries[stretch] += diagonal * (1 - hats.rise[i]);
  entries[hats.next(stretch)] += diagonal * hats.rise[i];
  return row;
}

/// Column k holds the mean of the scaled rows under hat k.
Eigen::MatrixXd galerkin_transposed(const Mesh<double>& mesh, const Hats& hats,
                                    std::span<const double> scales) {
  const std::size_t count = hats.stretches.size();
  const auto at = [](std::size_t k) { return static_cast<Eigen::Index>(k); };
  Eigen::VectorXd means = Eigen::VectorXd::Zero(at(count));
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t j = hats.stretches[k].begin; j < hats.stretches[k].end; ++j) {
      means[at(k)] += (1 - hats.rise[j]) / static_cast<double>(mesh.size());
      means[at(hats.next(k))] += hats.rise[j] / static_cast<double>(mesh.size());
    }
  }
  std::array<Eigen::MatrixXd, 2> halves;
  halves.fill(Eigen::MatrixXd::Zero(at(count), at(count)));
  parallel_each(count, 32, [&](std::size_t k) {
    const Stretch& stretch = hats.stretches[k];
    const auto band = [&](std::size_t j) {
      return std::floor(hats.rise[j] * static_cast<double>(sampled_rows));
    };
    // The node at the centre of a band of the stretch stands for the whole band.
    for (std::size_t begin = stretch.begin, end = begin; begin < stretch.end; begin = end) {
      std::array<double, 2> weights{};
      for (; end < stretch.end && band(end) == band(begin); ++end) {
        weights[0] += hats.lengths[end] * (1 - hats.rise[end]);
        weights[1] += hats.lengths[end] * hats.rise[end];
      }
      std::size_t i = begin;
      while (i + 1 < end && hats.rise[i + 1] <= weights[1] / (weights[0] + weights[1])) ++i;
      const Eigen::VectorXd row = scales[i] * row_on_hats(mesh, hats, means, k, i);
      halves[0].col(at(k)) += weights[0] / hats.areas[k] * row;
      halves[1].col(at(hats.next(k))) += weights[1] / hats.areas[hats.next(k)] * row;
    }
  });
  return halves[0] + halves[1];
}

}  // namespace coarse

struct CoarseSolver::System {
  System(const Mesh<double>& mesh, std::span<const double> scales)
      : hats(mesh, scales), factors(galerkin_transposed(mesh, hats, scales).transpose()) {}

  coarse::Hats hats;
  Eigen::PartialPivLU<Eigen::MatrixXd> factors;
};

CoarseSolver::CoarseSolver(const Mesh<double>& mesh, std::span<const double> row_scales)
    : system_(std::make_unique<System>(mesh, row_scales)) {}

CoarseSolver::~CoarseSolver() = default;

std::vector<double> CoarseSolver::apply(std::span<const double> right) const {
  const coarse::Hats& hats = system_->hats;
  Eigen::VectorXd means = Eigen::VectorXd::Zero(static_cast<Eigen::Index>(hats.stretches.size()));
  double* mean = means.data();
  for (std::size_t k = 0; k < hats.stretches.size(); ++k) {
    const std::size_t next = hats.next(k);
    for (std::size_t j = hats.stretches[k].begin; j < hats.stretches[k].end; ++j) {
      mean[k] += right[j] * hats.lengths[j] * (1 - hats.rise[j]) / hats.areas[k];
      mean[next] += right[j] * hats.lengths[j] * hats.rise[j] / hats.areas[next];
    }
  }
  const Eigen::VectorXd changes = system_->factors.solve(means) - means;
  std::vector<double> result(right.begin(), right.end());
  // A mesh too coarse to show the domain may have a singular matrix.
  if (!changes.allFinite()) return result;
  const double* change = changes.data();
  for (std::size_t k = 0; k < hats.stretches.size(); ++k) {
    for (std::size_t j = hats.stretches[k].begin; j < hats.stretches[k].end; ++j)
      result[j] += change[k] * (1 - hats.rise[j]) + change[hats.next(k)] * hats.rise[j];
  }
  return result;
}

}  // namespace confinv::detail
