#pragma once

#include <confinv/detail/premap/opened_domain.hpp>
#include <confinv/detail/premap/premap.hpp>

namespace confinv::detail {

/// The last step of the way to the equation, which wants a bounded domain and a point α in it. A bounded
/// domain stays as it is, with α at the centre. Any other is inverted about the centre, which is then the
/// paper's β, and α is the image of infinity.
template <Scalar T>
class BoundedPlane {
 public:
  BoundedPlane(const OpenedDomain& domain, const std::vector<Complex<T>>& vertices, const Site& centre)
      : centre_(domain.place<T>(centre)), alpha_(centre_) {
    for (const Complex<T>& vertex : vertices) from_centre_.push_back(vertex - vertices[centre_.anchor]);
    if (domain.is_bounded()) {
      anchors_ = vertices;
      return;
    }
    premap_.maps.emplace_back(Inversion<T>{centre_.offset});
    for (const Complex<T>& vertex : from_centre_) anchors_.push_back(premap_.forward({vertex}).base);
    alpha_ = {static_cast<std::uint32_t>(anchors_.size()), {}};
    anchors_.emplace_back();
  }

  [[nodiscard]] bool is_identity() const { return premap_.maps.empty(); }
  [[nodiscard]] const std::vector<Complex<T>>& anchors() const { return anchors_; }
  [[nodiscard]] const Anchored<T>& alpha() const { return alpha_; }
  /// In the opened plane.
  [[nodiscard]] const Anchored<T>& centre() const { return centre_; }

  struct Image {
    Anchored<T> point;
    Complex<T> derivative;
  };

  /// Of a point of the opened plane.
  [[nodiscard]] Image image(const Anchored<T>& z) const {
    if (is_identity()) return {z, constant<T>(1)};
    Carried<T> carried = premap_.forward({from_centre_[z.anchor], z.offset});
    return {{is_zero(carried.base) ? alpha_.anchor : z.anchor, std::move(carried.offset)},
            std::move(carried.derivative)};
  }

  /// A point of this plane, less α.
  [[nodiscard]] Complex<T> arm(const Anchored<T>& z) const {
    return (anchors_[z.anchor] - anchors_[alpha_.anchor]) + (z.offset - alpha_.offset);
  }

  /// The point of the opened plane whose image has this arm, measured from the centre's vertex.
  [[nodiscard]] Complex<T> preimage(const Complex<T>& arm) const {
    return premap_.backward({alpha_.offset, arm}).point();
  }

  /// The same point, measured from another vertex.
  [[nodiscard]] Anchored<T> from_vertex(std::uint32_t vertex, const Complex<T>& point) const {
    return {vertex, point - from_centre_[vertex]};
  }

 private:
  Anchored<T> centre_;
  Anchored<T> alpha_;
  Premap<T> premap_;
  std::vector<Complex<T>> from_centre_;  ///< each vertex, less the centre's
  std::vector<Complex<T>> anchors_;
};

/// Three points round α, well away from the boundary.
inline std::vector<Site> sites_round_alpha(const OpenedDomain& domain, const Site& centre) {
  const double radius = domain.is_bounded() ? 0.7 * centre.clearance : 1.5 * domain.index().diameter();
  std::vector<Site> sites;
  // These angles lie on no axis that a symmetric domain is likely to have.
  for (const double angle : {0.9, 2.9, 5.1})
    sites.push_back({{centre.point.anchor, centre.point.offset + cis(angle) * radius}, {}, radius / 4});
  return sites;
}

}  // namespace confinv::detail
