#pragma once

// The map f(z) = log((z − a)/(z − b)) + iF(z) onto the strip 0 < Im f < π, which sends the boundary points a
// and b to its ends. Both lie inside sides, so F is regular there. docs/method.md derives its equation.

#include <confinv/detail/bie/map/cauchy_integral.hpp>
#include <confinv/detail/bie/map/inverse.hpp>

namespace confinv::detail {

/// The ends a and b, in the bounded plane.
template <Scalar T>
class EndPoints {
 public:
  EndPoints(const Boundary<T>& boundary, const BoundedPlane<T>& plane, const StripEnds& strip)
      : plane_(plane) {
    for (const int k : {0, 1}) {
      const StripEnd& end = strip.ends[k];
      auto [z, stretch] =
          plane.image({end.point.anchor, boundary.sides[end.branch.side].at(end.branch.end, T(end.s)).value});
      points_[k] = std::move(z);
      clearances_[k] = end.clearance * abs(to_point(stretch));
    }
  }

  [[nodiscard]] const Anchored<T>& operator[](int k) const { return points_[k]; }

  /// z − a and z − b.
  [[nodiscard]] std::array<Complex<T>, 2> arms(const Anchored<T>& z) const {
    const auto arm = [&](const Anchored<T>& end) {
      return (plane_.anchors()[z.anchor] - plane_.anchors()[end.anchor]) + (z.offset - end.offset);
    };
    return {arm(points_[0]), arm(points_[1])};
  }

  [[nodiscard]] Complex<T> ratio(const Anchored<T>& z) const {
    const auto [to_a, to_b] = arms(z);
    return to_a * reciprocal(to_b);
  }

  /// The factor by which those differences magnify rounding, at a point that happens to be very near an end.
  [[nodiscard]] double magnification(const Anchored<T>& z) const {
    const auto [to_a, to_b] = arms(z);
    constexpr double usual = 8;
    return std::max({usual, clearances_[0] / abs(to_point(to_a)), clearances_[1] / abs(to_point(to_b))}) /
           usual;
  }

 private:
  const BoundedPlane<T>& plane_;
  std::array<Anchored<T>, 2> points_;
  std::array<double, 2> clearances_{};
};

/// The angle that is nearest to `rough`, among those that differ from `angle` by a multiple of `period`.
template <Scalar T>
T angle_near(const T& angle, double rough, const T& period) {
  return angle + period * T(std::round((rough - to_double(angle)) / to_double(period)));
}

/// Im f is a multiple of π on the boundary, so γ = −arg((z − a)/(z − b)) up to such a multiple, and γ is
/// continuous. Just after a, Im f = 0.
template <Scalar T>
Equation<T> strip_equation(Mesh<T> mesh, const EndPoints<T>& ends) {
  const std::size_t size = mesh.size();
  std::vector<T> gamma(size);
  std::vector<T> change(size);
  std::vector<Point> from_a(size);
  parallel_each(size, grain<T> / 4, [&](std::size_t j) {
    const auto [to_a, to_b] = ends.arms({mesh.nodes.anchor[j], mesh.nodes.offset[j]});
    gamma[j] = -arg(to_a * reciprocal(to_b));
    change[j] = (mesh.weights[j] * reciprocal(to_b)).im - (mesh.weights[j] * reciprocal(to_a)).im;
    from_a[j] = to_point(to_a);
  });
  const std::size_t first =
      std::ranges::min_element(from_a, {}, [](const Point& z) { return abs(z); }) - from_a.begin();
  if (dot(unit(from_a[first]), unit(to_point(mesh.weights[first]))) < 0) gamma[first] += pi<T>();
  for (std::size_t j = first + 1; j < first + size; ++j)
    gamma[j % size] = angle_near(gamma[j % size], to_double(gamma[(j - 1) % size]), pi<T>());
  return make_equation(std::move(mesh), std::move(gamma), std::move(change));
}

/// f, from its solved equation, with F(a) real. Its arguments are points of the opened plane.
template <Scalar T>
class StripMap {
 public:
  StripMap(CauchyIntegral<T> f, const EndPoints<T>& ends)
      : f_(std::move(f)), ends_(ends), origin_(f_.local(ends[0]).value.im) {}

