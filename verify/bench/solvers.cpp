// Ratios between solvers, thread counts and sizes.

#include "bench.hpp"

#include <confinv/confinv.hpp>
#include <confinv/detail/bie/equation/refine.hpp>
#include <confinv/detail/bie/map/disk_map.hpp>
#include <confinv/detail/bie/mesh/kress.hpp>
#include "invariants/job.hpp"

#include <fmt/format.h>

#include <arb_mat.h>

namespace confinv::bench {
namespace {

using namespace detail;

constexpr const char* ratio_header =
    "| work | seconds | against | seconds | ratio |\n|---|---|---|---|---|\n";

void print_ratio(std::string_view work, double ours, std::string_view other, double theirs) {
  fmt::print("| {} | {:.3g} | {} | {:.3g} | {:.3g} |\n", work, ours, other, theirs, theirs / ours);
}

double amoeba_seconds(unsigned power, int threads) {
  const Domain domain = amoeba;
  return best_seconds(
      [&] { conformal_radius(domain, 0, {.solver = Solver::fmm, .nodes = 1U << power, .threads = threads}); },
      2);
}

/// The equation of the amoeba on the trapezoidal mesh, at the current precision.
Equation<Mpfr> amoeba_equation(std::size_t nodes) {
  const Job job = prepare(Radius{amoeba, 0}, {});
  const MeshDomain domain(job.problem(), Digits{20});
  return disk_equation(kress_mesh(boundary_of<Mpfr>(*job.domain), domain, {nodes}),
                       job.domain->place<Mpfr>(job.centre));
}

/// Arb's time for the same system, not counting that of filling its matrix.
double arb_seconds(const Equation<Mpfr>& equation, int bits) {
  const auto size = static_cast<slong>(equation.size());
  arb_mat_t matrix;
  arb_mat_t right;
  arb_mat_t solution;
  arb_mat_init(matrix, size, size);
  arb_mat_init(right, size, 1);
  arb_mat_init(solution, size, 1);
  const auto set = [](arb_ptr entry, const Mpfr& x) { arf_set_mpfr(arb_midref(entry), x.backend().data()); };
  const auto& [nodes, weights, sectors] = equation.mesh;
  for (slong i = 0; i < size; ++i) {
    Mpfr diagonal = 2 * pi<Mpfr>();
    for (slong j = 0; j < size; ++j) {
      if (j == i) continue;
      const Mpfr kernel =
          (weights[j] / nodes.minus(j, nodes.anchor[i], nodes.offset[i]) - equation.pole[j]).im;
      set(arb_mat_entry(matrix, i, j), -kernel);
      diagonal += kernel;
    }
    set(arb_mat_entry(matrix, i, i), diagonal);
    set(arb_mat_entry(right, i, 0), equation.pole[i].re);
  }
  const double seconds = best_seconds([&] { arb_mat_approx_solve(solution, matrix, right, bits); }, 2);
  for (arb_mat_struct* each : {matrix, right, solution}) arb_mat_clear(each);
  return seconds;
}

}  // namespace

void time_threads() {
  fmt::print(ratio_header);
  const double alone = amoeba_seconds(20, 1);
  print_ratio("amoeba, 2²⁰ nodes, two threads", amoeba_seconds(20, 2), "one thread", alone);
  print_ratio("amoeba, 2¹⁷ nodes, one thread", amoeba_seconds(17, 1), "2²⁰ nodes", alone);

  const PrecisionScope scope(100);
  const Equation<Mpfr> equation = amoeba_equation(2048);
  const auto seconds = [&](int count) {
    const ThreadScope threads(count);
    const auto plan = cauchy_sums<Mpfr>(equation.mesh.nodes, nullptr, SumMethod::multipole, bits_of<Mpfr>());
    std::vector<Complex<Mpfr>> sums(equation.size());
    return best_seconds([&] { plan->apply(equation.mesh.weights, sums); }, 3);
  };
  print_ratio("MPFR sum, 2,048 nodes, 100 digits, two threads", seconds(2), "one thread", seconds(1));
}

void time_solvers() {
  fmt::print(ratio_header);
  const ThreadScope one(1);
  const auto radius = [](Solver solver) {
    return best_seconds(
        [=] { conformal_radius(l_shape, 0, {.digits = 22, .precision = "quad", .solver = solver}); });
  };
  print_ratio("L-shape radius, 22 digits in quad", radius(Solver::automatic), "`lu`", radius(Solver::lu));

  const PrecisionScope scope(50);
  const Equation<Mpfr> equation = amoeba_equation(512);
  const double ours =
      best_seconds([&] { Refinement<Mpfr>(equation, SumMethod::all_pairs, {}).solve(Digits{50}); });
  print_ratio("dense solve, 512 nodes, 50 digits", ours, "Arb",
              arb_seconds(equation, precision_bits<Mpfr>()));
}

}  // namespace confinv::bench
