#include "sc/prevertices.hpp"

namespace confinv::detail {
namespace {

/// The corners of a way round the origin between two points of about one size: straight, or by a right angle
/// to this side first.
Balls way_round(const Ball& from, const Ball& to, bool counterclockwise) {
  if ((to / from).near().re > 0) return {from, to};
  return {from, counterclockwise ? times_i(from) : -times_i(from), to};
}

void along_way(const Integrand& integrand, const Balls& way, Integral& sum) {
  for (std::size_t k = 1; k < way.size(); ++k) integrand.along_segment(way[k - 1], way[k], sum);
}

}  // namespace

Integrand Prevertices::integrand(std::size_t anchor) const {
  const Balls places = plane_.anchors_from(anchor);
  std::vector<Singularity> singularities;
  for (std::size_t k = 0; k < exponents_.size(); ++k) singularities.push_back({places[k], exponents_[k]});
  if (plane_.pole()) {
    singularities.push_back({places.back(), -2, true});
    singularities.push_back({places.back() - 2 * times_i(im(plane_.pole()->offset)), -2, true});
  }
  return {std::move(singularities), anchor};
}

void Prevertices::add_by_places(std::size_t anchor, Balls by_place, Balls& gradient) const {
  const std::size_t n = exponents_.size();
  if (const auto& pole = plane_.pole()) {
    const Ball upper = by_place[n] * pole->offset;
    const Ball lower = by_place[n + 1] * conj(pole->offset);
    gradient[n - 1] += upper + lower;
    gradient[n] += times_i(upper - lower);
    by_place[pole->anchor] += by_place[n] + by_place[n + 1];
  }
  // A gap moves all that lies beyond it.
  Ball beyond;
  for (std::size_t k = n - 1; k > anchor; --k)
    gradient[k - 1] += (beyond += by_place[k]) * plane_.gaps()[k - 1];
  beyond = 0;
  for (std::size_t k = 0; k < anchor; ++k) gradient[k] -= (beyond += by_place[k]) * plane_.gaps()[k];
}

double Prevertices::clear_level(std::size_t k) const {
  const Balls& gaps = plane_.gaps();
  return std::min(gaps[k - 1].log2_size(), gaps[std::min(k, gaps.size() - 1)].log2_size()) - 1;
}

Graded Prevertices::toward(std::size_t from, std::size_t neighbour, const Ray* target,
                           bool with_gradient) const {
  const std::size_t n = exponents_.size();
  const std::size_t places = with_gradient ? n + (plane_.pole() ? 2 : 0) : 0;
  const std::size_t gap = std::min(from, neighbour);
  const Ball half = plane_.gaps()[gap] / (from < neighbour ? 2 : -2);
  Graded result{0, Balls(with_gradient ? places - 1 : 0)};

  const Integrand near = integrand(from);
  Integral first{0, Balls(places)};
  const Ray out(half);
  near.along_ray(out, -unbounded, out.level(), first);
  result.value = first.value;
  if (with_gradient) {
    add_by_places(from, std::move(first.by_place), result.gradient);
    // The end of this part moves with the gap.
    if (target == nullptr) result.gradient[gap] += near.at(half) * half;
  }
  if (target == nullptr) return result;

  const Integrand far = integrand(neighbour);
  Integral second{0, Balls(places)};
  const Ray in(-half);
  const double level = clear_level(neighbour);
  far.along_ray(in, in.level(), level, second);
  along_way(far, way_round(in.at(level), target->at(level), neighbour < from), second);
  far.along_ray(*target, level, target->level(), second);
  result.value += second.value;
  if (with_gradient) {
    add_by_places(neighbour, std::move(second.by_place), result.gradient);
    // So do the end of the first part and the start of the second.
    result.gradient[gap] += 2 * near.at(half) * half;
  }
  return result;
}

Graded Prevertices::part_of_side(std::size_t from, int part, bool with_gradient) const {
  if (!infinite_[from + 1]) return toward(from + part, from + 1 - part, nullptr, with_gradient);
  // The two parts meet above the prevertex of infinity.
  const Ray above(Ray(Ball::i()).at(clear_level(from + 1)));
  return toward(part == 0 ? from : from + 2, from + 1, &above, with_gradient);
}

/// (p − p̄) Σ βₖ/(p − xₖ) − 2, which is the logarithmic derivative of g·(w − p)² at p, times p − p̄.
Graded Prevertices::residue(bool with_gradient) const {
  const std::size_t n = exponents_.size();
  const HalfPlanePoint& pole = *plane_.pole();
  const Balls places = plane_.anchors_from(n);
  const Ball height = 2 * times_i(im(pole.offset));
  Ball sum;
  Balls by_place(n + 2);
  for (std::size_t k = 0; k < n; ++k) {
    sum -= exponents_[k] / places[k];
    by_place[k] = height * exponents_[k] / square(places[k]);
    by_place[n] -= by_place[k];
  }
  by_place[n] += sum;
  by_place[n + 1] = -sum;
  Graded result{height * sum - 2, Balls(with_gradient ? n + 1 : 0)};
  if (with_gradient) add_by_places(pole.anchor, std::move(by_place), result.gradient);
  return result;
}

std::size_t Prevertices::start_of(const HalfPlanePoint& w) const {
  if (w.anchor == exponents_.size()) return plane_.pole()->anchor;
  return infinite_[w.anchor] ? w.anchor - 1 : w.anchor;
}

Ball Prevertices::around_pole(const Ray& target) const {
  const HalfPlanePoint& pole = *plane_.pole();
  const Ray out(pole.offset / 2);
  Integral sum;
  integrand(pole.anchor).along_ray(out, -unbounded, out.level(), sum);
  const Ball from = -pole.offset / 2;
  const Ball to = target.at(out.level());
  const Balls way = way_round(from, to, (to / from).near().im > 0);
  for (const Ball& corner : way)
    require(im(pole.offset + corner).is_positive(), "the way round the pole lies in the half-plane");
  const Integrand about = integrand(exponents_.size());
  along_way(about, way, sum);
  about.along_ray(target, out.level(), target.level(), sum);
  return sum.value;
}

Ball Prevertices::integral_to(const HalfPlanePoint& w) const {
  const Ray target(w.offset);
  if (w.anchor == exponents_.size() || infinite_[w.anchor]) {
    require(w.offset.is_nonzero(), "the point is not the image of infinity");
    return w.anchor == exponents_.size() ? around_pole(target)
                                         : toward(start_of(w), w.anchor, &target, false).value;
  }
  Integral sum;
  integrand(w.anchor).along_ray(target, -unbounded, target.level(), sum);
  return sum.value;
}

}  // namespace confinv::detail