  [[nodiscard]] const CauchyIntegral<T>& function() const { return f_; }
  /// F(b) − F(a), in which the errors along the whole channel gather.
  [[nodiscard]] Complex<T> rise() const { return f_.local(ends_[1]).value - f_.local(ends_[0]).value; }

  /// f and f′. A little beyond the boundary, f leaves the strip.
  [[nodiscard]] Local<T> local(const Anchored<T>& point) const {
    const auto [z, stretch] = f_.plane().image(point);
    Local<T> f = local_in_bounded_plane(z);
    const T size = abs(stretch);
    f.derivative = f.derivative * stretch;
    f.derivative_gain *= size;
    f.spacing /= size;
    return f;
  }

  /// The same at infinity, with the derivative by 1/z.
  [[nodiscard]] Local<T> at_infinity() const { return local_in_bounded_plane(f_.plane().alpha()); }

  /// The points of the results are not set.
  [[nodiscard]] std::vector<SiteValue<T>> at(std::span<const Site> sites) const {
    std::vector<SiteValue<T>> images(sites.size());
    f_.each(
        sites,
        [&](const Anchored<T>& z, const T& rough) {
          return angle_near(T(-arg(ends_.ratio(z))), to_double(rough), pi<T>());
        },
        [&](std::size_t k, const SiteValue<T>& f) {
          images[k] = {{}, image(f.point, f.value), f.magnification * ends_.magnification(f.point)};
        },
        [&](std::size_t k, const std::vector<std::size_t>& nodes) {
          T weights(0);
          for (const std::size_t j : nodes) {
            const T weight = abs(f_.mesh().weights[j]);
            images[k].value += node_image(j) * weight;
            weights += weight;
          }
          images[k].value = images[k].value / weights;
        });
    for (std::size_t k = 0; k < sites.size(); ++k) {
      if (!sites[k].infinite) continue;
      const Local<T> f = at_infinity();
      images[k] = {{}, f.value, f.magnification};
    }
    return images;
  }

  [[nodiscard]] Invertible<T> invertible() const {
    std::vector<Complex<T>> images(f_.mesh().size());
    parallel_each(images.size(), grain<T> / 4, [&](std::size_t j) { images[j] = node_image(j); });
    return {[this](const Anchored<T>& z) { return local(z); }, std::move(images)};
  }

 private:
  static T within_strip(const T& height) { return angle_near(height, pi<double>() / 2, T(2 * pi<T>())); }

  /// Of a point of the closed domain at which F is known.
  [[nodiscard]] Complex<T> image(const Anchored<T>& z, const Complex<T>& value) const {
    const Complex<T> logarithm = log(ends_.ratio(z));
    return {logarithm.re - (value.im - origin_), within_strip(logarithm.im + value.re)};
  }

  [[nodiscard]] Complex<T> node_image(std::size_t j) const { return image(f_.node(j), f_.values()[j]); }

  [[nodiscard]] Local<T> local_in_bounded_plane(const Anchored<T>& z) const {
    const Local<T> f = f_.local(z);
    const auto [to_a, to_b] = ends_.arms(z);
    Complex<T> value = image(z, f.value);
    // The height is followed from the nearest node, unless an end lies between the two.
    const Point turn = to_point(unit(ends_.ratio(z))) * conj(to_point(unit(ends_.ratio(f_.node(f.nearest)))));
    if (turn.re > 0) {
      const double height =
          to_double(node_image(f.nearest).im + (f.value - f_.values()[f.nearest]).re) + arg(turn);
      value.im = angle_near(value.im, height, T(2 * pi<T>()));
    }
    const T spacing = std::min({f.spacing, abs(to_a), abs(to_b)});
    return {value,
            reciprocal(to_a) - reciprocal(to_b) + times_i(f.derivative),
            4 * T(f.magnification) / spacing,
            spacing,
            f.nearest,
            f.magnification * ends_.magnification(z)};
  }

  CauchyIntegral<T> f_;
  EndPoints<T> ends_;
  T origin_;
};

}  // namespace confinv::detail
