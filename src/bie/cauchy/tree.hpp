#pragma once

#include <confinv/detail/bie/cauchy/point_set.hpp>

namespace confinv::detail {

using Index = std::uint32_t;

/// The most lanes of any vector type. Every box starts at a multiple of it.
inline constexpr Index widest_vector = 8;

/// A disk that holds a run of the sorted points, and its children's disks too.
struct Box {
  Index begin = 0;
  Index end = 0;
  Index child = 0;  ///< the first of two; 0 in a leaf
  Index anchor = 0;
  Point centre;  ///< from the anchor
  double radius = 0;

  [[nodiscard]] bool is_leaf() const { return child == 0; }
  [[nodiscard]] Index size() const { return end - begin; }
};

/// A binary tree that cuts each box across its longer side. It follows a curve or a cluster at any scale.
struct Tree {
  Tree(const PointSet<double>& points, Index leaf_size);

  std::vector<Box> boxes;    ///< the root is first, and children follow their parents
  std::vector<Index> order;  ///< the points as sorted; within a leaf, those of one anchor are together
  std::vector<Index> leaves;
};

/// The centre of a less the centre of b.
inline Point separation(const std::vector<Point>& anchors, const Box& a, const Box& b) {
  return (anchors[a.anchor] - anchors[b.anchor]) + (a.centre - b.centre);
}

}  // namespace confinv::detail
