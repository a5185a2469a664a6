#pragma once

#include <confinv/detail/bie/equation/neumann.hpp>
#include <confinv/detail/bie/map/barycentric.hpp>

namespace confinv::detail {

/// The Riemann map within the sectors that a mesh cuts off, by their series. Points are those of the opened
/// plane.
template <Scalar T>
class SectorMaps {
 public:
  /// Φ = (z − α)·exp F, so on each arc the equation must also know the conjugate of arg(z − α). This adds it.
  SectorMaps(const MeshDomain& domain, const Boundary<T>& boundary, Equation<T>& equation,
             const Anchored<T>& alpha)
      : domain_(domain), boundary_(boundary) {
    const Mesh<T>& mesh = equation.mesh;
    if (mesh.sectors.arcs.empty()) return;
    angles_.resize(mesh.size());
    sectors_.resize(boundary.sides.size());
    parallel_each(mesh.sectors.arcs.size(), grain<T> / 256, [&](std::size_t k) {
      const SectorArc& arc = mesh.sectors.arcs[k];
      const Complex<T> first = unit(mesh.nodes.minus(arc.begin, alpha.anchor, alpha.offset));
      for (std::size_t j = arc.begin; j < arc.begin + arc.size; ++j)
        angles_[j] = arg(mesh.nodes.minus(j, alpha.anchor, alpha.offset) * conj(first));
      sectors_[arc.vertex] = {arc.radius,
                              {domain.index().boundary(), arc.vertex, mesh.sectors.sense, arc.radius},
                              {boundary, arc.vertex, mesh.sectors.sense, arc.radius},
                              first};
    });
    mesh.sectors.add_conjugates(angles_, equation.gamma, equation.gamma_change);
  }

  /// Takes the series from the solution, and completes γ on the arcs.
  void solve(Equation<T>& equation, std::span<const T> rho) {
    const Sectors<T>& sectors = equation.mesh.sectors;
    sectors.add_conjugates(rho, equation.gamma, equation.gamma_change);
    parallel_each(sectors.arcs.size(), grain<T> / 256, [&](std::size_t k) {
      const SectorArc& arc = sectors.arcs[k];
      for (std::size_t j = arc.begin; j < arc.begin + arc.size; ++j) angles_[j] += rho[j];
      sectors_[arc.vertex]->series = sectors.series(arc, std::span(angles_).subspan(arc.begin, arc.size));
    });
    angles_ = std::vector<T>();
  }

  /// The vertex whose sector holds a point. Unless `search` is set, only the point's own anchor is tried.
  [[nodiscard]] std::optional<std::uint32_t> holder(const AnchoredPoint& point, bool search) const {
    if (sectors_.empty()) return std::nullopt;
    const std::uint32_t vertex = search ? domain_.index().nearest(point).point.anchor : point.anchor;
    const std::optional<Sector>& sector = sectors_[vertex];
    if (sector &&
        norm(sector->rough.straightened(domain_.index().from(vertex, point))) < square(sector->radius))
      return vertex;
    return std::nullopt;
  }

  /// Φ and Φ′ at a point of a vertex's sector. At the vertex itself the derivative is given as 0.
  [[nodiscard]] Local<T> local(std::uint32_t vertex, const Anchored<T>& point) const {
    const Sector& sector = *sectors_[vertex];
    const std::vector<T>& b = sector.series;
    const T radius(sector.radius);
    const Complex<T> z = (boundary_.vertices[point.anchor] - boundary_.vertices[vertex]) + point.offset;
    if (is_zero(z)) return {sector.turn * cis(b[0]), {}, 1 / radius, radius};
    const auto [tau, rate] = sector.shape.opened(z);
    Complex<T> sum;
    Complex<T> slope;
    for (std::size_t k = b.size(); k-- > 0;) {
      slope = sum + slope * tau;
      sum = b[k] + sum * tau;
    }
    const Complex<T> value = sector.turn * exp(times_i(sum));
    const Complex<T> by_z = tau * rate;
    // Cauchy's estimate bounds the derivative of an error, and near the arc Bernstein's does.
    const double room = std::max(1 - abs(to_point(tau)), 1 / static_cast<double>(b.size()));
    return {value, value * times_i(slope) * by_z, abs(by_z) * (4 / room), abs(z)};
  }

 private:
  struct Sector {
    double radius;
    SectorShape<double> rough;
    SectorShape<T> shape;
    Complex<T> turn;  ///< Φ is this times exp(iΣ bₖτᵏ)
    std::vector<T> series{};
  };

  const MeshDomain& domain_;
  const Boundary<T>& boundary_;
  std::vector<std::optional<Sector>> sectors_;  ///< for each vertex
  std::vector<T> angles_;                       ///< of z − α on the arcs, each from its first node
};

}  // namespace confinv::detail
