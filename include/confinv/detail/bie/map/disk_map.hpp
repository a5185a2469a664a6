#pragma once

#include <confinv/detail/bie/map/cauchy_integral.hpp>
#include <confinv/detail/bie/map/inverse.hpp>
#include <confinv/detail/bie/map/sector_maps.hpp>

namespace confinv::detail {

/// The equation of the map onto the disk, for which γ = −log|z − α|.
template <Scalar T>
Equation<T> disk_equation(Mesh<T> mesh, const Anchored<T>& alpha) {
  return make_equation(std::move(mesh), alpha, [&](const Mesh<T>& laid, std::size_t j) {
    const Complex<T> arm = laid.nodes.minus(j, alpha.anchor, alpha.offset);
    return Datum<T>{log(norm(arm)) / -2, -(laid.weights[j] / arm).re};
  });
}

/// The Riemann map Φ(z) = (z − α)·exp F(z) onto the unit disk. Its arguments are points of the opened plane.
template <Scalar T>
class DiskMap {
 public:
  DiskMap(CauchyIntegral<T> f, SectorMaps<T> sectors) : f_(std::move(f)), sectors_(std::move(sectors)) {}

  [[nodiscard]] const CauchyIntegral<T>& function() const { return f_; }
  /// F(α). Its real part is the paper's −h, and exp of that is Φ′ there.
  [[nodiscard]] const Complex<T>& at_alpha() const { return f_.mean(); }

  /// Φ and Φ′.
  [[nodiscard]] Local<T> local(const Anchored<T>& point) const {
    if (const auto vertex = sectors_.holder({point.anchor, to_point(point.offset)}, true))
      return sectors_.local(*vertex, point);
    const auto [z, stretch] = plane().image(point);
    const Local<T> f = f_.local(z);
    const Complex<T> factor = exp(f.value);
    const Complex<T> arm = plane().arm(z);
    const T size = abs(stretch);
    return {arm * factor, factor * (T(1) + arm * f.derivative) * stretch,
            abs(factor) * (1 + abs(arm) * (abs(f.derivative) + f.derivative_gain)) * size,
            // Near α the premap may bend faster than the mesh is spaced.
            plane().is_identity() ? f.spacing : std::min(f.spacing, abs(arm)) / size};
  }

  [[nodiscard]] std::vector<Complex<T>> at(std::span<const Site> sites) const {
    std::vector<Complex<T>> images(sites.size());
    f_.each(
        sites, [&](const Anchored<T>& z, const T& /*rough*/) -> T { return log(norm(plane().arm(z))) / -2; },
        [&](std::size_t k, const SiteValue<T>& f) {
          // Beyond an arc, the denominator of Cauchy's quotient vanishes.
          auto vertex = sectors_.holder(sites[k].point, false);
          if (!vertex && !(f.magnification < 2)) vertex = sectors_.holder(sites[k].point, true);
          if (vertex) {
            images[k] = sectors_.local(*vertex, f_.domain().opened->template place<T>(sites[k])).value;
            if (sites[k].on_boundary()) images[k] = unit(images[k]);
            return;
          }
          const Complex<T> arm = plane().arm(f.point);
          images[k] = sites[k].on_boundary() ? unit(arm) * cis(f.value.im) : arm * exp(f.value);
        },
        [&](std::size_t k, const std::vector<std::size_t>& nodes) {
          for (const std::size_t j : nodes)
            images[k] += plane().arm(f_.node(j)) * exp(f_.values()[j]) * abs(f_.mesh().weights[j]);
          images[k] = unit(images[k]);
        });
    return images;
  }

  /// What finds Φ⁻¹. F is also analytic as a function of w = Φ(z), so Cauchy's formula on the images of the
  /// nodes gives z = α + w·exp(−F) nearly to full accuracy.
  [[nodiscard]] Invertible<T> invertible() const {
    const Mesh<T>& mesh = f_.mesh();
    const std::size_t size = mesh.size();
    std::vector<Complex<T>> sums(2 * size);
    cauchy_sums<T>(mesh.nodes, nullptr, f_.method(), bits_of<T>())->apply(f_.charges(), sums);
    Mesh<T> images{{{Complex<T>{}}, std::vector<std::uint32_t>(size), std::vector<Complex<T>>(size)},
                   std::vector<Complex<T>>(size)};
    parallel_each(size, grain<T> / 4, [&](std::size_t j) {
      const Complex<T>& value = f_.values()[j];
      const Complex<T> arm = plane().arm(f_.node(j));
      const Complex<T> change = value * sums[size + j] - sums[j];  // F′w
      images.nodes.offset[j] = arm * exp(value);
      images.weights[j] = images.nodes.offset[j] * (mesh.weights[j] / arm + change);
    });
    return {[this](const Anchored<T>& z) { return local(z); }, images.nodes.offset,
            [this, images](const Complex<T>& w) {
              return anchored(w * exp(-barycentric<T>(images, f_.values(), {0, w}).value));
            }};
  }

 private:
  [[nodiscard]] const BoundedPlane<T>& plane() const { return f_.plane(); }

  /// The point whose image is α + arm, from the vertex of the nearest side.
  [[nodiscard]] Anchored<T> anchored(const Complex<T>& arm) const {
    Anchored<T> z{plane().centre().anchor, plane().preimage(arm)};
    const Point rough = to_point(z.offset);
    if (!(extent(rough) < farthest)) return z;
    return plane().from_vertex(f_.domain().index().nearest({z.anchor, rough}).point.anchor, z.offset);
  }

  CauchyIntegral<T> f_;
  SectorMaps<T> sectors_;
};

}  // namespace confinv::detail
