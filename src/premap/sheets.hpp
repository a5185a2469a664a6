#pragma once

#include <confinv/detail/geometry/boundary_index.hpp>

namespace confinv::detail {

/// Two points that are not in a domain. One with no offset is the tip of a slit or notch.
using BranchPoints = std::array<AnchoredPoint, 2>;

/// The direction of √((z − b)(z − c)) in a domain, followed by continuity along its boundary. In an unbounded
/// domain the root is about z far away.
class Sheets {
 public:
  /// It refers to the index. `sense` is the domain's side of the boundary. Throws BoundaryDefect if a point
  /// lies on the boundary, other than at a tip, or if the root has no single value.
  Sheets(const BoundaryIndex& index, int sense, const BranchPoints& points);

  [[nodiscard]] const Point& on_boundary(const Branch& branch, double s) const {
    return stretch_at(branch, s).sheet;
  }
  /// At a point of the domain, reached by the straight way from its foot.
  [[nodiscard]] Point in_domain(const AnchoredPoint& point, const Foot& foot) const;
  [[nodiscard]] bool is_tip(std::uint32_t vertex) const { return is_at(0, vertex) || is_at(1, vertex); }

 private:
  /// A part of a branch that is short beside its distance from either point.
  struct Stretch {
    double end;  ///< its larger parameter
    AnchoredPoint middle;
    Point sheet{};
  };

  [[nodiscard]] bool is_at(int k, std::uint32_t vertex) const {
    return points_[k].anchor == vertex && is_zero(points_[k].offset);
  }
  [[nodiscard]] Point arm(int k, const AnchoredPoint& z) const {
    return index_.from(points_[k].anchor, z) - points_[k].offset;
  }
  [[nodiscard]] const Stretch& stretch_at(const Branch& branch, double s) const;
  [[nodiscard]] Point far_sheet(const AnchoredPoint& point) const;
  [[nodiscard]] Point continued(const AnchoredPoint& point, const Foot& foot) const;
  void divide(const Chord& chord, int depth);
  void follow();
  [[nodiscard]] bool needs_flip() const;

  const BoundaryIndex& index_;
  int sense_;
  BranchPoints points_;
  std::vector<std::vector<Stretch>> stretches_;  ///< of each branch, from its vertex
};

}  // namespace confinv::detail
