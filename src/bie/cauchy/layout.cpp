#include "bie/cauchy/layout.hpp"

#include "bie/cauchy/tuning.hpp"

namespace confinv::detail {
namespace {

/// The series fall off like ratio^terms only between points on the very rims of two disks. A whole sum
/// is measured to do better than that by these bits.
constexpr Bits spare_bits{6};
/// A box's own expansion serves many links, and is kept this much better than any one of them.
constexpr Bits box_guard_bits{2};
/// Every series has these terms beyond its estimate: one for rounding down, and one for the constant.
constexpr Index least_terms = 2;
/// A leaf is taken point by point only if it is this much wider than the other box, and only if the series
/// has fewer terms than this many for each point of that box, since a term is cheaper than a direct pair.
constexpr double pointwise_width = 2;
constexpr Index terms_a_direct_pair = 2;
/// Without expansions a leaf has the root of this many times the points, which keeps both levels of a sum
/// short.
constexpr std::size_t direct_leaf_factor = 8;
/// Targets that outnumber the sources by the first factor meet few of them, and do better in leaves that are
/// larger by the second. Translations then cost little beside them, so the sources get small leaves.
constexpr std::size_t many_targets = 4;
constexpr Index target_leaf_factor = 8;
constexpr Index small_source_leaf = 2 * widest_vector;
/// A task has this many links for each leaf's worth of its points, so that tasks of both kinds are alike in
/// size.
constexpr Index links_a_leaf = 8;

Index terms_for(double ratio, Bits bits) {
  return least_terms + static_cast<Index>(std::max(bits - spare_bits, Bits{1}).count / -std::log2(ratio));
}

Stage into_tasks(std::vector<Link> links, std::size_t task_size) {
  std::ranges::stable_sort(links, {}, &Link::to);
  Stage stage;
  for (const Link& link : links) {
    const bool full =
        stage.empty() || (stage.back().size() >= task_size && stage.back().back().to != link.to);
    if (full) stage.emplace_back();
    stage.back().push_back(link);
  }
  // Links that share a vector take as many terms as the neediest of them.
  for (auto& task : stage) std::ranges::stable_sort(task, std::greater{}, &Link::terms);
  return stage;
}

/// The terms that each box needs, from its clearance: the distance from its centre to the nearest point that
/// its expansion links it with. A box inherits its parent's links.
std::vector<Index> terms_of_boxes(const Tree& tree, const std::vector<Point>& anchors,
                                  std::vector<double> clearance, Bits bits, Index most) {
  std::vector<Index> terms(tree.boxes.size());
  for (std::size_t b = 0; b < terms.size(); ++b) {
    const Box& box = tree.boxes[b];
    terms[b] = std::min(most, terms_for(box.radius / clearance[b], bits + box_guard_bits));
    for (Index c = box.child; !box.is_leaf() && c < box.child + 2; ++c) {
      clearance[c] = std::min(clearance[c], clearance[b] - abs(separation(anchors, box, tree.boxes[c])));
    }
  }
  return terms;
}

/// Child-to-parent links, grouped by the parent's height.
std::vector<Stage> upward_stages(const Tree& tree, const std::vector<Index>& terms, std::size_t task_size) {
  std::vector<Index> height(tree.boxes.size());
  std::vector<std::vector<Link>> levels;
  for (auto b = static_cast<Index>(tree.boxes.size()); b-- > 0;) {
    const Index child = tree.boxes[b].child;
    if (child == 0) continue;
    height[b] = 1 + std::max(height[child], height[child + 1]);
    if (levels.size() < height[b]) levels.resize(height[b]);
    for (const Index c : {child, child + 1}) levels[height[b] - 1].push_back({c, b, terms[b]});
  }
  std::vector<Stage> stages;
  stages.reserve(levels.size());
  for (auto& level : levels) stages.push_back(into_tasks(std::move(level), task_size));
  return stages;
}

/// The same links the other way.
std::vector<Stage> reversed(std::vector<Stage> stages) {
  std::ranges::reverse(stages);
  for (Stage& stage : stages) {
    for (auto& task : stage) {
      for (Link& link : task) std::swap(link.from, link.to);
    }
  }
  return stages;
}

void append_runs(const PointSet<double>& points, const Tree& tree, const Box& box, std::vector<Run>& runs) {
  const auto anchor_at = [&](Index j) { return points.anchor[tree.order[j]]; };
  if (box.is_leaf() && anchor_at(box.begin) == anchor_at(box.end - 1)) {
    runs.push_back({box.begin, box.end, anchor_at(box.begin)});
    return;
  }
  for (Index j = box.begin; j < box.end; ++j) {
    if (j == box.begin || runs.back().anchor != anchor_at(j)) runs.push_back({j, j, anchor_at(j)});
    ++runs.back().end;
  }
}

/// Walks both trees at once, and gives each pair of boxes the cheapest treatment that is accurate.
class Traversal {
 public:
  Traversal(const PointSet<double>& sources, const PointSet<double>& targets, Bits bits, double opening,
            Layout& layout)
      : sources_(sources), targets_(targets), bits_(bits), opening_(opening), layout_(layout) {
    source_clearance.assign(layout.sources.boxes.size(), unbounded);
    target_clearance.assign(layout.targets().boxes.size(), unbounded);
    for (pairs_ = {{0, 0}}; !pairs_.empty();) {
      const auto [from, to] = pairs_.back();
      pairs_.pop_back();
      visit(from, to);
    }
  }

