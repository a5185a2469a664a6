#include "bie/cauchy/tree.hpp"
#include <confinv/detail/scalar/bounding_box.hpp>

#include <confinv/detail/scalar/parallel.hpp>

#include <span>

namespace confinv::detail {
namespace {

/// The smaller part of a box gets at least its points over this, which bounds the depth of the tree.
constexpr Index most_imbalance = 64;
/// A radius is widened by this many roundings of the centre, and by a length whose square is still a double.
constexpr double radius_roundings = 64;
constexpr double least_radius = 0x1p-490;
/// Translations divide by the shift from child to parent. So the parent's centre keeps the first share of
/// each child's radius away from that child's centre, and the second share of the longer shift.
constexpr double least_shift = 1.0 / 4;
constexpr double least_shift_ratio = 1.0 / 1024;
/// A task sorts boxes of about this many points together, since sorting a point is little work.
constexpr std::size_t points_a_task = 4 * grain<double>;

/// A point, measured from the anchor of the box that is being split.
struct Item {
  Point place;
  Index index;
};

/// A box whose points have yet to be sorted.
struct Pending {
  Index box;
  bool one_anchor;
};

BoundingBox bounds_of(std::span<const Item> items) {
  BoundingBox bounds;
  for (const Item& item : items) bounds.add(item.place);
  return bounds;
}

/// Measures the items from the anchor that one of them is nearest to, since that is where they may cluster.
/// Returns whether it is the anchor of them all.
bool measure_from_best_anchor(const PointSet<double>& points, std::span<Item> items, Box& box) {
  const Item& nearest = *std::ranges::min_element(
      items, {}, [&](const Item& item) { return extent(points.offset[item.index]); });
  box.anchor = points.anchor[nearest.index];
  bool shared = true;
  for (Item& item : items) {
    item.place = points.minus(item.index, box.anchor, {});
    shared = shared && points.anchor[item.index] == box.anchor;
  }
  return shared;
}

/// Cuts near the middle of the longer side, and returns how many items come first.
Index split(std::span<Item> items, const BoundingBox& bounds, Index leaf_size) {
  const Point sides = bounds.sides();
  const auto along = sides.re > sides.im ? &Point::re : &Point::im;
  const double middle = (bounds.low.*along + bounds.high.*along) / 2;
  const auto coordinate = [along](const Item& item) { return item.place.*along; };
  const auto upper =
      std::partition(items.begin(), items.end(), [&](const Item& item) { return coordinate(item) < middle; });

  // Neither part may be so small that leaves are near empty, or the tree of a cluster very deep.
  const auto size = static_cast<Index>(items.size());
  const Index least = std::max(leaf_size / 2, size / most_imbalance);
  const Index below = std::clamp(static_cast<Index>(upper - items.begin()), least, size - least);
  const Index count = std::max(below / widest_vector, 1U) * widest_vector;
  const auto cut = items.begin() + count;
  if (cut < upper && upper - cut < widest_vector) {
    const std::reverse_iterator last(upper);
    std::ranges::partial_sort(last, last + (upper - cut), items.rend(), std::greater{}, coordinate);
  } else if (cut < upper) {
    std::ranges::nth_element(items.begin(), cut, upper, {}, coordinate);
  }
  if (cut > upper) std::ranges::nth_element(upper, cut, items.end(), {}, coordinate);
  return count;
}

/// Widens a radius past the rounding of the centre, and keeps it from zero, as expansions divide by it.
double padded(double radius, const Point& centre) {
  return radius + radius_roundings * epsilon<double>() * (radius + extent(centre)) + least_radius;
}

void close_leaf(const PointSet<double>& points, std::span<Item> items, const BoundingBox& bounds,
                bool one_anchor, Box& box) {
  box.centre = bounds.centre();
  double reach = 0;
  for (const Item& item : items) reach = std::max(reach, norm(item.place - box.centre));
  box.radius = padded(std::sqrt(reach), box.centre);
  if (!one_anchor)
    std::ranges::stable_sort(items, {}, [&](const Item& item) { return points.anchor[item.index]; });
}

/// Finds a small disk round both children.
void enclose(const std::vector<Point>& anchors, const Box& one, const Box& other, Box& parent) {
  const Box& large = one.radius > other.radius ? one : other;
  const Box& small = one.radius > other.radius ? other : one;
  const Point between = separation(anchors, small, large);
  const double distance = abs(between);
  double shift = std::max((distance + small.radius - large.radius) / 2, large.radius * least_shift);
  const double clearance = std::max(small.radius * least_shift, shift * least_shift_ratio);
  if (std::abs(distance - shift) < clearance) shift = distance + clearance;
  parent.anchor = large.anchor;
  parent.centre = large.centre + (distance > 0 ? between / distance : Point{1, 0}) * shift;
  parent.radius =
      padded(std::max(shift + large.radius, std::abs(distance - shift) + small.radius), parent.centre);
}

}  // namespace

Tree::Tree(const PointSet<double>& points, Index leaf_size) {
  const auto size = static_cast<Index>(points.size());
  std::vector<Item> items(size);
  for (Index j = 0; j < size; ++j) items[j].index = j;
  boxes.push_back({0, size, 0, 0, {}, 0});

  // One level at a time, so that threads can share a level's boxes and still number them alike.
  for (std::vector<Pending> level{{0, false}}; !level.empty();) {
    std::vector<Index> cuts(level.size());
    const std::size_t boxes_a_task = 1 + level.size() * points_a_task / (size + 1);
    parallel_each(level.size(), boxes_a_task, [&](std::size_t k) {
      Box& box = boxes[level[k].box];
      const std::span<Item> own(items.data() + box.begin, box.size());
      if (!level[k].one_anchor) level[k].one_anchor = measure_from_best_anchor(points, own, box);
      if (box.size() > leaf_size) {
        cuts[k] = box.begin + split(own, bounds_of(own), leaf_size);
      } else {
        close_leaf(points, own, bounds_of(own), level[k].one_anchor, box);
      }
    });
    std::vector<Pending> next;
    for (std::size_t k = 0; k < level.size(); ++k) {
      const Box box = boxes[level[k].box];
      if (cuts[k] == 0) {
        leaves.push_back(level[k].box);
        continue;
      }
      const auto child = static_cast<Index>(boxes.size());
      boxes[level[k].box].child = child;
      boxes.push_back({box.begin, cuts[k], 0, box.anchor, {}, 0});
      boxes.push_back({cuts[k], box.end, 0, box.anchor, {}, 0});
      next.insert(next.end(), {{child, level[k].one_anchor}, {child + 1, level[k].one_anchor}});
    }
    level = std::move(next);
  }

  for (std::size_t b = boxes.size(); b-- > 0;) {
    if (!boxes[b].is_leaf())
      enclose(points.anchors, boxes[boxes[b].child], boxes[boxes[b].child + 1], boxes[b]);
  }
  std::ranges::sort(leaves, {}, [&](Index leaf) { return boxes[leaf].begin; });
  order.resize(size);
  for (Index j = 0; j < size; ++j) order[j] = items[j].index;
}

}  // namespace confinv::detail
