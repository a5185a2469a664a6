// The conformal radius R at a point, and the reduced modulus log(R)/2π. At infinity the first result is 1/R,
// the logarithmic capacity.

#include "invariants/pivot.hpp"
#include "invariants/placing.hpp"

namespace confinv::detail {
namespace {

struct RadiusFormula {
  bool at_infinity;

  template <Scalar T>
  Samples<T> operator()(const Job& job, const ConformalMap<T>& map, const MapSource<T>& /*engine*/) const {
    const Site& site = job.sites.front();
    const Pivot<T> pivot = pivot_at(map, site);
    if (!(pivot.radius > T(0) && isfinite(pivot.radius))) return {{no_sample<T>(), no_sample<T>()}};
    const T radius = at_infinity ? 1 / pivot.radius : pivot.radius;
    const T circle = 2 * pi<T>();
    return {{real_sample<T>(radius, radius * pivot.loss, pivot.loss),
             real_sample<T>(log(pivot.radius) / circle, pivot.loss / circle, pivot.loss)}};
  }
};

}  // namespace

Job prepare(const Radius& radius, const Settings& settings) {
  const Number at = radius.at.value_or("inf");
  Job job{opened(radius.domain, radius.exterior || !radius.at, settings),
          RadiusFormula{at.is_infinite()},
          {{"radius"}, {"reduced-modulus", true}}};
  set_inside_sites(job, {at});
  job.cancels = !job.domain->is_bounded() && !job.sites.front().infinite;
  job.may_crowd = job.cancels;
  job.strips = [](const Job& own, std::size_t /*result*/) -> std::vector<SitePair> {
    return {{own.sites.data(), own.sites.data()}};
  };
  place_centre(job, settings, job.sites.data());
  return job;
}

}  // namespace confinv::detail
