#include "accuracy/budget.hpp"
#include <confinv/detail/bie/mesh/kress.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// Why a solve of this size is refused, if it is.
std::optional<std::string> excess(Solver solver, std::size_t count, double digits, double most_work) {
  const auto nodes = static_cast<double>(count);
  const double words = std::max(1.0, digits / 16);
  // An estimate: a solve holds about 40 numbers and 500 bytes for each node.
  const double number_bytes = digits < 16 ? 8 : digits < 35 ? 16 : 56 + digits / 2.4;
  const double bytes = nodes * (500 + number_bytes * (solver == Solver::lu ? nodes : 40));
  double work = nodes * words * words * words;
  if (solver == Solver::dense) work = nodes * nodes * words * words / 300;
  if (solver == Solver::lu) work = nodes * nodes * nodes * (digits < 16 ? 1e-6 : 1e-3 * words);
  if (solver == Solver::dense && count > limits::dense_nodes) {
    return fmt::format("{} nodes are past the dense solver's limit of {}", count, limits::dense_nodes);
  }
  if (bytes > limits::memory_bytes) {
    return fmt::format("{} nodes would take about {:.0f} GiB, past the limit of {} GiB of memory", count,
                       bytes / 0x1p30, limits::memory_bytes >> 30U);
  }
  if (work > most_work) {
    return fmt::format("{} nodes at {:.0f} digits are {:.2g} times the limit on the work of one solve", count,
                       digits, work / most_work);
  }
  return std::nullopt;
}

}  // namespace

std::array<std::vector<Panel>, 2> plan_meshes(const MeshDomain& domain, const Effort& effort,
                                              double arithmetic_digits) {
  const Solver solver = effort.settings->nodes ? Solver::automatic : effort.settings->solver;
  std::vector<Panel> fine = plan_panels(domain, finer(effort.digits), Cut::second, limits::nodes);
  if (auto reason = excess(solver, count_nodes(fine), arithmetic_digits, effort.most_work))
    throw OutOfReach{std::move(*reason)};
  return {plan_panels(domain, effort.digits, Cut::first, limits::nodes), std::move(fine)};
}

void check_pinned_mesh(const Job& job, const Settings& settings, double arithmetic_digits) {
  const std::size_t nodes = *settings.nodes;
  const std::size_t sides = std::max(job.domain->size(), job.other_sides);
  if (nodes > limits::nodes)
    throw LimitError(fmt::format("{} nodes are past the limit of {}", nodes, limits::nodes));
  if (nodes < 4 * sides)
    throw InputError(
        fmt::format("this job needs at least {} nodes, four a side, and not {}", 4 * sides, nodes));
  if (const auto reason = excess(settings.solver, nodes, arithmetic_digits, limits::work))
    throw LimitError(*reason);
  const double step = static_cast<double>(sides) / static_cast<double>(nodes);
  if ((job.other_sides > 0 || !is_smooth_loop({job.problem(), Digits{20}})) &&
      !(kress_grading(step, settings.grading).first > 1e-125)) {
    throw LimitError(fmt::format(
        "grading {} with {} nodes is past the limit of 1e-125 on a node's distance from its corner",
        settings.grading, nodes));
  }
}

}  // namespace confinv::detail
