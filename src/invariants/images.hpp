#pragma once

// The last stage of a map: from the solver's unit disk to the image that was asked for.

#include "geometry/locate.hpp"
#include "invariants/job.hpp"
#include "invariants/pivot.hpp"
#include "invariants/quadrilateral.hpp"

namespace confinv::detail {

/// A point w of the solver's disk, and its image.
template <Scalar T>
struct Passage {
  Complex<T> w;
  Complex<T> image;
  Complex<T> derivative;  ///< of the image by w
  T gain;                 ///< the error of the image, for an error of 1 in the map
  T derivative_loss;      ///< the relative error of the derivative, likewise
};

/// A point brought into the closed image, and how far beyond it lay, relative to the image's size.
template <Scalar T>
struct Confined {
  Complex<T> point;
  T excess;
};

/// A disk, with mark 0 at its centre.
template <Scalar T>
class DiskImage {
 public:
  DiskImage(const Job& job, const ConformalMap<T>& map, Normalisation normalisation)
      : pivot_(pivot_at(map, job.marks.front())),
        radius_(normalisation == Normalisation::unit_derivative ? pivot_.radius : T(1)) {}

  [[nodiscard]] const T& loss() const { return pivot_.loss; }
  [[nodiscard]] Complex<T> image_of_mark(int /*mark*/) const { return {}; }

  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const {
    const Complex<T> below = T(1) - conj(pivot_.image) * w;
    const Complex<T> factor = pivot_.turn * radius_ / below;
    const Complex<T> image = factor * (w - pivot_.image);
    const Complex<T> derivative = factor * (1 - norm(pivot_.image)) / below;
    return {w, image, derivative, abs(derivative) + abs(image) * pivot_.loss, 2 * pivot_.loss};
  }

  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const {
    const Complex<T> centred = image * conj(pivot_.turn) / radius_;
    return forward((centred + pivot_.image) / (T(1) + conj(pivot_.image) * centred));
  }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T size = abs(image) / radius_;
    return {size > T(1) ? image / size : image, size - 1};
  }

 private:
  Pivot<T> pivot_;
  T radius_;
};

/// The outside of a disk, with infinity kept in place. An engine maps infinity to 0.
template <Scalar T>
class ExteriorImage {
 public:
  ExteriorImage(const ConformalMap<T>& map, Normalisation normalisation)
      : pivot_(pivot_at(map, site_at_infinity())),
        radius_(normalisation == Normalisation::unit_derivative ? 1 / pivot_.radius : T(1)) {}

  [[nodiscard]] const T& loss() const { return pivot_.loss; }
  [[nodiscard]] Complex<T> image_of_mark(int /*mark*/) const { return {}; }

  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const {
    const Complex<T> image = swapped(w);
    return {w, image, -(image * reciprocal(w)), abs(image) * (1 + pivot_.loss), 2 * pivot_.loss};
  }

  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const { return forward(swapped(image)); }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T size = abs(image) / radius_;
    return {size < T(1) ? image / size : image, 1 - size};
  }

 private:
  /// It is its own inverse.
  [[nodiscard]] Complex<T> swapped(const Complex<T>& z) const {
    return reciprocal(pivot_.turn * z) * radius_;
  }

  Pivot<T> pivot_;
  T radius_;
};

/// A half-plane, with the three marks at 0, 1 and ∞, or the strip that is its logarithm.
template <Scalar T>
class HalfPlaneImage {
 public:
  HalfPlaneImage(const Job& job, const ConformalMap<T>& map, bool strip)
      : p_(map.images(job.marks)),
        factor_((p_[1] - p_[2]) / (p_[1] - p_[0])),
        loss_(2 * (1 / abs(p_[1] - p_[2]) + 1 / abs(p_[1] - p_[0]) + 1 / abs(p_[2] - p_[0]))),
        up_(job.clockwise ? -1 : 1),
        strip_(strip) {}

  [[nodiscard]] const T& loss() const { return loss_; }
  [[nodiscard]] Complex<T> image_of_mark(int mark) const { return constant<T>(strip_ ? 0 : mark); }

  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const {
    const Complex<T> near = w - p_[0];
    const Complex<T> far = w - p_[2];
    const Complex<T> ratio = factor_ * near / far;
    const Complex<T> spread = (p_[0] - p_[2]) / far;
    const T loss = loss_ + 4 / abs(far);
    if (!strip_) return {w, ratio, factor_ * spread / far, abs(ratio) * loss + 2 * abs(factor_ / far), loss};
    // Rounding may put a boundary point a little below the real line, and so its logarithm far across the
    // strip.
    const Complex<T> logarithm = log(Complex<T>{ratio.re, abs(ratio.im)});
    return {w, {logarithm.re, logarithm.im * up_}, spread / near, loss + 2 / abs(near), loss + 2 / abs(near)};
  }

  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const {
    const Complex<T> ratio = strip_ ? exp(image) : image;
    return forward(p_[2] + factor_ * (p_[2] - p_[0]) * reciprocal(ratio - factor_));
  }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T height = std::clamp(T(image.im * up_), T(0), strip_ ? pi<T>() : T(unbounded));
    return {{image.re, height * up_},
            abs(image.im * up_ - height) / (strip_ ? T(1) : std::max(T(1), abs(image.re)))};
  }

 private:
  std::vector<Complex<T>> p_;
  Complex<T> factor_;
  T loss_;
  int up_;
  bool strip_;
};

/// A rectangle, with the four marks at its corners.
template <Scalar T>
class RectangleImage {
 public:
  RectangleImage(const Job& job, const ConformalMap<T>& map)
      : shape_(map.images(job.marks), job.clockwise), loss_(2 * shape_.crowding()) {}

  [[nodiscard]] const T& loss() const { return loss_; }
  [[nodiscard]] Complex<T> image_of_mark(int mark) const { return shape_.corner(mark); }
  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const { return passage(shape_.from_disk(w)); }
  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const {
    return passage(shape_.from_rectangle(image));
  }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T top = shape_.corner(2).im;
    const Complex<T> point{std::clamp(image.re, T(0), T(1)),
                           std::clamp(image.im, std::min(top, T(0)), std::max(top, T(0)))};
    return {point, abs(image - point) / std::min(T(1), abs(top))};
  }

 private:
  [[nodiscard]] Passage<T> passage(const typename Quadrilateral<T>::Pair& pair) const {
    const T size = abs(pair.derivative);
    return {pair.disk, pair.rectangle, conj(pair.derivative / size) / size,
            2 / size + (1 + shape_.modulus()) * loss_, loss_ + shape_.nearness(pair.disk)};
  }

  Quadrilateral<T> shape_;
  T loss_;
};

template <class I, class T>
concept Image = requires(const I image, const Complex<T> z) {
  { image.loss() } -> std::convertible_to<T>;
  { image.image_of_mark(0) } -> std::same_as<Complex<T>>;
  { image.forward(z) } -> std::same_as<Passage<T>>;
  { image.backward(z) } -> std::same_as<Passage<T>>;
  { image.confined(z) } -> std::same_as<Confined<T>>;
};

}  // namespace confinv::detail
