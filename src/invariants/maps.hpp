#pragma once

#include <confinv/detail/bie/map/inverse.hpp>
#include <confinv/errors.hpp>
#include "invariants/images.hpp"

namespace confinv::detail {

/// The derivative of the whole map at a place, and its relative error for an error of 1 in F.
template <Scalar T>
std::pair<Complex<T>, T> whole_derivative(const UserPlane<T>& plane, const Anchored<T>& z,
                                          const Local<T>& local, const Passage<T>& passage) {
  const Complex<T> stretch = plane.stretch(z);
  return {passage.derivative * local.derivative * conj(unit(stretch)) / abs(stretch),
          passage.derivative_loss + local.derivative_gain / abs(local.derivative) + plane.stretch_loss(z)};
}

template <Scalar T, Image<T> I>
void map_forward(const MapTask& task, const Job& job, const DiskMap<T>& map, const I& image,
                 Samples<T>& samples) {
  const UserPlane<T> plane(map);
  const std::vector<Complex<T>> disk = map.at(job.sites);
  parallel_each(job.size(), task.derivative ? 1 : grain<T> / 16, [&](std::size_t k) {
    Sample<T>* out = &samples.results[k * job.outputs.size()];
    const Trait& trait = job.traits[k];
    const Passage<T> passage = trait.mark >= 0 && !task.derivative ? Passage<T>{} : image.forward(disk[k]);
    out[0] = {passage.image, passage.gain, image.loss()};
    if (trait.mark >= 0)
      out[0] = {image.image_of_mark(trait.mark), trait.mark < 2 ? T(0) : image.loss(), image.loss()};
    if (!task.derivative || !trait.needs_derivative()) return;
    const Anchored<T> z = map.place(job.sites[k]);
    const Local<T> local = map.local(z);
    const auto [derivative, loss] = whole_derivative(plane, z, local, passage);
    out[1] = {derivative, abs(derivative) * loss, passage.derivative_loss + plane.stretch_loss(z)};
    if (trait.derivative == Trait::Derivative::rough)
      out[1].slack = 30 * abs(derivative) * local.spacing / map.domain().corners[z.anchor].radius;
  });
}

template <Scalar T, Image<T> I>
class InverseSampler {
 public:
  InverseSampler(const MapTask& task, const Job& job, const DiskMap<T>& map, const I& image,
                 const Discretisation& discretisation)
      : task_(task),
        job_(job),
        map_(map),
        image_(image),
        plane_(map),
        inverse_(map),
        trusted_(!discretisation.pinned_mesh),
        noise_(power_of_ten<T>(add_magnitudes(-discretisation.digits, rounding_noise(map)))) {}

  void run(Samples<T>& samples) const {
    std::vector<char> moved(job_.size());
    parallel_each(job_.size(), 1,
                  [&](std::size_t k) { moved[k] = at(k, &samples.results[k * job_.outputs.size()]); });
    for (std::size_t k = 0; k < moved.size(); ++k) {
      if (moved[k] != 0) samples.moved.push_back(k);
    }
  }

 private:
  /// Returns whether the point lay beyond the image, and so was moved or skipped.
  bool at(std::size_t k, Sample<T>* out) const {
    const Complex<T> given = from_mpfr<T>(with_guard_digits<T>(1, [&] { return evaluate(job_.images[k]); }));
    const Confined<T> confined = image_.confined(given);
    const T solve_error = 100 * noise_ * image_.loss();
    if (trusted_ && job_.selection && confined.excess > solve_error) return true;
    if (trusted_ && !job_.selection && !(confined.excess < T(1e-3) + solve_error)) {
      throw GeometryError("the point " + in_quotes(job_.images[k].text()) +
                          " lies outside the image of the map");
    }
    const bool is_corner = job_.marks.size() == 4 && (job_.traits[k].mark >= 0 || is_zero(confined.point));
    if (is_corner) {
      const Anchored<T> z = map_.place(job_.marks[std::max<int>(job_.traits[k].mark, 0)]);
      out[0] = {plane_.point(z), abs(plane_.stretch(z)), T(1)};
      if (task_.derivative) out[1] = no_sample<T>();
    } else {
      solve(image_.backward(confined.point), out);
    }
    if (!job_.traits[k].needs_derivative()) out[1] = {};
    return confined.excess > solve_error;
  }

