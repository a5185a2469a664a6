// The map onto an image of the user's choice, its inverse, and their derivatives: the engine's map onto its
// model, followed by one of those in images.hpp.

#include "expression/exact.hpp"
#include "invariants/images.hpp"
#include "invariants/map_points.hpp"
#include "invariants/placing.hpp"

#include <confinv/errors.hpp>

namespace confinv::detail {
namespace {

template <Scalar T, Image<T> I>
void map_forward(const Job& job, const ConformalMap<T>& map, const I& image, Samples<T>& samples) {
  const bool with_derivative = job.outputs.back().is_derivative;
  const std::vector<Complex<T>> images = map.images(job.sites);
  parallel_each(job.size(), with_derivative ? 1 : grain<T> / 16, [&](std::size_t k) {
    Sample<T>* out = &samples.results[k * job.outputs.size()];
    const Trait& trait = job.traits[k];
    const Passage<T> passage = trait.mark >= 0 && !with_derivative ? Passage<T>{} : image.forward(images[k]);
    out[0] = {passage.image, passage.gain, image.loss() + passage.loss};
    if (trait.mark >= 0)
      out[0] = {image.image_of_mark(trait.mark), trait.mark < 2 ? T(0) : image.loss(), image.loss()};
    if (!with_derivative || !trait.needs_derivative()) return;
    const Germ<T> germ = map.germ(job.sites[k]);
    const Complex<T> derivative = passage.derivative * germ.derivative.value;
    out[1] = {derivative, abs(derivative) * (passage.derivative_loss + germ.derivative.gain),
              passage.derivative_loss + germ.derivative.loss};
    if (trait.derivative == Trait::Derivative::rough) out[1].slack = abs(derivative) * germ.slack_at_vertex;
  });
}

template <Scalar T, Image<T> I>
class InverseSampler {
 public:
  InverseSampler(const Job& job, const ConformalMap<T>& map, const I& image)
      : job_(job),
        image_(image),
        model_(map.model()),
        inverse_(map.inverse()),
        trusted_(map.errors().meets_aim),
        blur_(blur_factor * power_of_ten<T>(map.errors().expected().log10) * image.loss()) {}

  void run(Samples<T>& samples) const {
    std::vector<char> moved(job_.size());
    parallel_each(job_.size(), 1,
                  [&](std::size_t k) { moved[k] = at(k, &samples.results[k * job_.outputs.size()]); });
    for (std::size_t k = 0; k < moved.size(); ++k) {
      if (moved[k] != 0) samples.moved.push_back(k);
    }
  }

 private:
  /// A point counts as beyond the image only if it is so by this many times the error of the image's edge.
  static constexpr int blur_factor = 100;

  /// Returns whether the point lay beyond the image, and so was moved or skipped.
  bool at(std::size_t k, Sample<T>* out) const {
    const Complex<T> given = from_mpfr<T>(with_guard_digits<T>(1, [&] { return evaluate(job_.images[k]); }));
    const Confined<T> confined = image_.confined(given);
    if (trusted_ && job_.selection && confined.excess > blur_) return true;
    if (trusted_ && !job_.selection && !(confined.excess < T(typing_error) + blur_))
      refuse_outside_image(job_.images[k]);
    const Trait& trait = job_.traits[k];
    const bool is_corner = job_.marks.size() == 4 && (trait.mark >= 0 || is_zero(confined.point));
    const auto [point, derivative] =
        is_corner ? at_mark(std::max<int>(trait.mark, 0)) : solved(image_.backward(confined.point));
    out[0] = job_.marks.size() == 3 && trait.mark >= 0 ? at_mark(trait.mark).first : point;
    if (job_.outputs.back().is_derivative) out[1] = trait.needs_derivative() ? derivative : Sample<T>{};
    return confined.excess > blur_;
  }

  [[nodiscard]] std::pair<Sample<T>, Sample<T>> at_mark(int mark) const {
    const Carried<T> z = job_.domain->in_user_plane(job_.domain->place<T>(job_.marks[mark]));
    return {{z.base, abs(z.derivative), T(1)}, no_sample<T>()};
  }

