#pragma once

#include <confinv/detail/bie/equation/neumann.hpp>
#include <confinv/detail/geometry/site.hpp>

namespace confinv::detail {

/// A function, and how much an error of 1 in its values at the nodes could change its derivative.
template <Scalar T>
struct Local {
  Complex<T> value;
  Complex<T> derivative;
  T derivative_gain;
  T spacing;  ///< the distance to the nearest node, plus that node's share of the boundary
};

/// Cauchy's formula as a quotient, Σ Fⱼwⱼ/(zⱼ − z) ÷ Σ wⱼ/(zⱼ − z), which is as accurate next to the boundary
/// and on it as far from it. It is taken about the nearest node, so that nothing cancels there. For a
/// function outside a curve, `at_infinity` is its limit.
template <Scalar T>
Local<T> barycentric(const Mesh<T>& mesh, std::span<const Complex<T>> values, const Complex<T>* at_infinity,
                     const Anchored<T>& z) {
  std::vector<Complex<T>> arms(mesh.size());
  std::size_t k = 0;
  T least(unbounded);
  for (std::size_t j = 0; j < mesh.size(); ++j) {
    arms[j] = mesh.nodes.minus(j, z.anchor, z.offset);
    if (const T distance = extent(arms[j]); distance < least) std::tie(k, least) = std::pair{j, distance};
  }
  // In runs, as one long sum would gather rounding.
  constexpr std::size_t run = 64;
  std::array<Complex<T>, 4> sums{};
  for (std::size_t begin = 0; begin < mesh.size(); begin += run) {
    std::array<Complex<T>, 4> part{};
    for (std::size_t j = begin; j < std::min(begin + run, mesh.size()); ++j) {
      if (j == k) continue;
      const Complex<T> inverse = T(1) / arms[j];
      const Complex<T> kernel = mesh.weights[j] * inverse;
      const Complex<T> term = (values[j] - values[k]) * kernel;
      part[0] += kernel;
      part[1] += term;
      part[2] += kernel * inverse;
      part[3] += term * inverse;
    }
    for (std::size_t s = 0; s < sums.size(); ++s) sums[s] += part[s];
  }
  if (at_infinity != nullptr) {
    const Complex<T> turn{T(0), 2 * pi<T>()};
    sums[0] += turn;
    sums[1] += turn * (*at_infinity - values[k]);
  }
  const Complex<T>& arm = arms[k];
  // Both parts of the quotient are divided by this, to keep their squares in range.
  const T spacing = abs(arm) + abs(mesh.weights[k]);
  const Complex<T> weight = mesh.weights[k] / spacing;
  const Complex<T> near = arm / spacing;
  const Complex<T> denominator = weight + near * sums[0];
  const Complex<T> quotient = sums[1] / denominator;
  const Complex<T> change = near * quotient;
  const Complex<T> derivative =
      (near * (sums[3] - change * sums[2]) - weight * quotient / spacing) / denominator;
  return {values[k] + change, derivative, 4 / spacing, spacing};
}

/// The Riemann map Φ(z) = (z − α)·exp F(z) onto the unit disk, or of the outside onto the outside, in the
/// frame of a region.
template <Scalar T>
class DiskMap {
 public:
  DiskMap(const MeshDomain& domain, Equation<T> equation, const Solution<T>& solution, Anchored<T> centre,
          SumMethod method)
      : domain_(domain), centre_(std::move(centre)), method_(method), values_(equation.size()) {
    parallel_each(values_.size(), grain<T>, [&](std::size_t j) {
      values_[j] = {equation.gamma[j], solution.rho[j]};
    });
    at_centre_ = total<T>(values_.size(), [&](std::size_t j) { return values_[j] * equation.pole[j]; }) /
                 equation.pole_total;
    mesh_ = std::move(equation.mesh);
    solve_error_ = solution.solve_error.log10;
  }

  [[nodiscard]] const MeshDomain& domain() const { return domain_; }
  [[nodiscard]] const Mesh<T>& mesh() const { return mesh_; }
  [[nodiscard]] const Anchored<T>& centre() const { return centre_; }
  [[nodiscard]] SumMethod method() const { return method_; }
  /// F at the nodes.
  [[nodiscard]] std::span<const Complex<T>> values() const { return values_; }
  /// F(α), or outside F(∞). Its real part is the paper's −h, and exp of that is Φ′ there.
  [[nodiscard]] const Complex<T>& at_centre() const { return at_centre_; }
  [[nodiscard]] const Complex<T>* at_infinity() const { return domain_.exterior ? &at_centre_ : nullptr; }
  /// log₁₀ of the error that the linear solve left in F.
  [[nodiscard]] double solve_error() const { return solve_error_; }

