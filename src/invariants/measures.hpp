#pragma once

// Hyperbolic distance and harmonic measure, from their values in the unit disk.

#include "invariants/sample.hpp"

namespace confinv::detail {

/// sinh(ρ/2) = |a − b| / √((1 − |a|²)(1 − |b|²)).
template <Scalar T>
Sample<T> distance_in_disk(const Complex<T>& a, const Complex<T>& b) {
  const T at_a = crowding_at(a);
  const T at_b = crowding_at(b);
  if (!isfinite(at_a) || !isfinite(at_b)) return no_sample<T>();
  const T squared = norm(a - b) * at_a * at_b;
  const T loss = 2 * (at_a + at_b);
  return real_sample<T>(2 * log(sqrt(squared) + sqrt(1 + squared)), loss, loss);
}

/// The arc from p counterclockwise to q, of length g and with the middle m.
template <Scalar T>
class DiskArc {
 public:
  DiskArc(const Complex<T>& p, const Complex<T>& q)
      : p_(p),
        q_(q),
        chord_(abs(p - q)),
        quarter_(cis(T(positive_arg(q * conj(p)) / 4))),
        middle_(p * quarter_ * quarter_) {}

  /// tan πω = (1 − |w|²) sin(g/2) / (|w − m|² − 2(1 + |w|²) sin²(g/4)), in which a tiny ω is a product.
  [[nodiscard]] Sample<T> measure_at(const Complex<T>& w) const {
    const T crowding = crowding_at(w);
    if (!isfinite(crowding) || !(chord_ > T(0))) return no_sample<T>();
    const T above = 2 * quarter_.re * quarter_.im / crowding;
    const T below = norm(w - middle_) - 2 * (1 + norm(w)) * square(quarter_.im);
    const T to_p = norm(w - p_);
    const T to_q = norm(w - q_);
    const T gain = ((1 / to_p + 1 / to_q) / (2 * crowding) + chord_ / sqrt(to_p * to_q)) / pi<T>();
    return real_sample<T>(arg(Complex<T>{below, above}) / pi<T>(), gain, 2 * (crowding + 1 / chord_));
  }

 private:
  Complex<T> p_, q_;
  T chord_;
  Complex<T> quarter_, middle_;
};

template <Scalar T>
Samples<T> sample(const HyperbolicTask& /*task*/, const Job& job, const DiskMap<T>& map,
                  const Discretisation& /*discretisation*/) {
  const Complex<T> from = map.at(job.marks).front();
  const std::vector<Complex<T>> images = map.at(job.sites);
  Samples<T> samples{std::vector<Sample<T>>(job.size())};
  parallel_each(job.size(), grain<T>, [&](std::size_t k) {
    if (job.traits[k].mark != 0) samples.results[k] = distance_in_disk(from, images[k]);
  });
  return samples;
}

template <Scalar T>
Samples<T> sample(const HarmonicTask& task, const Job& job, const DiskMap<T>& map,
                  const Discretisation& /*discretisation*/) {
  const std::vector<Complex<T>> ends = map.at(job.marks);
  const std::vector<Complex<T>> images = map.at(job.sites);
  const std::size_t arcs = task.arcs.size();
  Samples<T> samples{std::vector<Sample<T>>(job.size() * arcs)};
  parallel_each(arcs, 64, [&](std::size_t a) {
    const MarkedArc& marked = task.arcs[a];
    std::optional<DiskArc<T>> arc;
    if (marked.extent == MarkedArc::Extent::part) arc.emplace(ends[marked.from], ends[marked.to]);
    const Sample<T> trivial{constant<T>(marked.extent == MarkedArc::Extent::all ? 1 : 0)};
    parallel_each(job.size(), grain<T>, [&](std::size_t k) {
      samples.results[k * arcs + a] = arc ? arc->measure_at(images[k]) : trivial;
    });
  });
  return samples;
}

}  // namespace confinv::detail
