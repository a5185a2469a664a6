#include "plot/closeups.hpp"

#include "plot/canvas.hpp"
#include "plot/panel.hpp"
#include "plot/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace confinv::plot {
namespace {

/// In widths of the channel, how far a close-up follows it from its place. What an end or a bend does to a
/// map dies away as exp(−πx), and is far below a pixel by then.
constexpr double closeup_reach = 3;
/// In widths, the room left round the walls, and how near to the place of a close-up another must be to
/// share it.
constexpr double closeup_margin = 0.3;
constexpr double shared_within = 2;
/// The least ratio of a window's sides, which leaves room for the ticks of both axes.
constexpr double flattest_window = 0.45;
/// Three rows of two fill a page.
constexpr std::size_t most_closeups = 6;
/// Doubles cannot tell apart the pixels of a width below this share of its distance from 0.
constexpr double least_relative_width = 1e-10;

Box grown(const Box& box, Point margin) { return {box.low - margin, box.high + margin}; }

Box window_at(const Polyline& loop, Point place, double width) {
  Box box;
  box.add(clip_loop(loop, grown({place, place}, closeup_reach * width * Point(1, 1))));
  box.add({place});
  box = grown(box, closeup_margin * width * Point(1, 1));
  const double least = flattest_window * box.size();
  return grown(box, Point(std::max(0.0, least - box.width()), std::max(0.0, least - box.height())) / 2.0);
}

/// The walls are cut off well outside the window, where the cuts do not show.
Sheet closeup_sheet(const Polyline& loop, const Box& window) {
  const Polyline near = clip_loop(loop, grown(window, window.size() / 2 * Point(1, 1)));
  return {{.sides = {near}, .centre = gap, .window = std::array{window.low, window.high}, .closure = near},
          "z"};
}

/// Leaves out what lies far outside the window. Renderers drop a path whose coordinates are huge.
void crop_series(Series& series, const Box& window) {
  Polyline line;
  for (const auto [x, y] : series.points) line.emplace_back(x, y);
  if (series.line == Line::none) {
    std::erase_if(line, [&](Point z) { return !window.overlaps({z, z}); });
  } else {
    line = clip_line(line, grown(window, window.size() * Point(1, 1)));
  }
  series.points = chart_points({line});
}

}  // namespace

std::vector<Sheet> choose_closeups(Sheet& whole, const Channel& channel, const Polyline& places,
                                   Figure& figure) {
  const Polyline loop = join(whole.outline().sides);
  std::vector<Sheet> closeups;
  Polyline shown;
  for (const Point place : places) {
    if (!is_finite(place)) continue;
    const double width = channel.width_near(place);
    const auto shares = [&](Point other) { return std::abs(other - place) < shared_within * width; };
    if (width < least_relative_width * std::abs(place) || std::ranges::any_of(shown, shares)) continue;
    if (closeups.size() == most_closeups) {
      figure.notes.push_back(fmt::format("Only {} places are shown in detail.", most_closeups));
      break;
    }
    shown.push_back(place);
    closeups.push_back(closeup_sheet(loop, window_at(loop, place, width)));
    whole.add_detail(closeups.back().box());
  }
  return closeups;
}

void letter_closeups(Figure& figure, const Sheet& whole, const std::vector<Sheet>& closeups) {
  std::vector<Polyline> frames;
  std::vector<Annotation> names;
  for (std::size_t k = 0; k < closeups.size(); ++k) {
    const Box& window = closeups[k].box();
    const std::string name(1, static_cast<char>('A' + k));
    Chart& chart = figure.charts[figure.charts.size() - closeups.size() + k];
    // A frame that stood out from a stretched channel would squeeze it.
    frames.push_back(whole.stretched() ? clip_loop(perimeter(window), whole.box()) : perimeter(window));
    Box frame;
    frame.add(frames.back());
    const Point middle = (frame.low + frame.high) / 2.0;
    const Point inward = (whole.box().low + whole.box().high) / 2.0 - middle;
    const ChartPoint towards{inward.real() < 0 ? -1.0 : 1.0, inward.imag() > 0 ? 1.0 : -1.0};
    names.push_back({name,
                     {(towards.x > 0 ? frame.high : frame.low).real(),
                      whole.stretched() ? std::lerp(frame.low.imag(), frame.high.imag(), 0.9)
                                        : (towards.y > 0 ? frame.high : frame.low).imag()},
                     towards});
    for (Series& series : chart.series) {
      if (series.fill.empty()) crop_series(series, window);
    }
    chart.title = fmt::format("Detail {}, true to scale", name);
  }
  if (closeups.empty()) return;
  Chart& overview = figure.charts.front();
  const auto is_marks = [](const Series& series) { return series.marker != Marker::none; };
  overview.series.insert(
      std::ranges::find_if(overview.series, is_marks),
      {.label = "shown in detail", .points = chart_points(frames), .colour = palette(2), .width = 2});
  overview.annotations.insert(overview.annotations.begin(), names.begin(), names.end());
}

void state_stretch(Figure& figure) {
  for (Chart& chart : figure.charts) {
    if (chart.equal_scales) continue;
    const double ratio = Panel(chart, std::min(figure.columns, figure.charts.size())).stretch();
    const double times = std::max(ratio, 1 / ratio);
    const double second_digit = std::pow(10.0, std::floor(std::log10(times)) - 1);
    chart.title +=
        fmt::format(", drawn {} times too {}", label_number(std::round(times / second_digit) * second_digit),
                    ratio > 1 ? "high" : "wide");
  }
}

void mark_crossings(Chart& chart, const Polyline& middles, const std::vector<std::string>& labels,
                    const std::string& colour) {
  if (chart.equal_scales) chart.series.push_back(marks("", middles, Marker::circle, colour));
  for (std::size_t k = 0; k < middles.size(); ++k) {
    chart.annotations.push_back({labels[k],
                                 {middles[k].real(), middles[k].imag()},
                                 chart.equal_scales ? ChartPoint{1, 1} : ChartPoint{0, 0}});
  }
}

}  // namespace confinv::plot