  /// The distance from a convex corner within which Φ changes by less than `change`. Φ′ vanishes at the
  /// corner, so no linear estimate holds there.
  [[nodiscard]] T corner_blur(std::uint32_t vertex, const T& change) const {
    const Corner& corner = map_.domain().corners[vertex];
    const Side<double>& side = job_.region->index().boundary().sides[vertex];
    const Point probe =
        side.at(0, std::pow(corner.radius / 2 / abs(side.tangent(0)), 1.0 / side.order(0))).value;
    const double there = magnitude(abs(map_.local({vertex, from_point<T>(probe)}).derivative)) +
                         std::log10(abs(probe) / corner.exponent);
    return abs(probe) * power_of_ten<T>((magnitude(change) - there) / corner.exponent);
  }

  void solve(const Passage<T>& passage, Sample<T>* out) const {
    const auto [z, local, miss] = inverse_.at(passage.w, noise_);
    const Corner& corner = map_.domain().corners[z.anchor];
    // At a corner where Φ grows as r^λ, a Newton step falls short by the factor λ.
    const bool at_corner = abs(z.offset) < T(corner.radius / 2);
    const T reach = (at_corner ? 2 + 2 * corner.exponent : 2.0) / abs(local.derivative);
    const T w_gain = isfinite(passage.derivative) ? passage.gain / abs(passage.derivative) : image_.loss();
    const T scale = at_corner ? T(corner.radius) : local.spacing;
    const T stretch = abs(plane_.stretch(z));
    if (at_corner && corner.exponent > 1 && !corner.is_flat()) {
      if (const T blur = corner_blur(z.anchor, miss + noise_ * w_gain); abs(z.offset) < 2 * blur) {
        out[0] = {plane_.point(z), stretch, image_.loss(),
                  blur < scale / 32 ? 4 * stretch * blur : T(unbounded)};
        if (task_.derivative) out[1] = no_sample<T>();
        return;
      }
    }
    out[0] = {plane_.point(z), stretch * (1 + reach * w_gain), image_.loss() + reach * w_gain / scale,
              stretch * reach * miss};
    if (!(reach * miss < scale / 16)) out[0].slack = T(unbounded);
    if (!task_.derivative) return;
    const auto [derivative, loss] = whole_derivative(plane_, z, local, passage);
    const T size = 1 / abs(derivative);
    const T bending =
        (1 + corner.exponent) *
            (1 / local.spacing +
             (at_corner && (corner.is_singular() || !corner.is_flat()) ? 1 / abs(z.offset) : T(0))) +
        plane_.stretch_loss(z);
    const T whole_loss = loss + reach * w_gain * bending;
    out[1] = {conj(unit(derivative)) * size, size * whole_loss, whole_loss, size * reach * miss * bending};
  }

  const MapTask& task_;
  const Job& job_;
  const DiskMap<T>& map_;
  const I& image_;
  UserPlane<T> plane_;
  InverseMap<T> inverse_;
  bool trusted_;  ///< to know its image's size, which a pinned mesh may have far wrong
  T noise_;
};

template <Scalar T>
Samples<T> sample(const MapTask& task, const Job& job, const DiskMap<T>& map,
                  const Discretisation& discretisation) {
  Samples<T> samples{std::vector<Sample<T>>(job.size() * job.outputs.size())};
  const auto run = [&]<Image<T> I>(const I& image) {
    if (!(magnitude(image.loss()) < std::min(discretisation.digits, precision_digits<T>()))) {
      std::ranges::fill(samples.results, no_sample<T>());
    } else if (task.inverse) {
      InverseSampler<T, I>(task, job, map, image, discretisation).run(samples);
    } else {
      map_forward(task, job, map, image, samples);
    }
  };
  if (job.marks.size() == 4) {
    run(RectangleImage<T>(job, map));
  } else {
    run(RoundImage<T>(task, job, map));
  }
  return samples;
}

}  // namespace confinv::detail
