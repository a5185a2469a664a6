#pragma once

// A tree of rectangles round runs of consecutive chords. Each is turned to fit its run, so that long slanting
// spikes side by side stay apart. The upright boxes of an R-tree would all overlap there.

#include <confinv/detail/scalar/complex.hpp>

#include <queue>
#include <span>
#include <vector>

namespace confinv::detail {

/// A segment, and the distance by which its curve may stray from it.
struct Streak {
  std::array<Point, 2> ends;
  double margin;
};

struct TurnedBox {
  Point centre;
  Point axis;  ///< of length 1
  Point half;  ///< of the sides, along that axis and across it

  /// Along the principal axis of their ends.
  static TurnedBox round(std::span<const Streak> streaks);

  [[nodiscard]] double distance(const Point& point) const {
    const Point seen = (point - centre) * conj(axis);
    return abs(Point{std::max(0.0, std::abs(seen.re) - half.re), std::max(0.0, std::abs(seen.im) - half.im)});
  }

  /// Whether the other lies wholly beyond one of its sides.
  [[nodiscard]] bool keeps_out(const TurnedBox& other) const;
};

class ChordTree {
 public:
  explicit ChordTree(std::span<const Streak> streaks);

  /// Visits the index of each streak whose box is within `radius` of a point, the nearer branch first.
  /// `visit` may lower the radius, and a negative one ends the search.
  void each_near(const Point& point, const double& radius,
                 const std::invocable<std::size_t> auto& visit) const {
    if (boxes_.front().distance(point) <= radius) descend(root(), point, radius, visit);
  }

  /// The same, in the order of the distances, for as long as `visit` returns true.
  void outward(const Point& point, double radius, const std::predicate<std::size_t> auto& visit) const {
    using Entry = std::pair<double, Run>;
    const auto farther = [](const Entry& a, const Entry& b) { return a.first > b.first; };
    std::priority_queue<Entry, std::vector<Entry>, decltype(farther)> queue(farther);
    for (queue.emplace(0, root()); !queue.empty() && queue.top().first <= radius;) {
      const Run run = queue.top().second;
      queue.pop();
      if (run.size == 1) {
        if (!visit(run.first)) return;
        continue;
      }
      for (const Run& half : run.halves()) queue.emplace(boxes_[half.box].distance(point), half);
    }
  }

  /// Visits the index of each streak whose box meets this one.
  void each_meeting(const TurnedBox& box, const std::invocable<std::size_t> auto& visit) const {
    for (std::vector<Run> runs{root()}; !runs.empty();) {
      const Run run = runs.back();
      runs.pop_back();
      if (boxes_[run.box].keeps_out(box) || box.keeps_out(boxes_[run.box])) continue;
      if (run.size == 1) {
        visit(run.first);
        continue;
      }
      const auto [low, high] = run.halves();
      runs.insert(runs.end(), {high, low});
    }
  }

 private:
  /// Its box is followed by those of its first half, and then those of the second.
  struct Run {
    std::size_t box;
    std::size_t first;
    std::size_t size;

    [[nodiscard]] std::array<Run, 2> halves() const {
      const std::size_t low = size / 2;
      return {{{box + 1, first, low}, {box + 2 * low, first + low, size - low}}};
    }
  };

  [[nodiscard]] Run root() const { return {0, 0, (boxes_.size() + 1) / 2}; }
  void build(const Run& run, std::span<const Streak> streaks);

  void descend(const Run& run, const Point& point, const double& radius, const auto& visit) const {
    if (run.size == 1) return visit(run.first);
    const std::array<Run, 2> halves = run.halves();
    const std::array distances{boxes_[halves[0].box].distance(point), boxes_[halves[1].box].distance(point)};
    const int nearer = distances[1] < distances[0] ? 1 : 0;
    for (const int k : {nearer, 1 - nearer}) {
      if (distances[k] <= radius) descend(halves[k], point, radius, visit);
    }
  }

  std::vector<TurnedBox> boxes_;
};

}  // namespace confinv::detail
