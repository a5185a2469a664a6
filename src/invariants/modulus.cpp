// The modulus of the quadrilateral with four marks, which is that of the model with their images.

#include "invariants/placing.hpp"
#include "invariants/rectangle_search.hpp"

namespace confinv::detail {
namespace {

struct ModulusFormula {
  ModulusMethod method;

  template <Scalar T>
  Samples<T> operator()(const Job& job, const ConformalMap<T>& map, const MapSource<T>& engine) const {
    const std::vector<Complex<T>> images = map.images(job.marks);
    const Quadrilateral<T> quadrilateral(map.model(), images, job.clockwise);
    const T& crowding = quadrilateral.crowding();
    Samples<T> samples{{no_sample<T>()}};
    Sample<T>& result = samples.results.front();
    if (isfinite(crowding))
      result =
          real_sample<T>(quadrilateral.modulus(), 2 * quadrilateral.sensitivity() * crowding, 2 * crowding);
    if (method == ModulusMethod::direct) return samples;

    // With fewer digits left than this, the search would follow rounding.
    constexpr Digits least_left{2};
    if (!(Digits{magnitude(crowding)} < map.errors().digits() - least_left))
      return {{no_sample<T>()}, {T(1)}};
    const Sample<T> found =
        RectangleSearch<T>(map.model(), images, job.clockwise, engine, map.errors()).run(samples);
    result = {found.value, result.gain + found.gain, result.loss + found.loss, found.slack};
    return samples;
  }
};

}  // namespace

Job prepare(const Modulus& modulus, const Settings& settings) {
  Job job{opened(modulus.domain, modulus.exterior, settings), ModulusFormula{modulus.method}, {{"modulus"}}};
  if (modulus.method == ModulusMethod::iteration) job.other_sides = 4;
  job.is_a_length = true;
  job.strips = [](const Job& own, std::size_t /*result*/) { return diagonals(own); };
  mark_corners(job, modulus.corners);
  place_centre(job, settings);
  return job;
}

}  // namespace confinv::detail
