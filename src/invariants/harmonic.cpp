// The harmonic measure of an arc, which is that of its image.

#include "expression/expression.hpp"
#include "invariants/model.hpp"
#include "invariants/placing.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <set>

namespace confinv::detail {
namespace {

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
    const T crowding = density_at(Model::disk, w);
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

/// The measure at w of the real line from p rightward to q, through infinity if q < p. It is the angle that
/// they subtend, over π, and a tiny one is a product.
template <Scalar T>
Sample<T> measure_in_half_plane(const Complex<T>& p, const Complex<T>& q, const Complex<T>& w) {
  const T chord = abs(q.re - p.re);
  if (!(w.im > T(0) && chord > T(0))) return no_sample<T>();
  const T across = dot(p - w, q - w);
  const T to_p = norm(w - p);
  const T to_q = norm(w - q);
  const T gain =
      (w.im * (abs(p.re) / to_p + abs(q.re) / to_q) + abs(w) * chord / sqrt(to_p * to_q)) / pi<T>();
  return real_sample<T>(arg(Complex<T>{p.re < q.re ? across : -across, w.im * chord}) / pi<T>(), gain,
                        abs(w) / w.im + cancellation(Model::half_plane, p, q));
}

struct HarmonicFormula {
  /// Whether there is one result for each point, the sum over several arcs.
  static bool is_sum(const Job& job) { return job.outputs.size() < job.arcs.size(); }

  template <Scalar T>
  Samples<T> operator()(const Job& job, const ConformalMap<T>& map, const MapSource<T>& /*engine*/) const {
    const std::vector<MarkedArc>& arcs = job.arcs;
    const std::vector<Complex<T>> ends = map.images(job.marks);
    const std::vector<Complex<T>> images = map.images(job.sites);
    Samples<T> samples{std::vector<Sample<T>>(job.size() * arcs.size())};
    parallel_each(arcs.size(), 64, [&](std::size_t a) {
      const MarkedArc& marked = arcs[a];
      std::optional<DiskArc<T>> arc;
      const bool is_part = marked.extent == MarkedArc::Extent::part;
      if (is_part && map.model() == Model::disk) arc.emplace(ends[marked.from], ends[marked.to]);
      const Sample<T> trivial{constant<T>(marked.extent == MarkedArc::Extent::all ? 1 : 0)};
      parallel_each(job.size(), grain<T>, [&](std::size_t k) {
        samples.results[k * arcs.size() + a] =
            arc       ? arc->measure_at(images[k])
            : is_part ? measure_in_half_plane(ends[marked.from], ends[marked.to], images[k])
                      : trivial;
      });
    });
    if (!is_sum(job)) return samples;
    Samples<T> sums{std::vector<Sample<T>>(job.size())};
    for (std::size_t k = 0; k < samples.results.size(); ++k) {
      const Sample<T>& part = samples.results[k];
      Sample<T>& sum = sums.results[k / arcs.size()];
      sum = {sum.value + part.value, sum.gain + part.gain, std::max(sum.loss, part.loss)};
    }
    return sums;
  }

  /// From the point to an end of an arc.
  static std::vector<SitePair> strips(const Job& job, std::size_t result) {
    const std::span arcs(job.arcs);
    const Site* site = &job.sites[result / job.outputs.size()];
    std::vector<SitePair> choices;
    for (const MarkedArc& arc : is_sum(job) ? arcs : arcs.subspan(result % arcs.size(), 1)) {
      if (arc.extent == MarkedArc::Extent::part) choices.push_back({site, &job.marks[arc.from]});
    }
    if (choices.empty()) choices.push_back({site, site});
    return choices;
  }
};

MarkedArc mark_side(Job& job, std::size_t given) {
  const std::optional<std::uint32_t> side = job.region().side_from(given);
  if (!side) return {MarkedArc::Extent::nothing};
  if (job.region().size() == 1 || job.region().exact().one_side) return {MarkedArc::Extent::all};
  const std::uint32_t next = job.region().index().boundary().vertex_at(*side, 1);
  const bool forward = job.domain->sense() > 0;
  job.marks.push_back(site_at_vertex(forward ? *side : next));
  job.marks.push_back(site_at_vertex(forward ? next : *side));
  return {MarkedArc::Extent::part, job.marks.size() - 2, job.marks.size() - 1};
}

}  // namespace

Job prepare(const Harmonic& harmonic, const Settings& settings) {
  Job job{opened(harmonic.domain, harmonic.exterior, settings), HarmonicFormula{}};
  const std::size_t sides = harmonic.domain.sides();
  if (harmonic.side && !harmonic.sides.empty())
    throw InputError("give one side or a list of sides, not both");
  std::set<std::size_t> chosen(harmonic.sides.begin(), harmonic.sides.end());
  if (harmonic.side) chosen.insert(*harmonic.side);
  if (!chosen.empty() && harmonic.arc) throw InputError("give a side or an arc, not both");
  if (harmonic.arc) {
    job.marks = {boundary_site(job, harmonic.arc->from, "the arc's end"),
                 boundary_site(job, harmonic.arc->to, "the arc's end")};
    if (same_site(job, job.marks[0], job.marks[1])) {
      throw GeometryError("the arc's two ends are the same point, " + in_quotes(harmonic.arc->to.text()));
    }
    if (harmonic.exterior) std::swap(job.marks[0], job.marks[1]);
    job.arcs.push_back({MarkedArc::Extent::part, 0, 1});
  } else if (!chosen.empty()) {
    for (const std::size_t side : chosen) {
      if (side < 1 || side > sides)
        throw InputError(fmt::format("there is no side {}: they run from 1 to {}", side, sides));
      job.arcs.push_back(mark_side(job, side - 1));
    }
  } else {
    for (std::size_t k = 0; k < sides; ++k) job.arcs.push_back(mark_side(job, k));
  }
  job.outputs.assign(chosen.size() > 1 ? 1 : job.arcs.size(), {"harmonic"});
  job.strips = HarmonicFormula::strips;
  set_inside_sites(job, harmonic.at, harmonic.skip_outside);
  place_centre(job, settings);
  return job;
}

}  // namespace confinv::detail