  [[nodiscard]] std::pair<Sample<T>, Sample<T>> solved(const Passage<T>& passage) const {
    const T gain = isfinite(passage.derivative) ? passage.gain / abs(passage.derivative)
                                                : image_.loss() * error_at(model_, passage.w);
    auto [point, forward] = inverse_(passage.w, gain);
    point.loss += image_.loss();
    const Complex<T> derivative = reciprocal(passage.derivative * forward.value);
    if (!isfinite(derivative)) return {point, no_sample<T>()};
    const T loss = passage.derivative_loss + forward.gain;
    return {point, {derivative, abs(derivative) * loss, loss, abs(derivative) * forward.slack}};
  }

  const Job& job_;
  const I& image_;
  Model model_;
  InverseFunction<T> inverse_;
  bool trusted_;  ///< to know its image's size, which a pinned mesh may have far wrong
  T blur_;
};

/// The marks say what the image is: a rectangle by four, a half-plane or strip by three, a disk about one,
/// and with none the exterior.
struct MapFormula {
  Normalisation normalisation;
  bool strip;

  template <Scalar T>
  Samples<T> operator()(const Job& job, const ConformalMap<T>& map, const MapSource<T>& /*engine*/) const {
    Samples<T> samples{std::vector<Sample<T>>(job.size() * job.outputs.size())};
    const auto run = [&]<Image<T> I>(const I& image) {
      if (!(Digits{magnitude(image.loss())} < map.errors().digits())) {
        std::ranges::fill(samples.results, no_sample<T>());
      } else if (job.images.empty()) {
        map_forward(job, map, image, samples);
      } else {
        InverseSampler<T, I>(job, map, image).run(samples);
      }
    };
    if (job.marks.size() == 4) {
      run(RectangleImage<T>(job, map));
    } else if (job.marks.size() == 3) {
      run(HalfPlaneImage<T>(job, map, strip));
    } else if (job.marks.size() == 1) {
      run(DiskImage<T>(pivot_at(map, job.marks.front()), normalisation));
    } else {
      run(ExteriorImage<T>(pivot_at(map, site_at_infinity()), normalisation));
    }
    return samples;
  }
};

/// The strip that holds the marks apart comes first. A point in a side arm may need one that leads to it.
std::vector<SitePair> strips_of_map(const Job& job, std::size_t result) {
  static const Site infinity = site_at_infinity();
  const Site* first = job.marks.empty() ? &infinity : job.marks.data();
  const Site* site = job.sites.empty() ? first : &job.sites[result / job.outputs.size()];
  if (job.marks.size() < 3) return {{first, site}};
  std::vector<SitePair> choices =
      job.marks.size() == 4 ? diagonals(job) : std::vector<SitePair>{{first, &job.marks[2]}};
  if (!job.sites.empty()) choices.insert(choices.end(), {{first, site}, {site, &job.marks[2]}});
  return choices;
}

}  // namespace

Job prepare(const Map& map, const Settings& settings) {
  if (map.half_plane && map.strip) throw InputError("give a half-plane or a strip, not both");
  const std::optional<Triple>& triple = map.strip ? map.strip : map.half_plane;
  const bool exterior = map.exterior || (!triple && std::holds_alternative<OntoExterior>(map.onto));
  Job job{opened(map.domain, exterior, settings),
          MapFormula{normalisation_of(map), map.strip.has_value()},
          {{"map", true, true}}};
  job.may_diverge = true;
  if (map.derivative) job.outputs.push_back({"derivative", false, true, true});
  if (triple) {
    mark_corners(job, *triple);
  } else if (const auto* disk = std::get_if<OntoDisk>(&map.onto)) {
    job.marks.push_back(inside_site(job, disk->at, "the point"));
  } else if (const auto* rectangle = std::get_if<OntoRectangle>(&map.onto)) {
    mark_corners(job, rectangle->corners);
  } else {
    inside_site(job, "inf", "the point");
  }
  set_map_points(job, map);
  job.strips = strips_of_map;
  // The image of a point in a disk is wanted only to some decimal places.
  job.may_crowd = job.marks.size() >= 3 || (map.derivative && !map.inverse);
  place_centre(job, settings, job.marks.size() == 1 ? job.marks.data() : nullptr);
  return job;
}

}  // namespace confinv::detail
