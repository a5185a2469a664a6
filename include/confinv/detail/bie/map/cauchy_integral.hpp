#pragma once

#include <confinv/detail/bie/equation/neumann.hpp>
#include <confinv/detail/bie/map/barycentric.hpp>
#include <confinv/detail/premap/bounded_plane.hpp>

namespace confinv::detail {

/// F at a site.
template <Scalar T>
struct SiteValue {
  Anchored<T> point;  ///< in the bounded plane
  Complex<T> value;
  double magnification = 1;  ///< of errors
};

/// The function F of a solved equation, anywhere in the closed domain. Its mesh lies in the bounded plane.
template <Scalar T>
class CauchyIntegral {
 public:
  CauchyIntegral(const MeshDomain& domain, const BoundedPlane<T>& plane, Equation<T> equation,
                 std::span<const T> rho, SumMethod method)
      : domain_(domain),
        plane_(plane),
        mesh_(std::move(equation.mesh)),
        method_(method),
        values_(rho.size()) {
    parallel_each(values_.size(), grain<T>, [&](std::size_t j) { values_[j] = {equation.gamma[j], rho[j]}; });
    mean_ = total<T>(values_.size(), [&](std::size_t j) { return values_[j] * equation.pole[j]; }) /
            equation.pole_total;
  }

  [[nodiscard]] const MeshDomain& domain() const { return domain_; }
  [[nodiscard]] const BoundedPlane<T>& plane() const { return plane_; }
  [[nodiscard]] const Mesh<T>& mesh() const { return mesh_; }
  [[nodiscard]] SumMethod method() const { return method_; }
  /// F at the nodes.
  [[nodiscard]] std::span<const Complex<T>> values() const { return values_; }
  /// The mean of F by the equation's aⱼ, which is F(α) if it has an α.
  [[nodiscard]] const Complex<T>& mean() const { return mean_; }
  [[nodiscard]] Anchored<T> node(std::size_t j) const {
    return {mesh_.nodes.anchor[j], mesh_.nodes.offset[j]};
  }
  /// At a point of the bounded plane.
  [[nodiscard]] Local<T> local(const Anchored<T>& z) const { return barycentric<T>(mesh_, values_, z); }

