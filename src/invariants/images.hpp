#pragma once

// The last stage of a map: from the solver's unit disk to the disk, exterior or rectangle that was asked for.

#include "invariants/quadrilateral.hpp"
#include "invariants/radius.hpp"

namespace confinv::detail {

/// A point w of the solver's disk, and its image.
template <Scalar T>
struct Passage {
  Complex<T> w;
  Complex<T> image;
  Complex<T> derivative;  ///< of the image by w
  T gain;                 ///< the error of the image, for an error of 1 in F
  T derivative_loss;      ///< the relative error of the derivative, likewise
};

/// A point brought into the closed image, and how far beyond it lay, relative to the image's size.
template <Scalar T>
struct Confined {
  Complex<T> point;
  T excess;
};

template <Scalar T>
class RoundImage {
 public:
  RoundImage(const MapTask& task, const Job& job, const DiskMap<T>& map)
      : pivot_(pivot_at(job, map, job.marks.data())),
        exterior_(job.exterior),
        radius_(task.normalisation == Normalisation::unit_derivative ? pivot_.radius : T(1)) {}

  [[nodiscard]] const T& loss() const { return pivot_.loss; }
  [[nodiscard]] Complex<T> image_of_mark(int /*mark*/) const { return {}; }

  [[nodiscard]] Passage<T> forward(const Complex<T>& w) const {
    const Complex<T> below = T(1) - conj(pivot_.image) * w;
    const Complex<T> factor = pivot_.turn * radius_ / below;
    const Complex<T> image = factor * (w - pivot_.image);
    const Complex<T> derivative = factor * (1 - norm(pivot_.image)) / below;
    return {w, image, derivative, (abs(derivative) * std::max(T(1), abs(w)) + abs(image) * pivot_.loss),
            2 * pivot_.loss};
  }

  [[nodiscard]] Passage<T> backward(const Complex<T>& image) const {
    const Complex<T> centred = image * conj(pivot_.turn) / radius_;
    return forward((centred + pivot_.image) / (T(1) + conj(pivot_.image) * centred));
  }

  [[nodiscard]] Confined<T> confined(const Complex<T>& image) const {
    const T size = abs(image) / radius_;
    const T excess = exterior_ ? 1 - size : size - 1;
    return {excess > T(0) ? image / size : image, excess};
  }

 private:
  Pivot<T> pivot_;
  bool exterior_;
  T radius_;
};

template <Scalar T>
class RectangleImage {
 public:
  RectangleImage(const Job& job, const DiskMap<T>& map)
      : shape_(map.at(job.marks), job.clockwise), loss_(2 * shape_.crowding()) {}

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
concept Image = std::same_as<I, RoundImage<T>> || std::same_as<I, RectangleImage<T>>;

}  // namespace confinv::detail
