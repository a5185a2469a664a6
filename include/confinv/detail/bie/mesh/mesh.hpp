#pragma once

#include <confinv/detail/bie/cauchy/point_set.hpp>
#include <confinv/detail/bie/mesh/gauss.hpp>
#include <confinv/detail/bie/mesh/panels.hpp>

namespace confinv::detail {

/// Nodes in order round the boundary, anchored at its vertices. A weight is dz, with the domain on its left.
template <Scalar T>
struct Mesh {
  PointSet<T> nodes;
  std::vector<Complex<T>> weights;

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

  /// A node this share of the way along a cap.
  void set_across(std::size_t index, const Panel& cap, const T& share, const T& weight) {
    const std::uint32_t vertex = cap.branch.side;
    const Complex<T> from = boundary_.sides[boundary_.side_before(vertex)].at(1, T(cap.s0)).value;
    const Complex<T> across = boundary_.sides[vertex].at(0, T(cap.s1)).value - from;
    mesh_.nodes.anchor[index] = vertex;
    mesh_.nodes.offset[index] = from + across * share;
    mesh_.weights[index] = across * (forward_ ? weight : -weight);
  }

  Mesh<T> finish() { return std::move(mesh_); }

 private:
  const Boundary<T>& boundary_;
  bool forward_;
  Mesh<T> mesh_;
};

template <Scalar T>
Mesh<T> panel_mesh(const Boundary<T>& boundary, const MeshDomain& domain, std::span<const Panel> panels) {
  std::vector<std::size_t> first{0};
  std::vector<int> orders;
  for (const Panel& panel : panels) {
    first.push_back(first.back() + panel.order);
    if (std::ranges::find(orders, panel.order) == orders.end()) orders.push_back(panel.order);
  }
  std::vector<std::shared_ptr<const Rule<T>>> rules(std::ranges::max(orders) + 1);
  parallel_each(orders.size(), grain<T> / 64,
                [&](std::size_t k) { rules[orders[k]] = gauss_rule<T>(orders[k]); });

  MeshWriter<T> writer(boundary, domain, first.back());
  parallel_each(panels.size(), grain<T> / 16, [&](std::size_t p) {
    const auto& [branch, s0, s1, order, is_cap] = panels[p];
    const Rule<T>& rule = *rules[order];
    const T length = T(s1) - T(s0);
    for (int k = 0; k < order; ++k) {
      const std::size_t index = first[p] + (branch.end == 0 ? k : order - 1 - k);
      if (is_cap) {
        writer.set_across(index, panels[p], rule.nodes[k], rule.weights[k]);
      } else {
        writer.set(index, branch, T(s0) + length * rule.nodes[k], length * rule.weights[k]);
      }
    }
  });
  return writer.finish();
}

}  // namespace confinv::detail
