#include <confinv/detail/bie/equation/gmres.hpp>
#include <confinv/detail/scalar/parallel.hpp>

#include <Eigen/Core>
#include <Eigen/Jacobi>

namespace confinv::detail {
namespace {

using Vector = Eigen::VectorXd;
using Eigen::Index;

/// Entries that one task sweeps: 16 KiB of each vector, so that its part of the new one stays in the cache.
constexpr std::size_t block = 2048;
/// The basis may take this many bytes before a restart.
constexpr std::size_t basis_bytes = std::size_t{2} << 30U;
/// A shorter basis would restart before it converges. A longer one costs more to keep orthogonal than it
/// saves.
constexpr std::size_t least_basis = 60;
constexpr std::size_t most_basis = 1000;
/// Below this share of its start the residual nears the rounding of the products, and may stop falling for
/// good. There a cycle ends after `most_creeping` steps in a row that each keep more than `creeping_rate` of
/// it.
constexpr double near_rounding = 1e-12;
constexpr double creeping_rate = 0.97;
constexpr Index most_creeping = 10;
/// A cycle that does not lower the residual by this factor is the last, as a restart would do no better.
constexpr double least_cycle_gain = 10;

/// An orthonormal basis, and sums over it block by block.
class Basis {
 public:
  explicit Basis(Vector first) { vectors_.push_back(std::move(first)); }

  [[nodiscard]] const Vector& last() const { return vectors_.back(); }
  [[nodiscard]] Index size() const { return static_cast<Index>(vectors_.size()); }

  /// Subtracts the combination `weights` from v, and returns its products with the basis if `measure` is set.
  Vector sweep(Vector& v, const Vector& weights, bool measure) const {
    const auto length = static_cast<std::size_t>(v.size());
    Eigen::MatrixXd products =
        Eigen::MatrixXd::Zero(size(), static_cast<Index>((length + block - 1) / block));
    parallel_blocks(length, block, [&](std::size_t begin, std::size_t end) {
      const auto part = [&](auto& whole) {
        return whole.segment(static_cast<Index>(begin), static_cast<Index>(end - begin));
      };
      for (Index k = 0; k < weights.size(); ++k) part(v) -= weights[k] * part(vectors_[k]);
      for (Index k = 0; measure && k < size(); ++k)
        products(k, static_cast<Index>(begin / block)) = part(v).dot(part(vectors_[k]));
    });
    return products.rowwise().sum();
  }

  /// Gram–Schmidt, twice. Returns the new column of the Hessenberg matrix.
  Vector extend(Vector v) {
    const Vector first = sweep(v, {}, true);
    const Vector second = sweep(v, first, true);
    sweep(v, second, false);
    Vector column(size() + 1);
    column << first + second, v.norm();
    v /= column[size()];
    vectors_.push_back(std::move(v));
    return column;
  }

 private:
  std::vector<Vector> vectors_;
};

Vector image_of(const LinearMap& apply, const Vector& x) {
  Vector image(x.size());
  const auto size = static_cast<std::size_t>(x.size());
  apply({x.data(), size}, {image.data(), size});
  return image;
}

/// Adds to x the best of at most `steps` Krylov vectors, and returns the norm of the residual that is left.
double cycle(const LinearMap& apply, const Vector& residual, double goal, Index steps, Vector& x) {
  std::vector<double> right{residual.norm()};
  Basis basis(residual / right[0]);
  std::vector<Vector> columns;
  std::vector<Eigen::JacobiRotation<double>> rotations;
  const double rounding = near_rounding * right[0];
  for (Index creeping = 0;
       std::abs(right.back()) > goal && basis.size() <= steps && creeping < most_creeping;) {
    Vector column = basis.extend(image_of(apply, basis.last()));
    const Index last = column.size() - 2;
    for (Index k = 0; k < last; ++k) column.applyOnTheLeft(k, k + 1, rotations[k].adjoint());
    rotations.emplace_back().makeGivens(column[last], column[last + 1], &column[last]);
    right.push_back(rotations.back().s() * right.back());
    creeping = std::abs(right.back()) < rounding && std::abs(rotations.back().s()) > creeping_rate
                   ? creeping + 1
                   : 0;
    right[last] *= rotations.back().c();
    columns.push_back(std::move(column));
  }
  Vector weights = -Eigen::Map<const Vector>(right.data(), basis.size() - 1);
  for (Index k = weights.size(); k-- > 0;) {
    weights[k] /= columns[k][k];
    weights.head(k) -= weights[k] * columns[k].head(k);
  }
  basis.sweep(x, weights, false);
  return std::abs(right.back());
}

}  // namespace

Iterate gmres(const LinearMap& apply, std::span<const double> right, double tolerance) {
  const Eigen::Map<const Vector> b(right.data(), static_cast<Index>(right.size()));
  const auto steps =
      static_cast<Index>(std::clamp<std::size_t>(basis_bytes / right.size_bytes(), least_basis, most_basis));
  const double size = b.norm();
  Vector x = Vector::Zero(b.size());
  double residual = size;
  for (bool first = true; residual > tolerance * size; first = false) {
    const double before = residual;
    residual = cycle(apply, first ? Vector(b) : Vector(b - image_of(apply, x)), tolerance * size, steps, x);
    if (!(residual < before / least_cycle_gain)) break;
  }
  if (!x.allFinite()) return {std::vector<double>(right.size()), 1};
  return {{x.begin(), x.end()}, size > 0 ? residual / size : 0};
}

}  // namespace confinv::detail
