// Covers the domain with inscribed disks, and measures paths through them in digits of crowding.

#include "geometry/centre.hpp"

#include "geometry/disks.hpp"

namespace confinv::detail {
namespace {

// The centre need only be roughly the best, so these constants favour a quick choice.

/// Disks along the boundary, and sites that are sampled. Shortest paths cost the cube of their sum.
constexpr std::size_t disk_count = 48;
constexpr std::size_t most_targets = 16;

/// Mapped sides are dear to evaluate, so where only the widest disk is wanted, one in this many is tried.
constexpr std::size_t dear_stride = 4;

/// A disk of this share of the bounding box's diagonal is over two thirds of the widest that there can be.
constexpr double round_share = 0.25;

/// A disk touches a chord between these shares of it, since a vertex has no normal.
constexpr double first_touch = 0.01;
constexpr double last_touch = 0.99;

/// A disk moves by a share of its radius that starts at the first and is halved down to the second.
constexpr double longest_move = 0.8;
constexpr double shortest_move = 0.1;
/// It tries this many directions, a radian apart, and turns them a little each time so as to try new ones.
constexpr int move_directions = 6;
constexpr double turn_a_move = 0.1;
/// A move is taken if the radius gains this share of its length.
constexpr double least_move_gain = 1.0 / 4;
/// The widest disk is the likeliest centre, so it gets more moves than the others.
constexpr int moves_of_widest = 40;

/// Disks are linked if they would overlap when larger by this factor, since they only sample the domain.
constexpr double link_reach = 1.2;
/// A centre near the boundary costs nodes, so each factor of ten in its clearance counts as these digits.
constexpr double nearness_penalty = 0.4;
/// A candidate must save these digits, so that ties go to the widest disk and then to the sites.
constexpr double least_saving = 0.05;
/// The centre is rounded to a grid no coarser than this share of its disk's radius, so that it stays well
/// inside.
constexpr double rounding_share = 1.0 / 4;
/// A centre's clearance is above this share of its offset, so that double resolves it, and above the second
/// number, so that its square is far within the range of double.
constexpr double least_relative_clearance = 1e-9;
constexpr double least_clearance = 1e-100;

using Disk = InscribedDisk;

Disk disk_at(const BoundaryIndex& index, const AnchoredPoint& point) {
  const Foot foot = index.nearest(point);
  return {point, foot.inside ? foot.distance : 0};
}

/// The largest disk that touches the boundary at about some arc length.
Disk touching(const BoundaryIndex& index, double along) {
  const auto [chord, share] = chord_at(index, along);
  return touching_disk(index, index.sense(), chord.branch,
                       std::lerp(chord.s[0], chord.s[1], std::clamp(share, first_touch, last_touch)));
}

/// Moves a disk while that makes it clearly larger. On a ragged boundary every touching disk is small.
Disk grown(const BoundaryIndex& index, Disk disk, int moves) {
  for (double share = longest_move; moves > 0 && share > shortest_move; --moves) {
    Disk best = disk;
    for (int k = 0; k < move_directions; ++k) {
      const Disk trial = disk_at(index, {disk.point.anchor, disk.point.offset + cis(k + turn_a_move * moves) *
                                                                                    (share * disk.radius)});
      if (trial.radius > best.radius) best = trial;
    }
    if (best.radius > (1 + share * least_move_gain) * disk.radius) {
      disk = best;
    } else {
      share /= 2;
    }
  }
  return disk;
}

/// Shortest paths between disks, which are linked where they overlap or follow each other round the boundary.
class Paths {
 public:
  Paths(const BoundaryIndex& index, std::vector<Disk> disks, const std::vector<std::size_t>& linked_to)
      : size_(disks.size()), digits_(size_ * size_, unbounded) {
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t j = 0; j < size_; ++j) {
        const double distance =
            abs(index.from(disks[i].point.anchor, disks[j].point) - disks[i].point.offset);
        if (linked_to[i] == j || linked_to[j] == i ||
            distance < link_reach * (disks[i].radius + disks[j].radius)) {
          digits_[i * size_ + j] = digits_between(index, disks[i], disks[j]);
        }
      }
    }
    for (std::size_t via = 0; via < size_; ++via) {
      for (std::size_t i = 0; i < size_; ++i) {
        for (std::size_t j = 0; j < size_; ++j)
          digits_[i * size_ + j] = std::min((*this)(i, j), (*this)(i, via) + (*this)(via, j));
      }
    }
  }

