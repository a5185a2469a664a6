#pragma once

#include "bie/cauchy/tree.hpp"

#include <confinv/detail/bie/cauchy/plan.hpp>

#include <optional>

namespace confinv::detail {

/// What suits one arithmetic.
struct Tuning {
  Index leaf_size;
  double opening;     ///< boxes are apart when their radii add up to this share of their distance, at most
  Index task_points;  ///< a thread is worth waking for this many points
};

/// One box's influence on another, with the number of terms that their distance calls for.
struct Link {
  Index from;
  Index to;
  Index terms;
};

/// Sorted sources that share an anchor.
struct Run {
  Index begin;
  Index end;
  Index anchor;
};

/// Links cut into tasks. No two tasks write to the same box.
using Stage = std::vector<std::vector<Link>>;

/// The part of a plan that is the same in every arithmetic: who acts on whom, and through what.
struct Layout {
  Layout(const PointSet<double>& source_points, const PointSet<double>* target_points, SumMethod method,
         Bits bits, const Tuning& tuning);

  [[nodiscard]] const Tree& targets() const { return own_targets ? *own_targets : sources; }

  Tree sources;
  std::optional<Tree> own_targets;
  Index terms = 0;                     ///< the most of any expansion; 0 where all pairs are summed directly
  std::vector<Index> multipole_terms;  ///< for each source box
  std::vector<Index> local_terms;      ///< for each target box

  std::vector<Stage> upward;    ///< multipole to multipole, leaves first
  Stage across;                 ///< multipole to local
  Stage gathered;               ///< the points of a wide leaf to the local expansion of a small box
  std::vector<Stage> downward;  ///< local to local, root first

  // For each target box:
  std::vector<std::vector<Link>> multipoles;  ///< small boxes whose expansions a wide leaf evaluates
  std::vector<std::vector<Run>> near;         ///< sources that a leaf sums directly
};

}  // namespace confinv::detail
