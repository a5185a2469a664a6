#include "ball/half_plane.hpp"

#include <algorithm>

namespace confinv::detail {

Balls HalfPlane::anchors_from(std::size_t anchor) const {
  const std::size_t n = gaps_.size() + 1;
  const std::size_t base = anchor < n ? anchor : pole_->anchor;
  Balls places(n);
  for (std::size_t k = base + 1; k < n; ++k) places[k] = places[k - 1] + gaps_[k - 1];
  for (std::size_t k = base; k > 0; --k) places[k - 1] = places[k] - gaps_[k - 1];
  if (anchor == n) {
    for (Ball& place : places) place -= pole_->offset;
    places.emplace_back();
  } else if (pole_) {
    places.push_back(places[pole_->anchor] + pole_->offset);
  }
  return places;
}

Ball HalfPlane::between(const HalfPlanePoint& from, const HalfPlanePoint& to) const {
  const Ball offsets = to.offset - from.offset;
  return from.anchor == to.anchor ? offsets : anchors_from(from.anchor)[to.anchor] + offsets;
}

Ball HalfPlane::height(const HalfPlanePoint& w) const {
  return im(w.anchor > gaps_.size() ? w.offset + pole_->offset : w.offset);
}

HalfPlanePoint HalfPlane::settled(const HalfPlanePoint& w) const {
  const Balls places = anchors_from(w.anchor);
  const std::size_t n = gaps_.size() + 1;
  // Signs tell which anchor of a tight cluster is nearest, where sizes could not.
  const auto past_middle = [&](std::size_t gap) { return 2 * w.offset - places[gap] - places[gap + 1]; };
  std::size_t k = w.anchor < n ? w.anchor : pole_->anchor;
  while (k + 1 < n && past_middle(k).is_positive()) ++k;
  while (k > 0 && past_middle(k - 1).is_negative()) --k;
  if (pole_ && (w.offset - places[n]).log2_size() < (w.offset - places[k]).log2_size()) k = n;
  return k == w.anchor ? w : HalfPlanePoint{k, w.offset - places[k]};
}

HalfPlanePoint HalfPlane::tightest(std::span<const HalfPlanePoint> forms) const {
  return settled(
      *std::ranges::min_element(forms, {}, [](const HalfPlanePoint& w) { return w.offset.log2_radius(); }));
}

}  // namespace confinv::detail