  std::vector<Link> across;
  std::vector<Link> gathered;
  std::vector<double> source_clearance;
  std::vector<double> target_clearance;

 private:
  void visit(Index from, Index to) {
    const Box& source = layout_.sources.boxes[from];
    const Box& target = layout_.targets().boxes[to];
    const double distance = abs(separation(sources_.anchors, source, target));
    const double ratio = (source.radius + target.radius) / distance;
    if (ratio <= opening_) {
      source_clearance[from] = std::min(source_clearance[from], distance - target.radius);
      target_clearance[to] = std::min(target_clearance[to], distance - source.radius);
      across.push_back({from, to, terms_for(ratio, bits_)});
      return;
    }
    const bool source_is_wider = source.radius > target.radius;
    if (source_is_wider && source.is_leaf()) {
      if (const Index terms =
              pointwise_terms(sources_, layout_.sources, source, target, target_clearance[to]);
          terms > 0) {
        gathered.push_back({from, to, terms});
        return;
      }
    } else if (!source_is_wider && target.is_leaf()) {
      if (const Index terms =
              pointwise_terms(targets_, layout_.targets(), target, source, source_clearance[from]);
          terms > 0) {
        layout_.multipoles[to].push_back({from, to, terms});
        return;
      }
    }
    if (source.is_leaf() && target.is_leaf()) {
      append_runs(sources_, layout_.sources, source, layout_.near[to]);
    } else if (target.is_leaf() || (source_is_wider && !source.is_leaf())) {
      pairs_.insert(pairs_.end(), {{source.child, to}, {source.child + 1, to}});
    } else {
      pairs_.insert(pairs_.end(), {{from, target.child}, {from, target.child + 1}});
    }
  }

  /// The terms with which the small box's expansion serves each point of a wide leaf, or 0 if it cannot or
  /// direct sums are cheaper. Graded points need this: their leaves are far wider than their distance apart.
  [[nodiscard]] Index pointwise_terms(const PointSet<double>& points, const Tree& tree, const Box& wide,
                                      const Box& small, double& clearance) const {
    if (wide.radius < pointwise_width * small.radius) return 0;
    double nearest = unbounded;
    for (Index j = wide.begin; j < wide.end; ++j) {
      nearest = std::min(nearest, norm(points.minus(tree.order[j], small.anchor, small.centre)));
    }
    const double ratio = small.radius / std::sqrt(nearest);
    if (ratio > opening_) return 0;
    const Index terms = terms_for(ratio, bits_);
    if (terms >= terms_a_direct_pair * small.size()) return 0;
    clearance = std::min(clearance, std::sqrt(nearest));
    return terms;
  }

  const PointSet<double>& sources_;
  const PointSet<double>& targets_;
  Bits bits_;
  double opening_;
  Layout& layout_;
  std::vector<std::pair<Index, Index>> pairs_;
};

/// Without expansions, leaves serve only to share out the work and to break up long sums.
Index leaf_size_for(const PointSet<double>& points, SumMethod method, const Tuning& tuning) {
  if (method == SumMethod::multipole) return tuning.leaf_size;
  return std::max(least_leaf_vectors * widest_vector,
                  static_cast<Index>(std::sqrt(direct_leaf_factor * points.size())));
}

bool has_many_targets(const PointSet<double>& sources, const PointSet<double>* targets, SumMethod method) {
  return method == SumMethod::multipole && targets != nullptr &&
         targets->size() > many_targets * sources.size();
}

}  // namespace

Layout::Layout(const PointSet<double>& source_points, const PointSet<double>* target_points, SumMethod method,
               Bits bits, const Tuning& tuning)
    : sources(source_points, has_many_targets(source_points, target_points, method)
                                 ? small_source_leaf
                                 : leaf_size_for(source_points, method, tuning)) {
  if (target_points != nullptr) {
    const Index factor = has_many_targets(source_points, target_points, method) ? target_leaf_factor : 1;
    own_targets.emplace(*target_points, factor * leaf_size_for(*target_points, method, tuning));
  }
  near.resize(targets().boxes.size());
  multipoles.resize(targets().boxes.size());
  if (method == SumMethod::all_pairs) {
    std::vector<Run> all;
    for (const Index leaf : sources.leaves) append_runs(source_points, sources, sources.boxes[leaf], all);
    for (const Index leaf : targets().leaves) near[leaf] = all;
    return;
  }

  Traversal traversal(source_points, target_points != nullptr ? *target_points : source_points, bits,
                      tuning.opening, *this);
  terms = terms_for(tuning.opening, bits);
  const std::size_t task_size = 1 + links_a_leaf * tuning.task_points / tuning.leaf_size;
  multipole_terms =
      terms_of_boxes(sources, source_points.anchors, std::move(traversal.source_clearance), bits, terms);
  local_terms =
      terms_of_boxes(targets(), source_points.anchors, std::move(traversal.target_clearance), bits, terms);
  upward = upward_stages(sources, multipole_terms, task_size);
  across = into_tasks(std::move(traversal.across), task_size);
  gathered = into_tasks(std::move(traversal.gathered), task_size);
  downward = reversed(upward_stages(targets(), local_terms, task_size));
}

}  // namespace confinv::detail
