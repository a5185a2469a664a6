#pragma once

#include <confinv/detail/engine/conformal_map.hpp>
#include <confinv/detail/scalar/quad.hpp>

#include <tuple>

namespace confinv::detail {

struct Job;

/// All the results of a job from one map, point by point.
template <Scalar T>
struct Samples {
  std::vector<Sample<T>> results;
  std::vector<T> history{};          ///< of an iteration
  bool converged = true;             ///< that iteration
  std::vector<std::size_t> moved{};  ///< images that lay just beyond the boundary, and were moved onto it
};

/// Reads the results of a job off its map. The engine is there for a formula that needs maps of other
/// domains.
template <class F, class T>
concept FormulaIn = requires(const F formula, const Job& job, const ConformalMap<T>& map,
                             const MapSource<T>& engine) {
  { formula(job, map, engine) } -> std::same_as<Samples<T>>;
};

/// One formula, compiled for each of the library's scalars.
class Invariant {
 public:
  template <FormulaIn<double> F>
  Invariant(const F& formula) : formulas_(formula, formula, formula, formula) {}

  template <Scalar T>
  Samples<T> sample(const Job& job, const ConformalMap<T>& map, const MapSource<T>& engine) const {
    return std::get<In<T>>(formulas_)(job, map, engine);
  }

 private:
  template <class T>
  using In = std::function<Samples<T>(const Job&, const ConformalMap<T>&, const MapSource<T>&)>;

  std::tuple<In<double>, In<DoubleDouble>, In<Quad>, In<Mpfr>> formulas_;
};

}  // namespace confinv::detail
