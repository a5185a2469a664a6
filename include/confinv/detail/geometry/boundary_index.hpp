#pragma once

#include <confinv/detail/geometry/side.hpp>
#include <confinv/detail/scalar/bounding_box.hpp>
#include <confinv/limits.hpp>

#include <functional>
#include <optional>

namespace confinv::detail {

/// A point as a vertex plus an offset.
template <Scalar T>
struct Anchored {
  std::uint32_t anchor = 0;
  Complex<T> offset;
};

using AnchoredPoint = Anchored<double>;

/// Half a side: the half at one of its ends.
struct Branch {
  std::uint32_t side = 0;
  int end = 0;

  bool operator==(const Branch&) const = default;
};

/// A stretch of a branch that is nearly straight.
struct Chord {
  Branch branch;
  std::uint32_t anchor = 0;
  std::array<double, 2> s{};
  std::array<Point, 2> offset{};
  std::array<double, 2> along{};  ///< arc lengths from vertex 0
  double bend = 0;                ///< the largest angle between it and the curve

  [[nodiscard]] double length() const { return abs(offset[1] - offset[0]); }
  /// The curve stays this close.
  [[nodiscard]] double sag() const { return 0.4 * bend * length(); }
  /// How far along it, from 0 to 1, it comes nearest to a point measured from its anchor.
  [[nodiscard]] double share_nearest(const Point& point) const;
  [[nodiscard]] Point at(double share) const { return offset[0] + (offset[1] - offset[0]) * share; }
};

/// The boundary point nearest to some other.
struct Foot {
  Branch branch;
  double s = 0;
  AnchoredPoint point;
  double along = 0;
  double distance = unbounded;
  bool inside = false;  ///< the other point
};

/// A place where a boundary bounds no domain that can be meshed, on one of its sides or on both.
struct BoundaryDefect {
  enum class Kind { not_smooth, too_winding, crossing, cutting_slit, pinch, no_interior } kind;
  Branch branch;
  double s = 0;
  std::uint32_t other_side = 0;
};

/// How a boundary lies in the plane. A sense is 1 for the left of its sides, and −1 for their right.
struct Topology {
  std::vector<double> left_angles;  ///< at each vertex, from 0 to 2π
  /// A boundary that touches itself has a domain on one side only. This is its sense, or else 0.
  int only_sense = 0;
  std::optional<BoundaryDefect> obstacle{};  ///< on the other side
};

class ChordTree;

/// A boundary in double, cut into chords under a spatial index.
class BoundaryIndex {
 public:
  /// `find_topology` may ask for chords and project onto them, but not yet for sides. Throws BoundaryDefect.
  BoundaryIndex(Boundary<double> boundary,
                const std::function<Topology(const BoundaryIndex&)>& find_topology);
  ~BoundaryIndex();
  BoundaryIndex(const BoundaryIndex&) = delete;
  BoundaryIndex& operator=(const BoundaryIndex&) = delete;

  [[nodiscard]] const Boundary<double>& boundary() const { return boundary_; }
  /// In order round the boundary.
  [[nodiscard]] const std::vector<Chord>& chords() const { return chords_; }
  /// 1 if the vertices run counterclockwise, else −1.
  [[nodiscard]] int sense() const { return sense_; }
  [[nodiscard]] double perimeter() const { return perimeter_; }
  [[nodiscard]] const Point& low() const { return box_.low; }
  [[nodiscard]] const Point& high() const { return box_.high; }
  [[nodiscard]] double diameter() const { return abs(box_.sides()); }
  [[nodiscard]] const Topology& topology() const { return topology_; }
  /// At a vertex, on the side of that sense.
  [[nodiscard]] double angle(std::size_t vertex, int sense) const;
  /// The side of the boundary on which the point of a foot lies.
  [[nodiscard]] int sense_at(const Foot& foot) const { return foot.inside ? sense_ : -sense_; }
  /// Distances below this are rounding.
  [[nodiscard]] double least_gap() const { return limits::least_gap * diameter(); }

  /// Whether a direction from a vertex leads to the inside.
  [[nodiscard]] bool points_inward(std::size_t vertex, const Point& direction) const;

  [[nodiscard]] Point place(const AnchoredPoint& point) const {
    return boundary_.vertices[point.anchor] + point.offset;
  }
  /// The point's offset from another vertex.
  [[nodiscard]] Point from(std::uint32_t anchor, const AnchoredPoint& point) const {
    return (boundary_.vertices[point.anchor] - boundary_.vertices[anchor]) + point.offset;
  }
  /// The arc length from vertex 0.
  [[nodiscard]] double along(const Branch& branch, double s) const;

  /// The shorter way round the boundary between two arc lengths.
  [[nodiscard]] double way(double a, double b) const {
    return std::min(std::abs(a - b), perimeter_ - std::abs(a - b));
  }
  [[nodiscard]] const Chord& first_chord(const Branch& branch) const;

  /// Of two banks that are equally near, it takes the one that faces the point.
  [[nodiscard]] Foot nearest(const AnchoredPoint& point) const;
  /// The same for a point that is known to lie on the side of this sense.
  [[nodiscard]] Foot nearest(const AnchoredPoint& point, int sense) const;
  /// The nearest point of one chord's stretch, with `inside` left unset.
  [[nodiscard]] Foot project(const Chord& piece, const AnchoredPoint& point) const;
  /// The same, with `inside` as that stretch sees it.
  [[nodiscard]] Foot foot_on(const Chord& piece, const AnchoredPoint& point) const;
  /// Visits every chord within `radius`, and some beyond, for as long as `visit` returns true.
  void each_near(const AnchoredPoint& point, double radius,
                 const std::function<bool(const Chord&)>& visit) const;
  /// The same, about in the order of their distances.
  void outward(const AnchoredPoint& point, double radius,
               const std::function<bool(const Chord&)>& visit) const;
  /// Visits every chord whose stretch comes within `margin` of this one's, and some others.
  void each_beside(const Chord& chord, double margin, const std::function<void(const Chord&)>& visit) const;
  [[nodiscard]] std::array<Chord, 2> halves(const Chord& whole) const;

 private:
  [[nodiscard]] Chord chord(const Branch& branch, double s0, double s1) const;
  void cut(const Branch& branch, double s0, double s1);
  void measure();
  void find_sense();
  [[nodiscard]] Foot closest(const AnchoredPoint& point) const;
  [[nodiscard]] Foot sided(Foot foot, const AnchoredPoint& point) const;
  [[nodiscard]] Foot facing(const Foot& found, const AnchoredPoint& point, int sense) const;
  void approach(const Chord& piece, const Point& point, Foot& best) const;

  Boundary<double> boundary_;
  Topology topology_;
  std::vector<Chord> chords_;
  std::vector<std::size_t> first_chord_;  ///< of each branch, and then their number
  std::unique_ptr<const ChordTree> tree_;
  int sense_ = 1;
  double perimeter_ = 0;
  BoundingBox box_;
};

/// How fast the Chebyshev coefficients of a formula's velocity fall, on an interval a little wider than
/// the one given, so that a kink on its very edge is seen. It stops at a true end.
struct Decay {
  double rate;  ///< the Bernstein parameter that they show
  double tail;  ///< the last of them, relative to the first
};

Decay velocity_decay(const Side<double>& side, int end, double s0, double s1);

}  // namespace confinv::detail