  double operator()(std::size_t i, std::size_t j) const { return digits_[i * size_ + j]; }

 private:
  std::size_t size_;
  std::vector<double> digits_;
};

/// A site at a round number near the disk's centre, so that a symmetric domain gets its very centre.
Site site_in(const BoundaryIndex& index, const Disk& disk) {
  const double step = std::exp2(std::floor(std::log2(disk.radius * rounding_share)));
  const Point z = index.place(disk.point) / step;
  const Point shift = (Point{std::round(z.re), std::round(z.im)} - z) * step;
  const AnchoredPoint rough{disk.point.anchor, disk.point.offset + shift};
  const Foot foot = index.nearest(rough);
  const Point round =
      Point{std::round(z.re), std::round(z.im)} * step - index.boundary().vertices[foot.point.anchor];
  return {{foot.point.anchor, round}, {}, foot.distance};
}

}  // namespace

bool can_be_centre(const BoundaryIndex& index, const Site& site) {
  const bool has_formula = index.boundary().has_formula();
  return site.clearance > least_relative_clearance * (has_formula ? 1 : abs(site.point.offset)) &&
         site.clearance > least_clearance;
}

Centre choose_centre(const BoundaryIndex& index, std::span<const Site> sites) {
  const double spacing = index.perimeter() / disk_count;
  std::vector<Disk> disks(disk_count);
  std::vector<std::size_t> linked_to;
  const bool dear = index.boundary().sides.front().curve && !index.boundary().has_formula();
  if (sites.empty() && dear) {
    // An opened slit or plate is nearly a circle, in which a search would visit every chord at each step.
    const Disk middle = disk_at(index, {0, (index.low() + index.high()) / 2 - index.boundary().vertices[0]});
    if (middle.radius > round_share * index.diameter()) return {site_in(index, middle)};
  }
  for (std::size_t k = 0; k < disk_count; k += sites.empty() && dear ? dear_stride : 1) {
    disks[k] = touching(index, (static_cast<double>(k) + 0.5) * spacing);
    if (index.boundary().sides.size() > disk_count) disks[k] = grown(index, disks[k], 8);
    disks[k].radius = std::max(disks[k].radius, boundary_width);
    linked_to.push_back((k + 1) % disk_count);
  }
  const Disk widest = grown(index, std::ranges::max(disks, {}, &Disk::radius), moves_of_widest);
  if (sites.empty()) return {site_in(index, widest)};

  // A point of the boundary stands for itself as a disk as large as its neighbour's.
  std::vector<const Site*> targets;
  for (std::size_t k = 0; k < std::min(sites.size(), most_targets); ++k) {
    const Site& site = *targets.emplace_back(&sites[k * sites.size() / std::min(sites.size(), most_targets)]);
    linked_to.push_back(
        std::min(disk_count - 1, static_cast<std::size_t>(index.nearest(site.point).along / spacing)));
    disks.push_back({site.point, site.on_boundary() ? disks[linked_to.back()].radius : site.clearance});
  }
  linked_to.push_back(std::ranges::max_element(disks.begin(), disks.begin() + disk_count, {}, &Disk::radius) -
                      disks.begin());
  disks.push_back(widest);
  const Paths paths(index, disks, linked_to);

  Centre best{{}, unbounded};
  double best_score = unbounded;
  for (std::size_t k = disks.size(); k-- > 0;) {
    const Site* target = k >= disk_count && k + 1 < disks.size() ? targets[k - disk_count] : nullptr;
    if (target != nullptr ? target->on_boundary() || !can_be_centre(index, *target)
                          : disks[k].radius <= boundary_width)
      continue;
    const double crowding = crowding_among(
        targets, [&](std::size_t a) { return paths(k, disk_count + a); },
        [&](std::size_t a, std::size_t b) { return paths(disk_count + a, disk_count + b); });
    const double score = crowding + nearness_penalty * std::log10(widest.radius / disks[k].radius);
    if (score > best_score - least_saving) continue;
    best_score = score;
    best = {target != nullptr ? *target : site_in(index, disks[k]), crowding};
  }
  return best;
}

}  // namespace confinv::detail
