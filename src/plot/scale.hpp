#pragma once

#include "plot/chart.hpp"

#include <optional>
#include <string>
#include <vector>

namespace confinv::plot {

/// The smallest of 1, 2 and 5 times a power of ten that is not below `least`.
double round_step(double least);

/// A short number for a label, with a true minus sign.
std::string label_number(double value, int digits = 6);

struct Tick {
  double position = 0;     ///< in pixels from the low end
  std::string label{};     ///< empty for a minor tick
  std::string exponent{};  ///< raised, after the label
};

/// An axis with its range settled: values to pixels, and the ticks.
class Scale {
 public:
  /// Takes the axis's own range, or else one that leaves a margin round the values.
  Scale(const Axis& axis, const std::vector<double>& values);

  /// The length of the range; in decades on a log axis.
  [[nodiscard]] double span() const { return high_ - low_; }
  [[nodiscard]] double pixels() const { return pixels_; }
  void set_pixels(double pixels) { pixels_ = pixels; }
  /// Widens the range about its middle.
  void widen_to(double span);

  /// Pixels from the low end. Not finite for a value that the axis cannot show.
  [[nodiscard]] double position(double value) const;
  /// Ticks whose labels are at least this many pixels apart.
  [[nodiscard]] std::vector<Tick> ticks(double spacing) const;
  /// The axis's label, which names the origin if the ticks count from one.
  [[nodiscard]] std::string label() const;

 private:
  [[nodiscard]] double transform(double value) const;
  [[nodiscard]] double origin() const;
  [[nodiscard]] std::vector<Tick> linear_ticks(double spacing) const;
  [[nodiscard]] std::vector<Tick> log_ticks(double spacing) const;

  std::string label_;
  bool log_;
  double low_ = 0;
  double high_ = 1;
  double pixels_ = 1;
};

}  // namespace confinv::plot
