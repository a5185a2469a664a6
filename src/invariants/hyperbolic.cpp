// The hyperbolic distance from mark 0 to each point, which is that between their images.

#include "invariants/model.hpp"
#include "invariants/placing.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// sinh(ρ/2) = |a − b| / √((1 − |a|²)(1 − |b|²)) in the disk, and the like in the half-plane.
template <Scalar T>
Sample<T> distance_in(Model model, const Complex<T>& a, const Complex<T>& b) {
  const T at_a = density_at(model, a);
  const T at_b = density_at(model, b);
  if (!isfinite(at_a) || !isfinite(at_b)) return no_sample<T>();
  const T squared = norm(a - b) * at_a * at_b;
  const T loss = 2 * (at_a * error_at(model, a) + at_b * error_at(model, b));
  return real_sample<T>(2 * log(sqrt(squared) + sqrt(1 + squared)), loss, loss);
}

struct HyperbolicFormula {
  template <Scalar T>
  Samples<T> operator()(const Job& job, const ConformalMap<T>& map, const MapSource<T>& /*engine*/) const {
    const Complex<T> from = map.images(job.marks).front();
    const std::vector<Complex<T>> images = map.images(job.sites);
    Samples<T> samples{std::vector<Sample<T>>(job.size())};
    parallel_each(job.size(), grain<T>, [&](std::size_t k) {
      if (job.traits[k].mark != 0) samples.results[k] = distance_in(map.model(), from, images[k]);
    });
    return samples;
  }
};

Job distances_from(const Domain& domain, const Number& from, bool exterior, const Settings& settings) {
  Job job{opened(domain, exterior, settings), HyperbolicFormula{}, {{"hyperbolic"}}};
  job.marks.push_back(inside_site(job, from, "the point"));
  job.is_a_length = true;
  job.strips = [](const Job& own, std::size_t result) -> std::vector<SitePair> {
    return {{own.marks.data(), &own.sites[result]}};
  };
  return job;
}

}  // namespace

Job prepare(const Hyperbolic& hyperbolic, const Settings& settings) {
  Job job = distances_from(hyperbolic.domain, hyperbolic.from, hyperbolic.exterior, settings);
  set_inside_sites(job, hyperbolic.to, hyperbolic.skip_outside);
  note_marks(job);
  place_centre(job, settings);
  return job;
}

Job prepare_distances(const Domain& domain, const Number& from, std::span<const std::complex<double>> to,
                      const Settings& settings) {
  check_count(to.size(), 1);
  Job job = distances_from(domain, from, false, settings);
  job.order = neighbourly_order(to);
  std::vector<std::complex<double>> sorted(to.size());
  parallel_each(to.size(), grain<double>, [&](std::size_t k) { sorted[k] = to[job.order[k]]; });
  job.sites = locate(job.region(), sorted, job.marks[0], job.domain->is_mapped());
  job.traits.resize(to.size());
  const auto stray =
      std::ranges::find_if(job.sites, [&](const Site& site) { return site.where != job.domain->where(); });
  if (stray != job.sites.end()) {
    const std::size_t k = job.order[stray - job.sites.begin()];
    throw GeometryError(fmt::format("point {}, at {}{:+}i, lies {}", k + 1, to[k].real(), to[k].imag(),
                                    stray->on_boundary() ? "on the boundary" : "outside the domain"));
  }
  note_marks(job);
  place_centre(job, settings);
  return job;
}

}  // namespace confinv::detail
