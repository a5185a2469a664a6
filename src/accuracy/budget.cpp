#include "accuracy/budget.hpp"
#include <confinv/detail/bie/mesh/kress.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

// A rough model of the memory and the work of a solve. It serves only to refuse what is far out of reach.

/// A number of fewer digits than the first is a double, and of fewer than the second fits in two.
constexpr Digits one_word{16};
constexpr Digits two_words{35};
/// A longer one is MPFR's, with a header and an allocation of its own, and log₁₀ 256 digits in each byte.
constexpr double mpfr_overhead_bytes = 56;
constexpr Digits digits_a_byte{2.4};
/// An iterative solve holds about this many numbers for each node, and any solve these bytes besides.
constexpr double numbers_a_node = 40;
constexpr double bytes_a_node = 500;
/// The unit of work is one node of a multipole solve in double. This many pairs of a dense solve cost as
/// much.
constexpr double pairs_a_unit = 300;
/// The work of LU for each cube of the nodes: in double, which is vectorised, and for each word beyond it.
constexpr double lu_work_in_double = 1e-6;
constexpr double lu_work_a_word = 1e-3;
/// Whether a boundary has corners does not depend on the digits, so any moderate number serves to ask.
constexpr double corner_test_digits = 20;

/// Why a solve of this size is refused, if it is.
std::optional<std::string> excess(Solver solver, std::size_t count, Digits digits, double most_work) {
  const auto nodes = static_cast<double>(count);
  const double words = std::max(1.0, digits / one_word);
  const double number_bytes = digits < one_word    ? sizeof(double)
                              : digits < two_words ? 2 * sizeof(double)
                                                   : mpfr_overhead_bytes + digits / digits_a_byte;
  const double bytes =
      nodes * (bytes_a_node + number_bytes * (solver == Solver::lu ? nodes : numbers_a_node));
  double work = nodes * words * words * words;
  if (solver == Solver::dense) work = nodes * nodes * words * words / pairs_a_unit;
  if (solver == Solver::lu)
    work = nodes * nodes * nodes * (digits < one_word ? lu_work_in_double : lu_work_a_word * words);
  if (solver == Solver::dense && count > limits::dense_nodes) {
    return fmt::format("{} nodes are past the dense solver's limit of {}", count, limits::dense_nodes);
  }
  if (bytes > limits::memory_bytes) {
    return fmt::format("{} nodes would take about {:.0f} GiB, past the limit of {} GiB of memory", count,
                       bytes / 0x1p30, limits::memory_bytes >> 30U);
  }
  if (work > most_work) {
    return fmt::format("{} nodes at {:.0f} digits are {:.2g} times the limit on the work of one solve", count,
                       digits.count, work / most_work);
  }
  return std::nullopt;
}

}  // namespace

std::array<std::vector<Panel>, 2> plan_meshes(const MeshDomain& domain, const Effort& effort,
                                              Digits arithmetic_digits) {
  const Solver solver = effort.settings->nodes ? Solver::automatic : effort.settings->solver;
  std::vector<Panel> fine = plan_panels(domain, finer(effort.digits), Cut::second, limits::nodes);
  if (auto reason = excess(solver, count_nodes(fine), arithmetic_digits, effort.most_work))
    throw OutOfReach{std::move(*reason)};
  return {plan_panels(domain, effort.digits, Cut::first, limits::nodes), std::move(fine)};
}

void check_pinned_mesh(const Job& job, const Settings& settings, Digits arithmetic_digits) {
  const std::size_t nodes = *settings.nodes;
  const std::size_t sides = std::max(job.domain->size(), job.other_sides);
  if (nodes > limits::nodes)
    throw LimitError(fmt::format("{} nodes are past the limit of {}", nodes, limits::nodes));
  if (nodes < limits::least_nodes_a_side * sides)
    throw InputError(fmt::format("this job needs at least {} nodes, four a side, and not {}",
                                 limits::least_nodes_a_side * sides, nodes));
  if (const auto reason = excess(settings.solver, nodes, arithmetic_digits, limits::work))
    throw LimitError(*reason);
  const double step = static_cast<double>(sides) / static_cast<double>(nodes);
  if ((job.other_sides > 0 || !is_smooth_loop({job.problem(), Digits{corner_test_digits}})) &&
      !(kress_grading(step, settings.grading).first > limits::least_graded_offset)) {
    throw LimitError(
        fmt::format("grading {} with {} nodes is past the limit of {} on a node's distance from its corner",
                    settings.grading, nodes, limits::least_graded_offset));
  }
}

}  // namespace confinv::detail
