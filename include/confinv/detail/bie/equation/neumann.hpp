#pragma once

// The integral equation with the generalized Neumann kernel, (I − N)ρ = −Mγ, with its singularity subtracted.
// It finds the function F = γ + iρ, analytic in a bounded domain and real at α, whose real part on the
// boundary is γ. With aⱼ = wⱼ/(zⱼ − α), and γ′ᵢ the change of γ over the weight wᵢ, row i is
//
//     Re Σⱼ (Fⱼ − Fᵢ) wⱼ/(zⱼ − zᵢ) − Re Σⱼ (Fⱼ − Fᵢ) aⱼ + γ′ᵢ + 2πρᵢ = 0,
//
// where the first sum leaves out j = i. The aⱼ only settle the constant in ρ, so any that sum to 2πi serve.
// On the arc of a sector, γ is the given part plus the conjugate of ρ.

#include <confinv/detail/bie/cauchy/cauchy_sum.hpp>
#include <confinv/detail/bie/mesh/mesh.hpp>

namespace confinv::detail {

/// Σ term(j), in blocks, which keeps rounding small and the same on any number of threads.
template <Scalar T, std::invocable<std::size_t> Term>
Complex<T> total(std::size_t count, const Term& term) {
  constexpr std::size_t run = 32;
  std::vector<Complex<T>> parts((count + run - 1) / run);
  parallel_each(parts.size(), grain<T> / 8, [&](std::size_t k) {
    for (std::size_t j = k * run; j < std::min(count, (k + 1) * run); ++j) parts[k] += term(j);
  });
  for (std::size_t stride = 1; stride < parts.size(); stride *= 2) {
    for (std::size_t k = 0; k + stride < parts.size(); k += 2 * stride) parts[k] += parts[k + stride];
  }
  return parts.front();
}

/// γ and γ′ at one node.
template <Scalar T>
struct Datum {
  T gamma;
  T change;
};

/// What the equation needs besides Cauchy sums.
template <Scalar T>
struct Equation {
  Mesh<T> mesh;
  std::vector<T> gamma{};
  std::vector<T> gamma_change{};   ///< γ′
  std::vector<Complex<T>> pole{};  ///< aⱼ
  Complex<T> pole_total{};

  [[nodiscard]] std::size_t size() const { return mesh.size(); }
};

/// `data` takes a mesh and the index of a node, on any thread.
template <Scalar T, std::invocable<const Mesh<T>&, std::size_t> Data>
Equation<T> make_equation(Mesh<T> mesh, const Anchored<T>& alpha, const Data& data) {
  const std::size_t size = mesh.size();
  Equation<T> equation{std::move(mesh), std::vector<T>(size), std::vector<T>(size),
                       std::vector<Complex<T>>(size)};
  parallel_each(size, grain<T> / 4, [&](std::size_t j) {
    Datum<T> datum = data(equation.mesh, j);
    equation.gamma[j] = std::move(datum.gamma);
    equation.gamma_change[j] = std::move(datum.change);
    equation.pole[j] = equation.mesh.weights[j] / equation.mesh.nodes.minus(j, alpha.anchor, alpha.offset);
  });
  equation.pole_total = total<T>(size, [&](std::size_t j) { return equation.pole[j]; });
  return equation;
}

/// The equation with no α, for a ρ whose mean over the nodes is zero. `gamma` and `change` are γ and γ′.
template <Scalar T>
Equation<T> make_equation(Mesh<T> mesh, std::vector<T> gamma, std::vector<T> change) {
  const Complex<T> circle{T(0), 2 * pi<T>()};
  std::vector<Complex<T>> pole(mesh.size(), circle / T(static_cast<double>(mesh.size())));
  return {std::move(mesh), std::move(gamma), std::move(change), std::move(pole), circle};
}

template <Scalar T>
Equation<double> in_double(const Equation<T>& equation) {
  const auto round = [](const T& x) -> double { return to_double(x); };
  Equation<double> result{{converted(equation.mesh.nodes, round), converted(equation.mesh.weights, round)},
                          {},
                          {},
                          converted(equation.pole, round),
                          to_point(equation.pole_total)};
  const Sectors<T>& sectors = equation.mesh.sectors;
  result.mesh.sectors = {sectors.arcs, {}, sectors.sense};
  for (const auto& [order, table] : sectors.tables) {
    Harmonics<double>& rounded = result.mesh.sectors.tables[order];
    std::ranges::transform(table.weights, std::back_inserter(rounded.weights), round);
    rounded.waves = converted(table.waves, round);
  }
  std::ranges::transform(equation.gamma, std::back_inserter(result.gamma), round);
  std::ranges::transform(equation.gamma_change, std::back_inserter(result.gamma_change), round);
  return result;
}

/// The rows of an equation, over Cauchy sums of one accuracy.
template <Scalar T>
class Rows {
 public:
  Rows(const Equation<T>& equation, SumMethod method, Bits bits)
      : equation_(equation), plan_(cauchy_sums<T>(equation.mesh.nodes, nullptr, method, bits)) {}

