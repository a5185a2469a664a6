#pragma once

#include <confinv/detail/bie/cauchy/point_set.hpp>
#include <confinv/detail/bie/mesh/panels.hpp>
#include <confinv/detail/bie/mesh/sector.hpp>

namespace confinv::detail {

/// Nodes in order round the boundary, anchored at its vertices. A weight is dz, with the domain on its left.
template <Scalar T>
struct Mesh {
  PointSet<T> nodes;
  std::vector<Complex<T>> weights;
  Sectors<T> sectors{};

  [[nodiscard]] std::size_t size() const { return weights.size(); }
};

/// Sets nodes on a boundary, from any thread.
template <Scalar T>
class MeshWriter {
 public:
  MeshWriter(const Boundary<T>& boundary, const MeshDomain& domain, std::size_t size)
      : boundary_(boundary),
        forward_(domain.opened->sense() > 0),
        mesh_{{boundary.vertices, std::vector<std::uint32_t>(size), std::vector<Complex<T>>(size)},
              std::vector<Complex<T>>(size)} {}

  void set(std::size_t index, const Branch& branch, const T& s, const T& weight) {
    Jet<T> jet = boundary_.sides[branch.side].at(branch.end, s);
    mesh_.nodes.anchor[index] = boundary_.vertex_at(branch.side, branch.end);
    mesh_.nodes.offset[index] = std::move(jet.value);
    mesh_.weights[index] = jet.derivative * (forward_ == (branch.end == 0) ? weight : -weight);
  }

  /// A node off the sides, with the derivative by a parameter that runs as they do.
  void set_across(std::size_t index, std::uint32_t vertex, Jet<T> jet, const T& weight) {
    mesh_.nodes.anchor[index] = vertex;
    mesh_.nodes.offset[index] = std::move(jet.value);
    mesh_.weights[index] = jet.derivative * (forward_ ? weight : -weight);
  }

  /// The nodes of a panel that is no loop, from this index on.
  void set_panel(std::size_t first, const Panel& panel, const Rule<T>& rule) {
    const Branch& branch = panel.branch;
    const std::uint32_t vertex = boundary_.vertex_at(branch.side, branch.end);
    std::optional<SectorShape<T>> sector;
    if (panel.radius > 0) sector.emplace(boundary_, vertex, forward_ ? 1 : -1, panel.radius);
    if (panel.kind == Panel::Kind::arc) {
      for (int k = 0; k < panel.order; ++k)
        set_across(first + k, vertex, sector->arc(rule.nodes[k]), rule.weights[k]);
    } else if (panel.kind == Panel::Kind::cap) {
      const Complex<T> from = boundary_.sides[boundary_.side_before(vertex)].at(1, T(panel.s0)).value;
      const Complex<T> across = boundary_.sides[vertex].at(0, T(panel.s1)).value - from;
      for (int k = 0; k < panel.order; ++k)
        set_across(first + k, vertex, {from + across * rule.nodes[k], across}, rule.weights[k]);
    } else {
      const T start = sector ? sector->parameter(branch.end) : T(panel.s0);
      const T length = T(panel.s1) - start;
      for (int k = 0; k < panel.order; ++k) {
        set(first + (branch.end == 0 ? k : panel.order - 1 - k), branch, start + length * rule.nodes[k],
            length * rule.weights[k]);
      }
    }
  }

  void set_loop(const Panel& loop) {
    const T count(static_cast<double>(loop.order));
    parallel_each(loop.order, grain<T> / 4, [&](std::size_t j) {
      const T steps = T(static_cast<double>(j)) + T(loop.s0);
      const int end = 2 * steps > count ? 1 : 0;
      set(j, {0, end}, (end == 0 ? steps : count - steps) / count, 1 / count);
    });
  }

  Mesh<T> finish() { return std::move(mesh_); }

 private:
  const Boundary<T>& boundary_;
  bool forward_;
  Mesh<T> mesh_;
};

template <Scalar T>
Mesh<T> panel_mesh(const Boundary<T>& boundary, const MeshDomain& domain, std::span<const Panel> panels) {
  MeshWriter<T> writer(boundary, domain, count_nodes(panels));
  if (panels.front().kind == Panel::Kind::loop) {
    writer.set_loop(panels.front());
    return writer.finish();
  }
  std::vector<std::size_t> first{0};
  std::vector<int> orders;
  Sectors<T> sectors{.sense = domain.opened->sense()};
  std::map<std::size_t, std::size_t> most_modes;
  for (const Panel& panel : panels) {
    if (panel.kind == Panel::Kind::arc) {
      const SectorArc& arc = sectors.arcs.emplace_back(
          SectorArc{panel.branch.side, panel.radius, first.back(), static_cast<std::size_t>(panel.order),
                    static_cast<std::size_t>(panel.modes)});
      most_modes[arc.size] = std::max(most_modes[arc.size], arc.modes);
    }
    first.push_back(first.back() + panel.order);
    if (std::ranges::find(orders, panel.order) == orders.end()) orders.push_back(panel.order);
  }
  std::vector<std::shared_ptr<const Rule<T>>> rules(std::ranges::max(orders) + 1);
  parallel_each(orders.size(), grain<T> / 256,
                [&](std::size_t k) { rules[orders[k]] = gauss_rule<T>(orders[k]); });
  for (const auto& [order, modes] : most_modes)
    sectors.tables[order] = Harmonics<T>::of(*rules[order], modes);

  parallel_each(panels.size(), grain<T> / 64,
                [&](std::size_t p) { writer.set_panel(first[p], panels[p], *rules[panels[p].order]); });
  Mesh<T> mesh = writer.finish();
  mesh.sectors = std::move(sectors);
  return mesh;
}

}  // namespace confinv::detail
