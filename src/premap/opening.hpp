#pragma once

#include "geometry/region.hpp"
#include "premap/joukowski.hpp"
#include "premap/sheets.hpp"
#include "scalar/by_precision.hpp"

namespace confinv::detail {

/// One map of the chain that opens a domain, with the boundary as it is after that map: a BoundarySource
/// whose sides and vertices keep the region's numbers. It refers to the region.
class Opening : public std::enable_shared_from_this<Opening> {
 public:
  /// `before` is the boundary after the previous map, or with none the region's own.
  Opening(const Region& region, std::shared_ptr<const Opening> previous,
          std::shared_ptr<const BoundaryIndex> before, int sense, const BranchPoints& points);

  [[nodiscard]] std::size_t size() const { return region_.size(); }
  [[nodiscard]] int guard_digits() const { return guard_digits_; }
  [[nodiscard]] Complex<Mpfr> vertex(std::size_t k) const;
  [[nodiscard]] Side<Mpfr> side(std::size_t k) const;
  /// The boundary in double. Throws BoundaryDefect.
  [[nodiscard]] std::shared_ptr<const BoundaryIndex> make_index() const;

  [[nodiscard]] const BoundaryIndex& before() const { return *before_; }
  [[nodiscard]] const Sheets& sheets() const { return sheets_; }
  /// The parameter that a point of a branch has after the map.
  [[nodiscard]] double parameter_after(const Branch& branch, double s) const;

  // These work at the current precision, which `working_digits` should have given.

  [[nodiscard]] Jet<Mpfr> forward(const Anchored<Mpfr>& z, const Point& sheet) const;
  [[nodiscard]] Carried<Mpfr> backward(const Carried<Mpfr>& image) const {
    return exact().map.backward(image);
  }

  /// Enough digits for a result at the current precision, rounded up so that few precisions are ever kept.
  [[nodiscard]] int working_digits() const;

 private:
  class MappedSide;

  template <class T>  // Clang 14 crashes on a constraint here
  struct Stage {
    Joukowski<T> map;
    std::vector<typename Joukowski<T>::Base> bases;  ///< at each vertex
    std::vector<Side<T>> sides;                      ///< the region's, if this is the first map
  };

  [[nodiscard]] const Stage<Mpfr>& exact() const;
  template <Scalar T>
  [[nodiscard]] const Stage<T>& stage() const;
  template <Scalar T>
  [[nodiscard]] Stage<T> rounded_stage() const;
  [[nodiscard]] int order(const Branch& branch) const;
  /// Whether a side's parameter is replaced by its square at this end, so that its root is analytic.
  [[nodiscard]] bool is_squared(const Branch& branch) const;
  template <Scalar T>
  [[nodiscard]] std::pair<T, T> parameter_before(const Branch& branch, const T& s) const;
  /// In double it gives no number where that would lose digits.
  template <Scalar T>
  [[nodiscard]] Jet<T> at(const Branch& branch, const T& s) const;

  const Region& region_;
  std::shared_ptr<const Opening> previous_;
  std::shared_ptr<const BoundaryIndex> before_;
  int sense_;
  BranchPoints points_;
  Sheets sheets_;
  int guard_digits_;
  ByPrecision<Stage<Mpfr>> exact_;
  Stage<DoubleDouble> rough_;
  Stage<double> quick_;
};

}  // namespace confinv::detail