  /// The whole left-hand side, which is zero at the solution.
  std::vector<T> residual(std::span<const T> rho) {
    gamma_ = equation_.gamma;
    std::vector<T> rows = equation_.gamma_change;
    add_rows(rho, rows);
    return rows;
  }

  /// Its part that is linear in ρ.
  void apply(std::span<const T> rho, std::span<T> rows) {
    gamma_.assign(size(), T(0));
    std::ranges::fill(rows, T(0));
    add_rows(rho, rows);
  }

  /// Nearly the diagonal of that part. It is known after the first call of either of these.
  [[nodiscard]] const T& diagonal(std::size_t i) const { return own_[i].im; }

 private:
  [[nodiscard]] std::size_t size() const { return equation_.size(); }

  /// Adds all but γ′, for the given part of γ in `gamma_`.
  void add_rows(std::span<const T> rho, std::span<T> rows) {
    equation_.mesh.sectors.add_conjugates(rho, gamma_, rows);
    sum([&](std::size_t j) { return Complex<T>{gamma_[j], rho[j]} * equation_.mesh.weights[j]; });
    const T mean =
        total<T>(size(), [&](std::size_t j) {
          return Complex<T>{gamma_[j] * equation_.pole[j].re - rho[j] * equation_.pole[j].im, T(0)};
        }).re;
    parallel_each(size(), grain<T>, [&](std::size_t i) {
      rows[i] += sums_[i].re - mean - gamma_[i] * own_[i].re + rho[i] * own_[i].im;
    });
  }

  /// Puts the sums of these charges in `sums_`. The first call sums the weights beside them.
  template <std::invocable<std::size_t> Charge>
  void sum(const Charge& charge) {
    const bool first = own_.empty();
    charges_.resize(first ? 2 * size() : size());
    sums_.resize(charges_.size());
    parallel_each(size(), grain<T>, [&](std::size_t j) {
      charges_[j] = charge(j);
      if (first) charges_[size() + j] = equation_.mesh.weights[j];
    });
    plan_->apply(charges_, sums_);
    if (!first) return;
    const Complex<T> shift = Complex<T>{T(0), 2 * pi<T>()} - equation_.pole_total;
    own_.resize(size());
    parallel_each(size(), grain<T>, [&](std::size_t i) { own_[i] = sums_[size() + i] + shift; });
    for (std::vector<Complex<T>>* buffer : {&charges_, &sums_}) {
      buffer->resize(size());
      buffer->shrink_to_fit();
    }
  }

  const Equation<T>& equation_;
  std::unique_ptr<SumPlan<T>> plan_;
  std::vector<T> gamma_;
  std::vector<Complex<T>> charges_, sums_;
  std::vector<Complex<T>> own_;  ///< row i holds −Re(Fᵢ·ownᵢ)
};

/// ρ at the nodes, and the error that the linear solve leaves in it.
template <Scalar T>
struct Solution {
  std::vector<T> rho;
  Magnitude solve_error = Magnitude::zero();
};

}  // namespace confinv::detail
