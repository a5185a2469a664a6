#pragma once

#include <confinv/detail/scalar/complex.hpp>

#include <cstdint>
#include <vector>

namespace confinv::detail {

/// Points, each held as an anchor plus an offset. Differences subtract anchors and offsets apart, so points
/// that crowd round an anchor stay distinct however close they are.
template <class T>
struct PointSet {
  std::vector<Complex<T>> anchors;
  std::vector<std::uint32_t> anchor;  ///< for each point, its index in `anchors`
  std::vector<Complex<T>> offset;

  [[nodiscard]] std::size_t size() const { return offset.size(); }

  /// Point j less the point at `other_offset` from anchor `other_anchor`.
  [[nodiscard]] Complex<T> minus(std::size_t j, std::uint32_t other_anchor,
                                 const Complex<T>& other_offset) const {
    if (anchor[j] == other_anchor) return offset[j] - other_offset;
    return (anchors[anchor[j]] - anchors[other_anchor]) + (offset[j] - other_offset);
  }
};

/// The same numbers in another type.
template <class T, std::invocable<T> Convert>
auto converted(const std::vector<Complex<T>>& numbers, const Convert& convert) {
  std::vector<Complex<std::invoke_result_t<Convert, T>>> result;
  result.reserve(numbers.size());
  for (const auto& z : numbers) result.push_back({convert(z.re), convert(z.im)});
  return result;
}

template <class T, std::invocable<T> Convert>
PointSet<std::invoke_result_t<Convert, T>> converted(const PointSet<T>& points, const Convert& convert) {
  return {converted(points.anchors, convert), points.anchor, converted(points.offset, convert)};
}

}  // namespace confinv::detail
