#pragma once

// One attempt at a job: every result from two meshes, and an error from their difference and from rounding.

#include "accuracy/budget.hpp"
#include "invariants/maps.hpp"
#include "invariants/measures.hpp"
#include "invariants/modulus.hpp"

#include <thread>

namespace confinv::detail {

/// What one mesh gives.
template <Scalar T>
struct Solved {
  Samples<T> samples;
  std::vector<Complex<T>> probes{};  ///< Φ at a few points that do not depend on the job
  double noise = 0;                  ///< log₁₀ of the error in F from rounding
  double solve_error = 0;            ///< and from the linear solve
};

template <Scalar T>
Solved<T> run_on(const Job& job, const MeshDomain& domain, Mesh<T> mesh,
                 const Discretisation& discretisation) {
  const DiskMap<T> map = solve_map(domain, std::move(mesh), job.centre, discretisation);
  Solved<T> run{
      std::visit([&](const auto& task) { return sample(task, job, map, discretisation); }, job.task),
      {map.at_centre()},
      rounding_noise(map),
      map.solve_error()};
  const double radius = job.exterior ? 1.5 * job.region->index().diameter() : 0.7 * job.centre.clearance;
  std::vector<Site> probes;
  for (const double angle : {0.9, 2.9, 5.1}) {
    probes.push_back(
        {{job.centre.point.anchor, job.centre.point.offset + cis(angle) * radius}, {}, radius / 4});
  }
  for (const Complex<T>& image : map.at(probes)) run.probes.push_back(job.exterior ? T(1) / image : image);
  return run;
}

/// Judges the finer of two runs.
///
/// Their difference is about the error of the coarser, and so far above that of the finer; but it can vanish
/// by chance. So the error that the finer mesh was built for is added, or more if the probes show that the
/// meshes fell short of their aim, and so is rounding, both as the result's formula magnifies them.
template <Scalar T>
class ErrorEstimator {
 public:
  ErrorEstimator(const Solved<T>& coarse, const Solved<T>& fine, double digits, double magnification)
      : coarse_(coarse), fine_(fine) {
    double seen = -unbounded;
    for (std::size_t k = 0; k < fine.probes.size(); ++k) {
      const Complex<T> difference = fine.probes[k] - coarse.probes[k];
      seen = std::max(seen, isfinite(difference) ? magnitude(extent(difference)) : unbounded);
    }
    const double noise = add_magnitudes(fine.noise, fine.solve_error + 0.3);
    // Meshes that converge more slowly than planned also differ less from each other.
    const bool slow = seen > std::max(0.3 - digits, noise + 0.5);
    safety_ = slow ? 16 : 4;
    mesh_ = power_of_ten<T>(add_magnitudes(-digits - 1, seen + (slow ? 0.5 : -0.5)) + magnification);
    noise_ = power_of_ten<T>(noise + magnification);
    rounding_ = power_of_ten<T>(fine.noise + magnification);
  }

  /// Of result k. With `shown`, that is the value whose error is wanted, and the runs are its reference.
  [[nodiscard]] Reading read(std::size_t k, const Sample<T>* shown) const {
    const Sample<T>& sample = fine_.samples.results[k];
    const Complex<T>& value = shown != nullptr ? shown->value : sample.value;
    const T size = extent(value);
    const T last_place = 4 * epsilon_ * size;
    const T mesh =
        safety_ * abs(sample.value - coarse_.samples.results[k].value) + sample.gain * mesh_ + sample.slack;
    const T error =
        mesh + sample.gain * noise_ + last_place + (shown != nullptr ? abs(value - sample.value) : T(0));
    const bool linear = sample.loss * (mesh_ + noise_) < T(0.05) && isfinite(error) && isfinite(value);
    const auto rough = [](const T& x) { return Magnitude{isfinite(x) ? magnitude(x) : unbounded}; };
    return {to_double(value.re),
            {magnitude(size)},
            {linear ? magnitude(error) : unbounded},
            rough(sample.gain),
            rough(mesh),
            rough(sample.gain * rounding_ + last_place),
            Digits{rough(sample.loss).log10}};
  }

