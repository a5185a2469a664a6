#pragma once

#include <confinv/detail/geometry/boundary_index.hpp>

#include <optional>
#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// A checked boundary, with a domain on at least one of its sides. Its numbers are in a frame that puts it
/// near the origin with a size near 1, and its sides and vertices are numbered from 0 with the sides of no
/// length left out.
class Region {
 public:
  /// Throws GeometryError and LimitError.
  explicit Region(ExactBoundary exact);

  [[nodiscard]] const ExactBoundary& exact() const { return exact_; }
  [[nodiscard]] const BoundaryIndex& index() const { return *index_; }
  [[nodiscard]] std::size_t size() const { return kept_.size(); }
  /// The side that a side of the exact boundary became, if it has a length.
  [[nodiscard]] std::optional<std::uint32_t> side_from(std::size_t given) const;

  [[nodiscard]] Joint joint(std::size_t vertex) const {
    return exact_.joints.empty() ? Joint::any : exact_.joints[kept_[vertex]];
  }
  /// The vertex that a vertex of the exact boundary became.
  [[nodiscard]] std::uint32_t vertex_from(std::size_t given) const;
  /// The vertex of the exact boundary that this one was, and its number in the user's plane.
  [[nodiscard]] std::size_t given_index(std::size_t vertex) const { return kept_[vertex]; }
  [[nodiscard]] const Number& given_vertex(std::size_t vertex) const {
    return (exact_.given_vertices.empty() ? exact_.vertices : exact_.given_vertices)[kept_[vertex]];
  }
  /// The side of the boundary on which the domain lies, or else its exterior. Throws GeometryError if the
  /// boundary touches itself so that there is no domain there.
  [[nodiscard]] int sense_of(bool exterior) const;

  /// A point z of the frame is origin + 2^scale·z, in the plane of the chart if there is one.
  [[nodiscard]] const Complex<Mpfr>& origin() const { return *origin_; }
  [[nodiscard]] int scale() const { return scale_; }
  /// Digits to add to MPFR's precision before any of the next three, for what the frame cancels.
  [[nodiscard]] int guard_digits() const { return guard_digits_; }

  [[nodiscard]] Complex<Mpfr> to_frame(const Number& point) const;
  [[nodiscard]] Complex<Mpfr> vertex(std::size_t k) const;
  [[nodiscard]] Side<Mpfr> side(std::size_t k) const;

  /// A point of the frame as the user would write it.
  [[nodiscard]] Carried<Mpfr> from_frame(const Carried<Mpfr>& z) const;
  [[nodiscard]] std::string describe(const AnchoredPoint& point) const;

 private:
  [[nodiscard]] const Number& corner(std::size_t k) const { return exact_.vertices[kept_[k % size()]]; }
  void keep_sides();
  void check_arc(std::size_t k);
  void choose_frame();
  [[noreturn]] void refuse(const BoundaryDefect& defect, const Boundary<double>& boundary,
                           bool exterior = false) const;

  ExactBoundary exact_;
  std::vector<std::size_t> kept_;
  std::vector<bool> closed_;  ///< for each side, whether it ends where it starts
  /// Behind a pointer, as assigning it would round it to the precision of the moment.
  std::unique_ptr<const Complex<Mpfr>> origin_ = std::make_unique<Complex<Mpfr>>();
  int scale_ = 0;
  int guard_digits_ = 3;
  std::optional<BoundaryIndex> index_;
};

}  // namespace confinv::detail
