#include "plot/panel.hpp"

#include "plot/markup.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace confinv::plot {
namespace {

// Sizes in pixels.
constexpr double tick_font = 11;
constexpr double label_font = 12;
constexpr double title_line = 17;
constexpr double right_margin = 18;
constexpr double bottom_margin = 46;
constexpr double least_frame = 110;
/// The largest frame, for one, two, and more columns.
constexpr std::array<Point, 3> frames{Point{560, 340}, Point{370, 280}, Point{260, 220}};
constexpr std::array<Point, 3> equal_frames{Point{600, 420}, Point{370, 370}, Point{250, 250}};

std::vector<double> coordinates(const Chart& chart, double ChartPoint::*coordinate) {
  const auto shows = [](const Axis& axis, double value) {
    return std::isfinite(value) && (!axis.log || value > 0);
  };
  std::vector<double> values;
  for (const Series& series : chart.series) {
    for (const ChartPoint& point : series.points) {
      if (shows(chart.x, point.x) && shows(chart.y, point.y)) values.push_back(point.*coordinate);
    }
  }
  return values;
}

double widest_label(const std::vector<Tick>& ticks) {
  double ems = 0;
  for (const Tick& tick : ticks)
    ems = std::max(ems, text_width(tick.label) + 0.8 * text_width(tick.exponent));
  return ems * tick_font;
}

Point bottom_left(const Box& frame) { return {frame.low.real(), frame.high.imag()}; }

}  // namespace

std::string series_colour(const Chart& chart, std::size_t index) {
  return chart.series[index].colour.empty() ? palette(index) : chart.series[index].colour;
}

Panel::Panel(const Chart& chart, std::size_t columns)
    : chart_(&chart),
      x_(chart.x, coordinates(chart, &ChartPoint::x)),
      y_(chart.y, coordinates(chart, &ChartPoint::y)) {
  size_frame(columns);
  const double spacing = 36;
  x_ticks_ = x_.ticks(std::max(spacing, widest_label(x_.ticks(spacing)) + 14));
  y_ticks_ = y_.ticks(chart.equal_scales ? spacing : 28);
  title_ = wrap(chart.title, (x_.pixels() + 2 * right_margin) / label_font);
}

void Panel::size_frame(std::size_t columns) {
  const Point largest = (chart_->equal_scales ? equal_frames : frames)[std::min(columns, frames.size()) - 1];
  x_.set_pixels(largest.real());
  y_.set_pixels(largest.imag());
  if (!chart_->equal_scales) return;
  const double unit = std::min(x_.pixels() / x_.span(), y_.pixels() / y_.span());
  for (Scale* scale : {&x_, &y_}) {
    // Marks at the edge of a narrow domain need as much room as those of a wide one.
    // A range that is given is a window, and nothing is drawn beyond it.
    if (!(scale == &x_ ? chart_->x : chart_->y).range)
      scale->widen_to(std::max(least_frame / unit, scale->span() + 20 / unit));
    scale->set_pixels(unit * scale->span());
  }
}

double Panel::left_margin() const { return widest_label(y_ticks_) + 36; }
double Panel::top_margin() const { return 10 + title_line * static_cast<double>(title_.size()); }
double Panel::width() const { return left_margin() + x_.pixels() + right_margin; }
double Panel::height() const { return top_margin() + y_.pixels() + bottom_margin; }

Point Panel::place(const Box& frame, ChartPoint point) const {
  return bottom_left(frame) + Point(x_.position(point.x), -y_.position(point.y));
}

void Panel::draw(Canvas& canvas, Point corner) const {
  const Point low = corner + Point(left_margin(), top_margin());
  const Box frame{low, low + Point(x_.pixels(), y_.pixels())};
  Point line = corner + Point(left_margin() + x_.pixels() / 2, 12);
  for (const std::string& text : title_) {
    canvas.text(line, text, {.size = label_font});
    line += Point(0, title_line);
  }
  if (!chart_->equal_scales) draw_grid(canvas, frame);
  draw_series(canvas, frame);
  draw_axes(canvas, frame);
  draw_annotations(canvas, frame);
}

