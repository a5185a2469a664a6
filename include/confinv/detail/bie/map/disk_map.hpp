#pragma once

#include <confinv/detail/bie/equation/neumann.hpp>
#include <confinv/detail/bie/map/barycentric.hpp>
#include <confinv/detail/premap/bounded_plane.hpp>

namespace confinv::detail {

/// The equation of the map onto the disk, for which γ = −log|z − α|.
template <Scalar T>
Equation<T> disk_equation(Mesh<T> mesh, const Anchored<T>& alpha) {
  return make_equation(std::move(mesh), alpha, [&](const Mesh<T>& laid, std::size_t j) {
    const Complex<T> arm = laid.nodes.minus(j, alpha.anchor, alpha.offset);
    return Datum<T>{log(norm(arm)) / -2, -(laid.weights[j] / arm).re};
  });
}

/// The Riemann map Φ(z) = (z − α)·exp F(z) onto the unit disk, from a solved equation. Its arguments are
/// points of the opened plane, and its mesh lies in the bounded one.
template <Scalar T>
class DiskMap {
 public:
  DiskMap(const MeshDomain& domain, const BoundedPlane<T>& plane, Equation<T> equation,
          std::span<const T> rho, SumMethod method)
      : domain_(domain), plane_(plane), method_(method), values_(equation.size()) {
    parallel_each(values_.size(), grain<T>, [&](std::size_t j) { values_[j] = {equation.gamma[j], rho[j]}; });
    at_alpha_ = total<T>(values_.size(), [&](std::size_t j) { return values_[j] * equation.pole[j]; }) /
                equation.pole_total;
    mesh_ = std::move(equation.mesh);
  }

  [[nodiscard]] const MeshDomain& domain() const { return domain_; }
  [[nodiscard]] const BoundedPlane<T>& plane() const { return plane_; }
  [[nodiscard]] const Mesh<T>& mesh() const { return mesh_; }
  [[nodiscard]] SumMethod method() const { return method_; }
  /// F at the nodes.
  [[nodiscard]] std::span<const Complex<T>> values() const { return values_; }
  /// F(α). Its real part is the paper's −h, and exp of that is Φ′ there.
  [[nodiscard]] const Complex<T>& at_alpha() const { return at_alpha_; }

  /// Φ and Φ′.
  [[nodiscard]] Local<T> local(const Anchored<T>& point) const {
    const auto [z, stretch] = plane_.image(point);
    const Local<T> f = barycentric<T>(mesh_, values_, z);
    const Complex<T> factor = exp(f.value);
    const Complex<T> arm = plane_.arm(z);
    const T size = abs(stretch);
    return {arm * factor, factor * (T(1) + arm * f.derivative) * stretch,
            abs(factor) * (1 + abs(arm) * (abs(f.derivative) + f.derivative_gain)) * size,
            // Near α the premap may bend faster than the mesh is spaced.
            plane_.is_identity() ? f.spacing : std::min(f.spacing, abs(arm)) / size};
  }

  /// Φ at many sites, by one pair of Cauchy sums for all that keep clear of the nodes.
  [[nodiscard]] std::vector<Complex<T>> at(std::span<const Site> sites) const {
    std::vector<Complex<T>> images(sites.size());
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
      const Complex<T> image =
          is_deep_in_horn(site) ? at_horn(site.point.anchor) : local(domain_.opened->place<T>(site)).value;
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
  /// For fewer targets than this, a multipole plan costs more than it saves.
  static constexpr std::size_t few_targets = 128;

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

  /// At the vertex of a horn, both parts of Cauchy's quotient vanish. But Φ is constant near it, and the
  /// errors of the nodes that face each other there cancel in their mean.
  [[nodiscard]] Complex<T> at_horn(std::uint32_t vertex) const {
    constexpr std::size_t innermost = 4;
    const PointSet<T>& nodes = mesh_.nodes;
    std::vector<std::size_t> near;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      if (nodes.anchor[j] == vertex) near.push_back(j);
    }
    std::ranges::sort(near, {}, [&](std::size_t j) { return abs(to_point(nodes.offset[j])); });
    near.resize(std::min(near.size(), innermost));
    Complex<T> sum;
    for (const std::size_t j : near)
      sum += plane_.arm({vertex, nodes.offset[j]}) * exp(values_[j]) * abs(mesh_.weights[j]);
    return sum;
  }

  void sum_at(std::span<const Site> sites, std::span<const std::uint32_t> chosen,
              std::span<const Complex<T>> both, std::vector<Complex<T>>& images) const {
    const std::size_t count = chosen.size();
    PointSet<T> targets{mesh_.nodes.anchors, std::vector<std::uint32_t>(count),
                        std::vector<Complex<T>>(count)};
    parallel_each(count, grain<T> / 4, [&](std::size_t k) {
      Anchored<T> z = plane_.image(domain_.opened->place<T>(sites[chosen[k]])).point;
      targets.anchor[k] = z.anchor;
      targets.offset[k] = std::move(z.offset);
    });
    std::vector<Complex<T>> sums(2 * count);
    cauchy_sums<T>(mesh_.nodes, &targets, count < few_targets ? SumMethod::all_pairs : method_, bits_of<T>())
        ->apply(both, sums);

    parallel_each(count, grain<T> / 4, [&](std::size_t k) {
      const Complex<T>& above = sums[k];
      const Complex<T>& below = sums[count + k];
      const Complex<T> arm = plane_.arm({targets.anchor[k], targets.offset[k]});
      if (sites[chosen[k]].where == Where::vertex) {
        // Only the real part of Cauchy's formula is accurate at a corner, and with γ known it gives ρ.
        const T gamma = log(norm(arm)) / -2;
        images[chosen[k]] = unit(arm) * cis(T((gamma * below.re - above.re) / below.im));
      } else {
        images[chosen[k]] = arm * exp(above / below);
      }
    });
  }

  const MeshDomain& domain_;
  const BoundedPlane<T>& plane_;
  Mesh<T> mesh_;
  SumMethod method_;
  std::vector<Complex<T>> values_;
  Complex<T> at_alpha_;
};

}  // namespace confinv::detail