 private:
  const Solved<T>& coarse_;
  const Solved<T>& fine_;
  T epsilon_ = epsilon<T>();
  T safety_, mesh_, noise_, rounding_;
};

/// Up to this many nodes both meshes are solved at once, so that threads are not idle in the serial steps of
/// either. Beyond it, memory matters more.
template <Scalar T>
inline constexpr std::size_t small_solve = std::same_as<T, double> ? 200'000 : 10'000;

template <Scalar T>
Outcome attempt(const Job& job, const Effort& effort) {
  const Settings& settings = *effort.settings;
  const MeshDomain domain = job.domain(effort.digits.count);
  const auto panels = plan_meshes(domain, effort, Digits{precision_digits<T>()});
  const Boundary<T> boundary = job.region->boundary<T>();
  const std::size_t nodes = count_nodes(panels[1]);
  const Solver solver =
      solver_for(settings.nodes ? Solver::automatic : settings.solver, nodes, effort.digits.count);
  const auto progress = [&, caller = std::this_thread::get_id()](std::size_t count) -> Progress {
    if (!settings.progress) return {};
    return [&, caller, count](std::string_view step) {
      if (std::this_thread::get_id() == caller)
        tell(settings, std::to_string(count) + " nodes, " + std::string(step));
    };
  };

  std::array<Solved<T>, 2> runs;
  const bool side_by_side = nodes < small_solve<T> && solver != Solver::lu;
  parallel_each(2, side_by_side ? 1 : 2, [&](std::size_t task) {
    const std::size_t k = 1 - task;  // this thread takes the longer one
    const Discretisation discretisation{k == 0 ? effort.digits.count : finer(effort.digits).count,
                                        k == 0 ? Cut::first : Cut::second, solver,
                                        progress(count_nodes(panels[k]))};
    runs[k] = run_on(job, domain, panel_mesh(boundary, domain, panels[k]), discretisation);
  });
  Outcome outcome{{}, {}, nodes, to_string(solver)};
  std::optional<Solved<T>> pinned;
  if (settings.nodes) {
    const Discretisation discretisation{std::min(effort.digits.count, precision_digits<T>() - 1), Cut::first,
                                        solver_for(settings.solver, *settings.nodes, effort.digits.count),
                                        progress(*settings.nodes),
                                        KressMesh{*settings.nodes, settings.grading}};
    pinned = run_on(job, domain, kress_mesh(boundary, domain, *discretisation.pinned_mesh), discretisation);
    outcome.nodes = *settings.nodes;
    outcome.solver = to_string(discretisation.solver);
  }

  const ErrorEstimator<T> estimator(runs[0], runs[1], effort.digits.count, job.magnification(domain));
  const Samples<T>& shown = pinned ? pinned->samples : runs[1].samples;
  outcome.readings.resize(shown.results.size());
  parallel_each(shown.results.size(), grain<T>, [&](std::size_t k) {
    outcome.readings[k] = estimator.read(k, pinned ? &shown.results[k] : nullptr);
  });
  outcome.converged = shown.converged;
  outcome.moved = runs[1].samples.moved;
  const double digits = precision_digits<T>();
  const PrecisionScope scope(static_cast<int>(digits) + 5);
  for (std::size_t k = 0; effort.keep_values && k < shown.results.size(); ++k)
    outcome.values.push_back(to_mpfr(shown.results[k].value));
  for (const T& iterate : shown.history) outcome.history.push_back(raw_text(to_mpfr(iterate), digits));
  return outcome;
}

// The library holds these, compiled with its own flags.
extern template Outcome attempt<double>(const Job&, const Effort&);
extern template Outcome attempt<DoubleDouble>(const Job&, const Effort&);
extern template Outcome attempt<Quad>(const Job&, const Effort&);
extern template Outcome attempt<Mpfr>(const Job&, const Effort&);

}  // namespace confinv::detail