void Panel::draw_grid(Canvas& canvas, const Box& frame) const {
  Polyline grid;
  const auto add = [&](const std::vector<Tick>& ticks, Point along, Point across) {
    for (const Tick& tick : ticks) {
      const Point foot = bottom_left(frame) + tick.position * along;
      if (!tick.label.empty()) grid.insert(grid.end(), {foot, foot + across, gap});
    }
  };
  add(x_ticks_, {1, 0}, {0, -frame.height()});
  add(y_ticks_, {0, -1}, frame.width());
  canvas.stroke(grid, "#e4e4e4", 0.7);
}

void Panel::draw_axes(Canvas& canvas, const Box& frame) const {
  Polyline lines = perimeter(frame);
  const auto add = [&](const std::vector<Tick>& ticks, Point along, Point outward, double offset,
                       Anchor anchor) {
    for (const Tick& tick : ticks) {
      const Point foot = bottom_left(frame) + tick.position * along;
      lines.insert(lines.end(), {gap, foot, foot + outward * (tick.label.empty() ? 2.0 : 4.0)});
      canvas.text(foot + offset * outward, tick.label, {.size = tick_font, .anchor = anchor}, tick.exponent);
    }
  };
  add(x_ticks_, {1, 0}, {0, 1}, 14, Anchor::middle);
  add(y_ticks_, {0, -1}, {-1, 0}, 7, Anchor::end);
  canvas.stroke(lines, "#555", 0.8);
  canvas.text(bottom_left(frame) + Point(frame.width() / 2, 33), x_.label(), {.size = label_font});
  canvas.text(frame.low + Point(16 - left_margin(), frame.height() / 2), y_.label(),
              {.size = label_font, .upward = true});
}

void Panel::draw_series(Canvas& canvas, const Box& frame) const {
  canvas.begin_clip(frame);
  for (std::size_t k = 0; k < chart_->series.size(); ++k) {
    const Series& series = chart_->series[k];
    const std::string colour = series_colour(*chart_, k);
    Polyline points;
    for (const ChartPoint& point : series.points) points.push_back(place(frame, point));
    if (!series.fill.empty()) canvas.fill(points, series.fill);
    canvas.stroke(points, colour, series.width, series.line);
    for (const Point point : points) canvas.marker(point, series.marker, colour);
  }
  canvas.end_clip();
}

void Panel::draw_annotations(Canvas& canvas, const Box& frame) const {
  std::vector<Box> taken;
  for (const Annotation& annotation : chart_->annotations) {
    const Point at = place(frame, annotation.at);
    if (!is_finite(at) || !frame.overlaps({at - Point(1, 1), at + Point(1, 1)})) continue;
    const Point half(text_width(annotation.text) * tick_font / 2 + 1, tick_font / 2 + 0.5);
    Point way(annotation.towards.x, -annotation.towards.y);
    if (way != Point()) way /= std::max(std::abs(way.real()), std::abs(way.imag()));
    const Point wish = at + Point(way.real() * (half.real() + 4), way.imag() * (half.imag() + 4));
    const Point first = frame.low + half + Point(1, 1);
    const Point last = frame.high - half - Point(1, 1);
    const Point centre(std::max(first.real(), std::min(wish.real(), last.real())),
                       std::max(first.imag(), std::min(wish.imag(), last.imag())));
    const Box box{centre - half, centre + half};
    if (std::ranges::any_of(taken, [&](const Box& other) { return box.overlaps(other); })) continue;
    taken.push_back(box);
    canvas.fill(perimeter(box), "#fff");
    canvas.text(centre, annotation.text, {.size = tick_font});
  }
}

}  // namespace confinv::plot
