#include "accuracy/first_guess.hpp"

#include "accuracy/route.hpp"
#include "accuracy/search.hpp"
#include "geometry/locate.hpp"
#include "invariants/model.hpp"
#include "invariants/placing.hpp"
#include "sc/parameters.hpp"

namespace confinv::detail {
namespace {

/// A guess needs so few digits that double can spare those that a strip of this length cancels on the disk.
constexpr double longest_on_disk = 18;

using VertexTriple = std::array<std::size_t, 3>;

/// Chooses the three vertices against which a site is measured.
class Triples {
 public:
  Triples(const Region& region, const RegionPolygon& source) : source_(source) {
    for (std::size_t k = 0; k < region.size(); ++k)
      points_.push_back(region.index().boundary().vertices[source.region_vertex(k)]);
  }

  /// A vertex has the two before it and the last, which gives a ratio of gaps. Any other site has the ends of
  /// its nearest side, since it is then near the middle of the half-plane or near those ends.
  VertexTriple operator()(const Site& site) const {
    const std::size_t n = points_.size();
    if (site.where == Where::vertex) {
      const std::size_t k = source_.vertex(site.point.anchor);
      return {k - 2, k - 1, n - 1};
    }
    if (site.exact) {
      const std::size_t side = source_.side(site.exact->foot.branch.side);
      return {side, (side + 1) % n, farthest_from(side, (side + 1) % n)};
    }
    const std::size_t a = farthest_from(0, 0);
    const std::size_t b = farthest_from(a, a);
    VertexTriple spread{a, b, farthest_from(a, b)};
    std::ranges::sort(spread);
    return spread;
  }

 private:
  [[nodiscard]] std::size_t farthest_from(std::size_t a, std::size_t b) const {
    const auto distance = [&](std::size_t k) {
      return k == a || k == b ? -1 : std::min(abs(points_[k] - points_[a]), abs(points_[k] - points_[b]));
    };
    std::size_t best = 0;
    for (std::size_t k = 1; k < points_.size(); ++k) best = distance(k) > distance(best) ? k : best;
    return best;
  }

  const RegionPolygon& source_;
  std::vector<Point> points_;
};

/// The marks are the polygon's vertices. The results are log(−iX) and log(−i(X − 1)), which no crowding takes
/// out of range, and which have no cut in the closed half-plane.
struct CrossRatioFormula {
  std::shared_ptr<const Triples> triples;

  template <Scalar T>
  Samples<T> operator()(const Job& job, const ConformalMap<T>& map, const MapSource<T>& /*engine*/) const {
    const std::vector<Complex<T>> vertices = map.images(job.marks);
    const std::vector<Complex<T>> images = map.images(job.sites);
    Samples<T> samples;
    for (std::size_t k = 0; k < job.size(); ++k) {
      const auto [a, b, c] = (*triples)(job.sites[k]);
      const Complex<T>& w = images[k];
      for (const auto& [zero, other] : {std::pair{a, b}, {b, a}}) {
        const Complex<T> ratio = (w - vertices[zero]) / (w - vertices[c]) *
                                 ((vertices[other] - vertices[c]) / (vertices[b] - vertices[a]));
        const T loss = cancellation(map.model(), w, vertices[zero]) +
                       cancellation(map.model(), w, vertices[c]) +
                       cancellation(map.model(), vertices[other], vertices[c]) +
                       cancellation(map.model(), vertices[a], vertices[b]);
        samples.results.push_back(isfinite(loss) ? Sample<T>{log(-times_i(ratio)), loss, loss}
                                                 : no_sample<T>());
      }
    }
    return samples;
  }

  [[nodiscard]] std::vector<SitePair> strips(const Job& job, std::size_t result) const {
    const Site* site = &job.sites[result / 2];
    const auto [a, b, c] = (*triples)(*site);
    const auto mark = [&](std::size_t k) { return &job.marks[k]; };
    if (site->where == Where::vertex)
      return {{mark(b), mark(c)}, {mark(a), site}, {site, mark(c)}, {mark(a), mark(b)}};
    return {{mark(a), mark(b)}, {site, mark(c)}, {site, mark(a)}, {site, mark(b)}};
  }
};

/// The sites are the vertices that end a free gap, then infinity for an exterior, and then `others`.
Job cross_ratio_job(const Job& job, const RegionPolygon& source, const CrossRatioFormula& formula,
                    const std::vector<Site>& others) {
  const std::size_t n = source.polygon().size();
  Job guess{job.domain, formula, {{"", true, true}, {"", true, true}}};
  for (std::size_t k = 0; k < n; ++k)
    guess.marks.push_back(site_at_vertex(static_cast<std::uint32_t>(source.region_vertex(k))));
  guess.sites.assign(guess.marks.begin() + 2, guess.marks.end() - 1);
  if (source.polygon().exterior) guess.sites.push_back(site_at_infinity());
  // This comes first, since it would carry the others into the opened plane once more.
  place_centre(guess, {});
  guess.sites.insert(guess.sites.end(), others.begin(), others.end());
  guess.traits.resize(guess.sites.size());
  guess.strips = [formula](const Job& own, std::size_t result) { return formula.strips(own, result); };
  return guess;
}

Ball guessed_value(const Result& result) {
  require(result.value.has_value(),
          "the prevertices exist, as the integral equation gives no first guess of them");
  return times_i(exp(Ball(Complex<Mpfr>{Mpfr(result.raw.real), Mpfr(*result.raw.imag)}))).midpoint();
}

}  // namespace

HalfPlane first_guess(const Job& job, const RegionPolygon& source, const Settings& settings, int digits,
                      Places& places) {
  std::vector<Site> others;
  std::vector<Place*> guessed;
  for (const auto& [sites, list] : {std::pair{&job.marks, &places.marks}, {&job.sites, &places.sites}}) {
    for (std::size_t k = 0; k < sites->size(); ++k) {
      Place& place = (*list)[k];
      if (place.kind == Place::Kind::vertex || place.kind == Place::Kind::infinity) continue;
      others.push_back((*sites)[k]);
      guessed.push_back(&place);
    }
  }
  const CrossRatioFormula formula{std::make_shared<Triples>(job.region(), source)};
  Job guess = cross_ratio_job(job, source, formula, others);
  Settings rough{.threads = settings.threads, .progress = settings.progress};
  Job by_strips = guess;
  settle_route(by_strips, rough, false);
  if (by_strips.strip_length > longest_on_disk) guess = std::move(by_strips);
  // A logarithm is as large as its strip is long, and is needed to some decimal places.
  rough.digits = digits + static_cast<int>(std::log10(1 + guess.strip_length.value_or(0)));
  const std::vector<Result> results =
      search(guess, rough, std::nullopt, true, arithmetic_with).report.results;

  const PrecisionScope scope(2 * *rough.digits + 20);
  std::size_t next = 0;
  const auto next_ratio = [&]() -> CrossRatio {
    const std::size_t k = next++;
    return {(*formula.triples)(guess.sites[k]), guessed_value(results[2 * k]),
            guessed_value(results[2 * k + 1])};
  };
  Balls ratios;
  while (ratios.size() + 3 < source.polygon().size()) ratios.push_back(next_ratio().less_one);
  HalfPlane plane =
      guessed_plane(ratios, source.polygon().exterior ? std::optional(next_ratio()) : std::nullopt);
  for (Place* place : guessed) place->guess = next_ratio();
  return plane;
}

}  // namespace confinv::detail
