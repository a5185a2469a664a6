#pragma once

#include "plot/canvas.hpp"
#include "plot/chart.hpp"
#include "plot/scale.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace confinv::plot {

/// The colour of a chart's series: its own, or the palette's.
std::string series_colour(const Chart& chart, std::size_t index);

/// One chart laid out: its frame, and round that the ticks, labels and title. It refers to the chart.
class Panel {
 public:
  /// `columns` is how many stand side by side, which sets the size.
  Panel(const Chart& chart, std::size_t columns);

  [[nodiscard]] double width() const;
  [[nodiscard]] double height() const;
  /// How many times longer a unit of y is drawn than one of x.
  [[nodiscard]] double stretch() const { return y_.pixels() / y_.span() / (x_.pixels() / x_.span()); }
  /// Draws with the top left at `corner`.
  void draw(Canvas& canvas, Point corner) const;

 private:
  void size_frame(std::size_t columns);
  [[nodiscard]] double left_margin() const;
  [[nodiscard]] double top_margin() const;
  [[nodiscard]] Point place(const Box& frame, ChartPoint point) const;
  void draw_grid(Canvas& canvas, const Box& frame) const;
  void draw_axes(Canvas& canvas, const Box& frame) const;
  void draw_series(Canvas& canvas, const Box& frame) const;
  void draw_annotations(Canvas& canvas, const Box& frame) const;

  const Chart* chart_;
  Scale x_;
  Scale y_;
  std::vector<Tick> x_ticks_;
  std::vector<Tick> y_ticks_;
  std::vector<std::string> title_;
};

}  // namespace confinv::plot
