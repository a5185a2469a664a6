#pragma once

// The last stage of a map: from the engine's model to the image that was asked for.

#include "geometry/locate.hpp"
#include "invariants/job.hpp"
#include "invariants/pivot.hpp"
#include "invariants/quadrilateral.hpp"

namespace confinv::detail {

/// A point w of the engine's model, and its image.
template <Scalar T>
struct Passage {
  Complex<T> w;
  Complex<T> image;
  Complex<T> derivative;  ///< of the image by w
  T gain;                 ///< the error of the image, for an error of 1 in the map
  T derivative_loss;      ///< the relative error of the derivative, likewise
  T loss{0};              ///< what cancels at this point, beyond the image's own loss
};

/// A point brought into the closed image, and how far beyond it lay, relative to the image's size.
template <Scalar T>
struct Confined {
  Complex<T> point;
  T excess;
};

/// A disk, with the pivot at its centre.
template <Scalar T>
class DiskImage {
 public:
  DiskImage(const Pivot<T>& pivot, Normalisation normalisation)
      : pivot_(pivot), radius_(normalisation == Normalisation::unit_derivative ? pivot_.radius : T(1)) {}

  [[nodiscard]] const T& loss() const { return pivot_.loss; }
  [[nodiscard]] Complex<T> image_of_mark(int /*mark*/) const { return {}; }

  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const {
    const Complex<T> below = pivot_.below(w);
    const Complex<T> factor = pivot_.turn * radius_ / below;
    const Complex<T> image = factor * (w - pivot_.image);
    const Complex<T> derivative = factor * pivot_.below(pivot_.image).re / below;
    return {w, image, derivative, abs(derivative) * error_at(pivot_.model, w) + abs(image) * pivot_.loss,
            2 * pivot_.loss};
  }

  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const {
    return forward(pivot_.uncentred(image * conj(pivot_.turn) / radius_));
  }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T size = abs(image) / radius_;
    return {size > T(1) ? image / size : image, size - 1};
  }

 private:
  Pivot<T> pivot_;
  T radius_;
};

/// The outside of a disk, with infinity kept in place: the reciprocal of the map onto a disk about infinity.
template <Scalar T>
class ExteriorImage {
 public:
  ExteriorImage(const Pivot<T>& pivot, Normalisation normalisation)
      : inner_(pivot, Normalisation::unit_radius),
        model_(pivot.model),
        radius_(normalisation == Normalisation::unit_derivative ? 1 / pivot.radius : T(1)) {}

  [[nodiscard]] const T& loss() const { return inner_.loss(); }
  [[nodiscard]] Complex<T> image_of_mark(int /*mark*/) const { return {}; }
  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const { return inverted(inner_.forward(w)); }
  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const {
    return inverted(inner_.backward(reciprocal(image) * radius_));
  }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T size = abs(image) / radius_;
    return {size < T(1) ? image / size : image, 1 - size};
  }

 private:
  [[nodiscard]] Passage<T> inverted(const Passage<T>& inner) const {
    const Complex<T> inverse = reciprocal(inner.image);
    const Complex<T> image = inverse * radius_;
    // An engine's disk has infinity at 0 exactly, so that nothing cancels near it.
    const T cancelled = model_ == Model::disk ? T(0) : inner.gain * abs(inverse);
    return {inner.w,
            image,
            -(image * inverse * inner.derivative),
            abs(image) * (1 + loss() + cancelled),
            inner.derivative_loss + 2 * cancelled,
            cancelled};
  }

  DiskImage<T> inner_;
  Model model_;
  T radius_;
};

/// A half-plane, with the three marks at 0, 1 and ∞, or the strip that is its logarithm.
template <Scalar T>
class HalfPlaneImage {
 public:
  HalfPlaneImage(const Job& job, const ConformalMap<T>& map, bool strip)
      : model_(map.model()),
        p_(map.images(job.marks)),
        factor_((p_[1] - p_[2]) / (p_[1] - p_[0])),
        loss_(cancellation(model_, p_[1], p_[2]) + cancellation(model_, p_[1], p_[0]) +
              cancellation(model_, p_[2], p_[0])),
        up_(job.clockwise ? -1 : 1),
        strip_(strip) {}

  [[nodiscard]] const T& loss() const { return loss_; }
  [[nodiscard]] Complex<T> image_of_mark(int mark) const { return constant<T>(strip_ ? 0 : mark); }

  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const {
    const Complex<T> near = w - p_[0];
    const Complex<T> far = w - p_[2];
    const Complex<T> ratio = factor_ * near / far;
    const Complex<T> spread = (p_[0] - p_[2]) / far;
    const T at_far = cancellation(model_, w, p_[2]);
    const T loss = loss_ + 2 * at_far;
    if (!strip_) {
      const T near_error = error_at(model_, w) + error_at(model_, p_[0]);
      return {w,    ratio, factor_ * spread / far, abs(ratio) * loss + near_error * abs(factor_ / far),
              loss, at_far};
    }
    const T at_near = cancellation(model_, w, p_[0]);
    // Rounding may put a boundary point a little below the real line, and so its logarithm far across the
    // strip.
    const Complex<T> logarithm = log(Complex<T>{ratio.re, abs(ratio.im)});
    return {w,
            {logarithm.re, logarithm.im * up_},
            spread / near,
            loss + at_near,
            loss + at_near,
            at_near + at_far};
  }

  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const {
    const Complex<T> ratio = strip_ ? exp(image) : image;
    return forward((p_[2] * ratio - p_[0] * factor_) * reciprocal(ratio - factor_));
  }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T height = std::clamp(T(image.im * up_), T(0), strip_ ? pi<T>() : T(unbounded));
    return {{image.re, height * up_},
            abs(image.im * up_ - height) / (strip_ ? T(1) : std::max(T(1), abs(image.re)))};
  }

 private:
  Model model_;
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
      : model_(map.model()),
        shape_(model_, map.images(job.marks), job.clockwise),
        loss_(2 * shape_.crowding()) {}

  [[nodiscard]] const T& loss() const { return loss_; }
  [[nodiscard]] Complex<T> image_of_mark(int mark) const { return shape_.corner(mark); }
  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const { return passage(shape_.from_model(w)); }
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
    return {pair.w, pair.rectangle, conj(pair.derivative / size) / size,
            2 * error_at(model_, pair.w) / size + 2 * loss_, loss_ + shape_.nearness(pair.w)};
  }

  Model model_;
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
