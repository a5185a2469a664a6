#pragma once

#include "invariants/sample.hpp"

namespace confinv::detail {

/// What normalises the map at a point: Ψ = turn·(Φ − image)/(1 − image̅·Φ) has Ψ = 0 and Ψ′ = 1/radius there.
template <Scalar T>
struct Pivot {
  Complex<T> image{};
  Complex<T> turn = constant<T>(1);
  T radius{};
  T loss{1};  ///< the relative error of the last two, for an error of 1 in F
};

/// At a site, or outside at infinity, where the radius is the capacity.
template <Scalar T>
Pivot<T> pivot_at(const Job& job, const DiskMap<T>& map, const Site* site) {
  if (job.exterior) return {{}, constant<T>(1), ldexp(exp(-map.at_centre().re), job.region->scale())};
  const UserPlane<T> plane(map);
  const Anchored<T> z = map.place(*site);
  const Local<T> local = job.centred ? Local<T>{{}, exp(map.at_centre()), T(0), T(0)} : map.local(z);
  const Complex<T> stretch = plane.stretch(z);
  const T crowding = crowding_at(local.value);
  return {local.value, conj(unit(local.derivative)) * unit(stretch),
          abs(stretch) / (abs(local.derivative) * crowding),
          (job.centred ? T(1) : 2 * crowding + local.derivative_gain / abs(local.derivative)) +
              plane.stretch_loss(z)};
}

/// R = (1 − |Φ|²)/|Φ′|, and the reduced modulus ±log(R)/2π.
template <Scalar T>
Samples<T> sample(const RadiusTask& /*task*/, const Job& job, const DiskMap<T>& map,
                  const Discretisation& /*discretisation*/) {
  const Pivot<T> pivot = pivot_at(job, map, job.sites.data());
  if (!(pivot.radius > T(0) && isfinite(pivot.radius))) return {{no_sample<T>(), no_sample<T>()}};
  const T circle = 2 * pi<T>();
  return {{real_sample<T>(pivot.radius, pivot.radius * pivot.loss, pivot.loss),
           real_sample<T>(log(pivot.radius) / (job.exterior ? -circle : circle), pivot.loss / circle,
                          pivot.loss)}};
}

}  // namespace confinv::detail
