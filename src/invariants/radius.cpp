// The conformal radius R at a point, and the reduced modulus log(R)/2π. At infinity the first result is 1/R,
// the logarithmic capacity.

#include "invariants/pivot.hpp"
#include "invariants/placing.hpp"

namespace confinv::detail {
namespace {

struct RadiusFormula {
  template <Scalar T>
  Samples<T> operator()(const Job& job, const ConformalMap<T>& map, const Engine<T>& /*engine*/) const {
    const Site& site = job.sites.front();
    const Pivot<T> pivot = pivot_at(map, site);
    if (!(pivot.radius > T(0) && isfinite(pivot.radius))) return {{no_sample<T>(), no_sample<T>()}};
    const T radius = site.infinite ? 1 / pivot.radius : pivot.radius;
    const T circle = 2 * pi<T>();
    return {{real_sample<T>(radius, radius * pivot.loss, pivot.loss),
             real_sample<T>(log(pivot.radius) / circle, pivot.loss / circle, pivot.loss)}};
  }
};

}  // namespace

Job prepare(const Radius& radius, const Settings& settings) {
  Job job{opened(radius.domain, radius.at ? Where::inside : Where::outside),
          RadiusFormula{},
          {{"radius"}, {"reduced-modulus", true}}};
  job.cancels = false;
  if (radius.at) {
    set_inside_sites(job, {*radius.at});
  } else {
    job.sites = {site_at_infinity()};
  }
  place_centre(job, settings, radius.at ? job.sites.data() : nullptr);
  return job;
}

}  // namespace confinv::detail
