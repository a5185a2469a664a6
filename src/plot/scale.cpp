#include "plot/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace confinv::plot {
namespace {

constexpr double margin = 0.04;
/// A range this much shorter than its distance from zero is labelled from an origin nearby.
constexpr double remote = 1e4;
/// A range shorter than this share of its distance from zero is mostly rounding.
constexpr double resolvable = 1e-14;

}  // namespace

double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

std::string label_number(double value, int digits) {
  std::string label;
  for (const char c : fmt::format("{:.{}g}", value + 0.0, digits)) {
    const bool pads_exponent = c == '0' && (label.ends_with("e") || label.ends_with("e−"));
    if (c == '-') {
      label += "−";
    } else if (c != '+' && !pads_exponent) {
      label += c;
    }
  }
  return label;
}

Scale::Scale(const Axis& axis, const std::vector<double>& values) : label_(axis.label), log_(axis.log) {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const double value : axis.range ? std::vector{axis.range->low, axis.range->high} : values) {
    const double place = transform(value);
    if (!std::isfinite(place)) continue;
    low = std::min(low, place);
    high = std::max(high, place);
  }
  if (!std::isfinite(high - low)) return;
  low_ = low;
  high_ = high;
  if (log_ && span() < 2) {
    low_ = std::floor(low);
    high_ = std::max(std::ceil(high), low_ + 1);
  }
  if (span() <= resolvable * std::abs(low) || !std::isnormal(span())) {
    widen_to(std::isnormal(low) ? std::abs(low) : 2);
  }
  if (!axis.range) widen_to(span() * (1 + 2 * margin));
}

void Scale::widen_to(double span) {
  const double extra = std::max(0.0, span - (high_ - low_)) / 2;
  low_ -= extra;
  high_ += extra;
}

double Scale::transform(double value) const { return log_ ? std::log10(value) : value; }

double Scale::position(double value) const { return (transform(value) - low_) / span() * pixels_; }

double Scale::origin() const {
  if (log_ || std::abs(low_) < remote * span()) return 0;
  const double unit = std::pow(10.0, std::ceil(std::log10(span())) + 1);
  return std::round(low_ / unit) * unit;
}

std::string Scale::label() const {
  if (origin() == 0) return label_;
  return fmt::format("{} {} {}", label_, origin() > 0 ? "−" : "+", label_number(std::abs(origin()), 15));
}

std::vector<Tick> Scale::ticks(double spacing) const {
  return log_ ? log_ticks(spacing) : linear_ticks(spacing);
}

std::vector<Tick> Scale::linear_ticks(double spacing) const {
  // However short the axis, two ticks must fit for it to have a scale.
  const double step = round_step(span() * std::min(spacing / pixels_, 0.2));
  const double start = low_ - origin();
  std::vector<Tick> ticks;
  for (auto k = std::lround(std::ceil(start / step));; ++k) {
    const double value = static_cast<double>(k) * step;
    if (value - start > span() * (1 + 1e-9)) return ticks;
    ticks.push_back({(value - start) / span() * pixels_, label_number(value)});
  }
}

std::vector<Tick> Scale::log_ticks(double spacing) const {
  const double decade = pixels_ / span();
  const long step = std::lround(round_step(std::max(1.0, spacing / decade)));
  std::vector<Tick> ticks;
  const auto add = [&](double place, Tick tick) {
    tick.position = (place - low_) * decade;
    if (place >= low_ && place <= high_) ticks.push_back(std::move(tick));
  };
  for (long k = std::lround(std::floor(low_)); k <= std::lround(std::ceil(high_)); ++k) {
    const auto exponent = static_cast<double>(k);
    if (k % step == 0) {
      add(exponent, {.label = "10", .exponent = label_number(exponent)});
    } else if (decade >= 5) {
      add(exponent, {});
    }
    for (int factor = 2; decade >= 50 && factor < 10; ++factor) add(exponent + std::log10(factor), {});
  }
  return ticks;
}

}  // namespace confinv::plot
