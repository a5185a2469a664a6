#pragma once

#include <confinv/detail/geometry/boundary_index.hpp>
#include <confinv/detail/scalar/parallel.hpp>
#include "geometry/exact_boundary.hpp"

namespace confinv::detail {

/// A checked Jordan domain. Its numbers are in a frame that puts it near the origin with a size near 1, and
/// its sides and vertices are numbered from 0 with the sides of no length left out.
class Region {
 public:
  /// Throws GeometryError and LimitError.
  explicit Region(ExactBoundary exact);

  [[nodiscard]] const ExactBoundary& exact() const { return exact_; }
  [[nodiscard]] const BoundaryIndex& index() const { return *index_; }
  [[nodiscard]] std::size_t size() const { return kept_.size(); }
  /// The side that a side of the exact boundary became, if it has a length.
  [[nodiscard]] std::optional<std::uint32_t> side_from(std::size_t given) const;

  /// A point z of the frame is origin + 2^scale·z, in the opened plane if there is a slit.
  [[nodiscard]] const Complex<Mpfr>& origin() const { return *origin_; }
  [[nodiscard]] int scale() const { return scale_; }
  /// Digits to add to MPFR's precision before any of the next three, for what the frame cancels.
  [[nodiscard]] int guard_digits() const { return guard_digits_; }

  [[nodiscard]] Complex<Mpfr> to_frame(const Number& point) const;
  [[nodiscard]] Complex<Mpfr> vertex(std::size_t k) const;
  [[nodiscard]] Side<Mpfr> side(std::size_t k) const { return rounded<Mpfr>(k, exact_side(k)); }

  /// A point of the frame as the user would write it.
  [[nodiscard]] Complex<Mpfr> from_frame(const Complex<Mpfr>& z) const;
  [[nodiscard]] std::string describe(const AnchoredPoint& point) const;

  template <Scalar T>
  [[nodiscard]] Boundary<T> boundary() const {
    Boundary<T> result{std::vector<Complex<T>>(size()), std::vector<Side<T>>(size())};
    parallel_each(size(), 32, [&](std::size_t k) {
      const auto exact = with_guard_digits<T>(guard_digits_, [&] {
        return std::pair{vertex(k), exact_side(k)};
      });
      result.vertices[k] = from_mpfr<T>(exact.first);
      result.sides[k] = rounded<T>(k, exact.second);
    });
    return result;
  }

 private:
  [[nodiscard]] Side<Mpfr> exact_side(std::size_t k) const;

  template <Scalar T>
  [[nodiscard]] Side<T> rounded(std::size_t k, const Side<Mpfr>& exact) const {
    Side<T> result{exact.form, {}, from_mpfr<T>(exact.sweep)};
    for (const int end : {0, 1}) {
      std::ranges::transform(exact.terms[end], result.terms[end].begin(),
                             [](const Complex<Mpfr>& term) { return from_mpfr<T>(term); });
    }
    if (const auto* source = std::get_if<CurveSource>(&exact_.shapes[kept_[k]])) {
      result.curve = std::make_shared<Curve<T>>(CurveSource{source->expression, source->lost_digits, scale_});
    }
    return result;
  }

  [[nodiscard]] const Number& corner(std::size_t k) const { return exact_.vertices[kept_[k % size()]]; }
  void keep_sides();
  void check_arc(std::size_t k);
  void choose_frame();
  [[noreturn]] void refuse(const BoundaryDefect& defect, const Boundary<double>& boundary) const;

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
