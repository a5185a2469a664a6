#include "accuracy/attempt.hpp"

#include "accuracy/budget.hpp"
#include "accuracy/error_estimator.hpp"
#include "accuracy/route.hpp"

#include <confinv/limits.hpp>

#include <thread>

namespace confinv::detail {
namespace {

/// Up to this many nodes both meshes are solved at once, so that threads are not idle in the serial steps of
/// either. Beyond it one follows the other, which halves the memory and gives the second a start.
constexpr std::size_t small_solve = 10'000;

/// The digits by which an acute corner magnifies errors in its own image.
Digits magnification(const Job& job, const MeshDomain& domain) {
  // The innermost panel of a horn is about this many times as long as it is wide.
  constexpr double horn_magnification = 30;
  double exponent = 1;
  for (const std::vector<Site>* list : {&job.marks, &job.sites}) {
    for (const Site& site : *list) {
      if (site.where != Where::vertex) continue;
      const Corner& corner = domain.corners[site.point.anchor];
      exponent = std::max(exponent, corner.is_horn ? horn_magnification : corner.exponent);
    }
  }
  return {std::log10(exponent)};
}

/// Tells the caller of the steps that run on its own thread.
Progress progress_of(const Settings& settings, std::size_t nodes, std::thread::id caller) {
  if (!settings.progress) return {};
  return [&settings, nodes, caller](std::string_view step) {
    if (std::this_thread::get_id() == caller)
      tell(settings, std::to_string(nodes) + " nodes, " + std::string(step));
  };
}

/// Solves other problems as `how` solves one.
template <Scalar T>
MapSource<T> engine_like(const SolverSource<T>& source, const Discretisation& how, Cut cut) {
  const auto solve = [&source, &how, cut](const MapProblem& problem) {
    const auto domain = std::make_shared<const MeshDomain>(problem, how.digits);
    if (std::holds_alternative<KressMesh>(how.mesh))
      return source(domain)({how.mesh, how.digits, how.solver});
    const std::vector<Panel> panels = plan_panels(*domain, how.digits, cut, limits::nodes);
    return source(domain)({panels, how.digits, how.solver});
  };
  return {solve, how.progress};
}

/// Makes the results of each point as much less certain as the images that they were read from.
template <Scalar T>
Samples<T> magnified(Samples<T> samples, const Job& job, const ConformalMap<T>& map) {
  if (map.model() == Model::disk) return samples;
  const std::vector<double> at_sites = map.magnifications(job.sites);
  double at_marks = 1;
  for (const double factor : map.magnifications(job.marks)) at_marks = std::max(at_marks, factor);
  const std::size_t each = job.outputs.size();
  parallel_each(samples.results.size(), grain<T>, [&](std::size_t k) {
    const T factor(std::max(at_marks, at_sites.empty() ? 1 : at_sites[k / each]));
    samples.results[k].gain *= factor;
    samples.results[k].loss *= factor;
  });
  return samples;
}

/// The images by which a map starts the solve on another mesh. Only in double is that worth its cost.
template <Scalar T>
ImageGuess guess_from(const std::unique_ptr<ConformalMap<T>>& map) {
  if constexpr (std::same_as<T, double>) {
    if (map) return [&map](std::span<const Site> sites) { return map->images(sites); };
  }
  return {};
}

/// The map on the paper's mesh. An attempt that only refines its reference takes it from the one before.
template <Scalar T>
std::shared_ptr<const ConformalMap<T>> pinned_map(const MapSolver<T>& solve, const Discretisation& how,
                                                  std::any* store) {
  using Kept = std::shared_ptr<const ConformalMap<T>>;
  const Kept* kept = std::any_cast<Kept>(store);
  if (kept != nullptr && (*kept)->errors().aim >= how.digits) return *kept;
  if (store != nullptr) store->reset();
  Kept map = solve(how);
  if (store != nullptr && map->model() == Model::disk) *store = map;
  return map;
}

template <Scalar T>
Outcome attempt_in(const Job& job, MapProblem problem, const Effort& effort, Digits arithmetic,
                   const SolverSource<T>& source) {
  const Settings& settings = *effort.settings;
  // LU is the plain reference, and so checks the sectors too.
  problem.may_cut_corners = !problem.strip && (settings.solver != Solver::lu || settings.nodes);
  const auto domain = std::make_shared<const MeshDomain>(std::move(problem), effort.digits);
  const auto panels = plan_meshes(*domain, effort, arithmetic);
  const MapSolver<T> solve = source(domain);
  const auto samples_of = [&](const ConformalMap<T>& map, const Discretisation& how, Cut cut) {
    return magnified(job.invariant.sample(job, map, engine_like(source, how, cut)), job, map);
  };
  const std::size_t nodes = count_nodes(panels[1]);
  const Solver solver =
      solver_for(settings.nodes ? Solver::automatic : settings.solver, nodes, effort.digits);
  const std::thread::id caller = std::this_thread::get_id();

  std::array<Solved<T>, 2> runs;
  std::array<std::unique_ptr<ConformalMap<T>>, 2> maps;
  const bool side_by_side = nodes < small_solve && solver != Solver::lu;
  parallel_each(2, side_by_side ? 1 : 2, [&](std::size_t task) {
    const std::size_t k = side_by_side ? 1 - task : task;  // this thread takes the longer one
    const Discretisation how{panels[k], k == 0 ? effort.digits : finer(effort.digits), solver,
                             progress_of(settings, count_nodes(panels[k]), caller),
                             side_by_side ? ImageGuess{} : guess_from(maps[0])};
    maps[k] = solve(how);
    runs[k] = {samples_of(*maps[k], how, k == 0 ? Cut::first : Cut::second), maps[k]->probes(),
               maps[k]->errors()};
    if (!std::same_as<T, double>) maps[k].reset();
  });
  maps = {};
  Outcome outcome{{}, {}, nodes, to_string(solver)};
  std::optional<Samples<T>> pinned;
  if (settings.nodes) {
    const Discretisation how{KressMesh{*settings.nodes, settings.grading},
                             std::min(effort.digits, arithmetic - Digits{1}),
                             solver_for(settings.solver, *settings.nodes, effort.digits),
                             progress_of(settings, *settings.nodes, caller)};
    pinned = samples_of(*pinned_map(solve, how, effort.pinned_map), how, Cut::first);
    outcome.nodes = *settings.nodes;
    outcome.solver = to_string(how.solver);
  }

  const ErrorEstimator<T> estimator(runs[0], runs[1], magnification(job, *domain));
  const Samples<T>& shown = pinned ? *pinned : runs[1].samples;
  outcome.readings.resize(shown.results.size());
  parallel_each(shown.results.size(), grain<T>, [&](std::size_t k) {
    outcome.readings[k] = estimator.read(k, pinned ? &shown.results[k] : nullptr);
  });
  outcome.converged = shown.converged;
  outcome.moved = runs[1].samples.moved;
  const PrecisionScope scope(static_cast<int>(arithmetic.count) + 5);
  for (std::size_t k = 0; effort.keep_values && k < shown.results.size(); ++k)
    outcome.values.push_back(to_mpfr(shown.results[k].value));
  for (const T& iterate : shown.history)
    outcome.history.push_back(raw_text(to_mpfr(iterate), arithmetic.count));
  return outcome;
}

}  // namespace

Outcome attempt(const Job& job, const Effort& effort, const ScalarType& type) {
  if (!job.strip_length) {
    return std::visit(
        [&](const auto& source) { return attempt_in(job, job.problem(), effort, type.digits, source); },
        type.solver);
  }
  // The formulas run in MPFR, which must hold all the digits of a type of fixed precision.
  const int digits = static_cast<int>(type.digits.count);
  const PrecisionScope scope(PrecisionScope::current() < digits ? digits + 5 : PrecisionScope::current());
  return over_strips(job, [&](const Job& part, const StripEnds& ends) {
    MapProblem problem = part.problem();
    problem.strip = ends;
    return attempt_in(part, std::move(problem), effort, type.digits, type.by_strip);
  });
}

}  // namespace confinv::detail
