#pragma once

// What an engine gives, and all that an invariant may ask of it.

#include <confinv/detail/engine/sample.hpp>
#include <confinv/detail/geometry/strip_ends.hpp>
#include <confinv/detail/premap/opened_domain.hpp>

#include <functional>
#include <span>
#include <string_view>

namespace confinv::detail {

/// Hears of each step of long work. It may be empty, and may throw.
using Progress = std::function<void(std::string_view)>;

/// A domain to be mapped, and what is known of the points at which the map will be wanted.
struct MapProblem {
  std::shared_ptr<const OpenedDomain> opened;
  Site centre;  ///< the auxiliary point, inside the boundary
  /// For each vertex, the distance of the nearest of those points, the vertex itself aside.
  std::vector<double> nearest_query;
  /// If present, the map is to go by way of a strip with these ends.
  std::optional<StripEnds> strip{};
  std::vector<std::uint32_t> wanted_vertices{};  ///< those among the points, in rising order
  bool may_cut_corners = false;  ///< the known form of a map onto the disk may stand in for nodes at a corner
};

/// The model of the hyperbolic plane that a map leads to.
enum class Model {
  disk,  ///< the unit disk, in which the error of an image is absolute
  /// The upper half-plane, in which it is relative. Images of all sizes then keep their digits, which is how
  /// the exponential of a map onto a strip escapes crowding.
  half_plane,
};

/// Of log Φ on the boundary. An image is about as wrong, relative to its size.
struct MapErrors {
  Digits aim;         ///< of the discretisation
  Digits arithmetic;  ///< the digits that the engine's scalar carries
  Magnitude rounding;
  Magnitude solve_error;  ///< what the linear solve leaves
  bool meets_aim = true;  ///< false where the user has pinned the mesh

  [[nodiscard]] Digits digits() const { return std::min(aim, arithmetic); }
  [[nodiscard]] Magnitude expected() const { return sum_of(Magnitude::of(aim), rounding); }
};

/// Φ and Φ′ at a point. At infinity the derivative is by 1/z.
template <Scalar T>
struct Germ {
  Complex<T> image;
  Sample<T> derivative;  ///< its gain and slack are relative to its size
  /// Where a side's curvature jumps, the derivative has this further relative error.
  T slack_at_vertex{0};
};

/// Φ⁻¹ at a point, and Φ′ there.
template <Scalar T>
struct Preimage {
  Sample<T> point;
  Sample<T> derivative;  ///< its gain and slack are relative to its size
};

/// Takes a point w of the closed model, and its error for an error of 1 in the map.
template <Scalar T>
using InverseFunction = std::function<Preimage<T>(const Complex<T>& w, const T& gain)>;

/// A conformal map Φ of a domain onto a model. Points and derivatives are those of the user's plane.
/// Any thread may call it.
template <Scalar T>
class ConformalMap {
 public:
  virtual ~ConformalMap() = default;
  [[nodiscard]] virtual Model model() const { return Model::disk; }
  [[nodiscard]] virtual MapErrors errors() const = 0;
  /// For each site, the factor by which its image is less accurate than `errors` says. Empty if none is.
  [[nodiscard]] virtual std::vector<double> magnifications(std::span<const Site> /*sites*/) const {
    return {};
  }
  /// The images of sites in the domain or on its boundary.
  [[nodiscard]] virtual std::vector<Complex<T>> images(std::span<const Site> sites) const = 0;
  [[nodiscard]] virtual Germ<T> germ(const Site& site) const = 0;
  /// It refers to this map.
  [[nodiscard]] virtual InverseFunction<T> inverse() const = 0;
  /// A few numbers that depend on the problem alone, by which two maps of it are compared.
  [[nodiscard]] virtual std::vector<Complex<T>> probes() const = 0;
};

/// Maps any domain, to one accuracy.
template <Scalar T>
struct MapSource {
  std::function<std::unique_ptr<ConformalMap<T>>(const MapProblem&)> solve;
  Progress progress;
};

}  // namespace confinv::detail