  /// Visits each finite site with its index, on any thread. One pair of Cauchy sums serves all that keep
  /// clear of the nodes. `gamma_at` gives γ at a vertex, from its point and a rough value. Sites deep in a
  /// horn go to `visit_horn` instead, with the innermost nodes.
  template <std::invocable<Anchored<T>, T> Gamma, std::invocable<std::size_t, SiteValue<T>> Visit,
            std::invocable<std::size_t, std::vector<std::size_t>> VisitHorn>
  void each(std::span<const Site> sites, const Gamma& gamma_at, const Visit& visit,
            const VisitHorn& visit_horn) const {
    std::vector<std::uint32_t> summed;
    std::vector<std::uint32_t> single;
    const bool vertex_is_node = is_zero(mesh_.nodes.offset.front());
    for (std::uint32_t k = 0; k < sites.size(); ++k) {
      const Site& site = sites[k];
      const bool clear = site.where == Where::vertex
                             ? !vertex_is_node && !domain_.corners[site.point.anchor].is_horn
                             : site.clearance > double_resolution;
      if (!site.infinite) (clear ? summed : single).push_back(k);
    }
    parallel_each(single.size(), 1, [&](std::size_t k) {
      const Site& site = sites[single[k]];
      if (is_deep_in_horn(site)) return visit_horn(single[k], innermost(site.point.anchor));
      const Anchored<T> z = place(site);
      const Local<T> f = local(z);
      visit(single[k], SiteValue<T>{z, f.value, f.magnification});
    });
    // Very many go in batches that stay in the cache, each with a plan of its own.
    const std::vector<Complex<T>> both = summed.empty() ? std::vector<Complex<T>>{} : charges();
    parallel_blocks(summed.size(), std::max(4 * grain<double>, 8 * mesh_.size()),
                    [&](std::size_t begin, std::size_t end) {
                      sum_at(sites, std::span(summed).subspan(begin, end - begin), both, gamma_at, visit);
                    });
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
  /// For fewer targets than this, a multipole plan costs more than it saves.
  static constexpr std::size_t few_targets = 128;
  /// For more than this, it pays even on a mesh that is small enough to be solved without one.
  static constexpr std::size_t many_targets = 2'000;

  /// Whether a site is a point of the boundary that is nearer to the vertex of a horn than any node is.
  [[nodiscard]] bool is_deep_in_horn(const Site& site) const {
    if (!site.on_boundary() || !domain_.corners[site.point.anchor].is_horn) return false;
    const double distance =
        abs(to_point(plane_.image({site.point.anchor, from_point<T>(site.point.offset)}).point.offset));
    for (std::size_t j = 0; j < mesh_.size(); ++j) {
      if (mesh_.nodes.anchor[j] == site.point.anchor && abs(to_point(mesh_.nodes.offset[j])) < distance)
        return false;
    }
    return true;
  }

  [[nodiscard]] Anchored<T> place(const Site& site) const {
    return plane_.image(domain_.opened->place<T>(site)).point;
  }

  /// At the vertex of a horn, both parts of Cauchy's quotient vanish. But a map is constant near it, and the
  /// errors of these nodes, which face each other there, cancel in their mean.
  [[nodiscard]] std::vector<std::size_t> innermost(std::uint32_t vertex) const {
    constexpr std::size_t count = 4;
    const PointSet<T>& nodes = mesh_.nodes;
    std::vector<std::size_t> near;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      if (nodes.anchor[j] == vertex) near.push_back(j);
    }
    std::ranges::sort(near, {}, [&](std::size_t j) { return abs(to_point(nodes.offset[j])); });
    near.resize(std::min(near.size(), count));
    return near;
  }

  void sum_at(std::span<const Site> sites, std::span<const std::uint32_t> chosen,
              std::span<const Complex<T>> both, const auto& gamma_at, const auto& visit) const {
    const std::size_t count = chosen.size();
    PointSet<T> targets{mesh_.nodes.anchors, std::vector<std::uint32_t>(count),
                        std::vector<Complex<T>>(count)};
    parallel_each(count, grain<T> / 4, [&](std::size_t k) {
      Anchored<T> z = place(sites[chosen[k]]);
      targets.anchor[k] = z.anchor;
      targets.offset[k] = std::move(z.offset);
    });
    std::vector<Complex<T>> sums(2 * count);
    const SumMethod method = count < few_targets    ? SumMethod::all_pairs
                             : count > many_targets ? SumMethod::multipole
                                                    : method_;
    cauchy_sums<T>(mesh_.nodes, &targets, method, bits_of<T>())->apply(both, sums);

    parallel_each(count, grain<T> / 4, [&](std::size_t k) {
      const Complex<T>& above = sums[k];
      const Complex<T>& below = sums[count + k];
      SiteValue<T> f{
          {targets.anchor[k], targets.offset[k]}, above / below, magnification_by(extent(to_point(below)))};
      if (sites[chosen[k]].where == Where::vertex) {
        // Only the real part of Cauchy's formula is accurate at a corner, and with γ known it gives ρ.
        const T gamma = gamma_at(f.point, f.value.re);
        f.value = {gamma, (gamma * below.re - above.re) / below.im};
        f.magnification = magnification_by(4 * std::abs(to_double(below.im)));
      }
      visit(chosen[k], f);
    });
  }

  const MeshDomain& domain_;
  const BoundedPlane<T>& plane_;
  Mesh<T> mesh_;
  SumMethod method_;
  std::vector<Complex<T>> values_;
  Complex<T> mean_;
};

}  // namespace confinv::detail