  [[nodiscard]] Anchored<T> place(const Site& site) const {
    return {site.point.anchor, offset_of<T>(*domain_.region, site)};
  }

  /// z − α.
  [[nodiscard]] Complex<T> arm(const Anchored<T>& z) const {
    return (mesh_.nodes.anchors[z.anchor] - mesh_.nodes.anchors[centre_.anchor]) +
           (z.offset - centre_.offset);
  }

  /// Φ and Φ′.
  [[nodiscard]] Local<T> local(const Anchored<T>& z) const {
    const Local<T> f = barycentric<T>(mesh_, values_, at_infinity(), z);
    const Complex<T> factor = exp(f.value);
    const Complex<T> from_centre = arm(z);
    return {from_centre * factor, factor * (T(1) + from_centre * f.derivative),
            abs(factor) * (1 + abs(from_centre) * (abs(f.derivative) + f.derivative_gain)), f.spacing};
  }

  /// Φ at many sites, by one pair of Cauchy sums for all that keep clear of the nodes.
  [[nodiscard]] std::vector<Complex<T>> at(std::span<const Site> sites) const {
    std::vector<Complex<T>> images(sites.size());
    std::vector<std::uint32_t> summed;
    std::vector<std::uint32_t> single;
    const bool vertex_is_node = is_zero(mesh_.nodes.offset.front());
    for (std::uint32_t k = 0; k < sites.size(); ++k) {
      const Site& site = sites[k];
      const bool clear = site.where == Where::vertex ? !vertex_is_node : site.clearance > double_resolution;
      (clear ? summed : single).push_back(k);
    }
    parallel_each(single.size(), 1, [&](std::size_t k) {
      const Site& site = sites[single[k]];
      const Complex<T> image = local(place(site)).value;
      images[single[k]] = site.on_boundary() ? unit(image) : image;
    });
    // Very many go in batches that stay in the cache, each with a plan of its own.
    const std::vector<Complex<T>> both = summed.empty() ? std::vector<Complex<T>>{} : charges();
    parallel_blocks(summed.size(), std::max(4 * grain<double>, 8 * mesh_.size()),
                    [&](std::size_t begin, std::size_t end) {
                      sum_at(sites, std::span(summed).subspan(begin, end - begin), both, images);
                    });
    return images;
  }

  /// The charges Fⱼwⱼ, and after them the charges wⱼ.
  [[nodiscard]] std::vector<Complex<T>> charges() const {
    std::vector<Complex<T>> both(2 * mesh_.size());
    parallel_each(mesh_.size(), grain<T>, [&](std::size_t j) {
      both[j] = values_[j] * mesh_.weights[j];
      both[mesh_.size() + j] = mesh_.weights[j];
    });
    return both;
  }

 private:
  void sum_at(std::span<const Site> sites, std::span<const std::uint32_t> chosen,
              std::span<const Complex<T>> both, std::vector<Complex<T>>& images) const {
    const std::size_t count = chosen.size();
    PointSet<T> targets{mesh_.nodes.anchors, std::vector<std::uint32_t>(count),
                        std::vector<Complex<T>>(count)};
    parallel_each(count, grain<T> / 4, [&](std::size_t k) {
      Anchored<T> z = place(sites[chosen[k]]);
      targets.anchor[k] = z.anchor;
      targets.offset[k] = std::move(z.offset);
    });
    std::vector<Complex<T>> sums(2 * count);
    constexpr std::size_t few = 128;
    cauchy_sums<T>(mesh_.nodes, &targets, count < few ? SumMethod::all_pairs : method_, bits_of<T>())
        ->apply(both, sums);

    const Complex<T> turn{T(0), domain_.exterior ? 2 * pi<T>() : T(0)};
    const Complex<T> far = turn * at_centre_;
    parallel_each(count, grain<T> / 4, [&](std::size_t k) {
      const Complex<T> above = sums[k] + far;
      const Complex<T> below = sums[count + k] + turn;
      const Complex<T> from_centre = arm({targets.anchor[k], targets.offset[k]});
      if (sites[chosen[k]].where == Where::vertex) {
        // Only the real part of Cauchy's formula is accurate at a corner, and with γ known it gives ρ.
        const T gamma = log(norm(from_centre)) / -2;
        images[chosen[k]] = unit(from_centre) * cis(T((gamma * below.re - above.re) / below.im));
      } else {
        images[chosen[k]] = from_centre * exp(above / below);
      }
    });
  }

  const MeshDomain& domain_;
  Mesh<T> mesh_;
  Anchored<T> centre_;
  SumMethod method_;
  std::vector<Complex<T>> values_;
  Complex<T> at_centre_;
  double solve_error_ = 0;
};

}  // namespace confinv::detail
