#include "plot/chart.hpp"

#include "plot/canvas.hpp"
#include "plot/markup.hpp"
#include "plot/panel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace confinv::plot {
namespace {

// Sizes in pixels.
constexpr double border = 8;
constexpr double least_width = 420;
constexpr double legend_font = 11;
constexpr double legend_line = 18;
constexpr double swatch = 22;

struct LegendEntry {
  std::string label;
  std::string colour;
  Line line;
  Marker marker;
  double line_width;

  bool operator==(const LegendEntry&) const = default;
  [[nodiscard]] double width() const { return swatch + 18 + text_width(label) * legend_font; }
};

std::vector<LegendEntry> legend_entries(const Figure& figure) {
  std::vector<LegendEntry> entries;
  for (const Chart& chart : figure.charts) {
    for (std::size_t k = 0; k < chart.series.size(); ++k) {
      const Series& series = chart.series[k];
      const LegendEntry entry{abbreviate(series.label, 60), series_colour(chart, k), series.line,
                              series.marker, series.width};
      if (!entry.label.empty() && std::ranges::find(entries, entry) == entries.end())
        entries.push_back(entry);
    }
  }
  return entries;
}

template <class Item>
concept Wide = requires(const Item& item) {
  item.width();
};

template <Wide Item>
double total_width(std::span<const Item> row) {
  double width = 0;
  for (const Item& item : row) width += item.width();
  return width;
}

/// A figure's parts, centred one under another.
class Page {
 public:
  explicit Page(double width) : width_(width) {}

  void add_text(const std::string& text, const TextStyle& style) {
    for (const std::string& line : wrap(text, (width_ - 2 * border) / style.size)) {
      canvas_.text({width_ / 2, top_ + 0.7 * style.size}, line, style);
      top_ += 1.4 * style.size;
    }
  }

  void add_panels(std::span<const Panel> row) {
    const double height = std::ranges::max(row, {}, &Panel::height).height();
    double left = (width_ - total_width(row)) / 2;
    for (const Panel& panel : row) {
      panel.draw(canvas_, {left, top_ + height - panel.height()});
      left += panel.width();
    }
    top_ += height;
  }

  /// Takes as few rows as fit, and makes them about equally long.
  void add_legend(std::span<const LegendEntry> entries) {
    while (!entries.empty()) {
      const double room = width_ - 2 * border;
      const double share = total_width(entries) / std::ceil(total_width(entries) / room);
      std::size_t count = 1;
      while (count < entries.size() && total_width(entries.first(count)) < share &&
             total_width(entries.first(count + 1)) <= room) {
        ++count;
      }
      add_legend_row(entries.first(count));
      entries = entries.subspan(count);
    }
    top_ += 4;
  }

  [[nodiscard]] std::string document(const std::string& title) const {
    return canvas_.document(width_, top_ + border, title);
  }

 private:
  void add_legend_row(std::span<const LegendEntry> row) {
    Point at((width_ - total_width(row)) / 2 + 6, top_ + legend_line / 2);
    for (const LegendEntry& entry : row) {
      canvas_.stroke({at, at + swatch}, entry.colour, entry.line_width, entry.line);
      canvas_.marker(at + swatch * (entry.line == Line::none ? 0.8 : 0.5), entry.marker, entry.colour);
      canvas_.text(at + swatch + 6.0, entry.label, {.size = legend_font, .anchor = Anchor::start});
      at += entry.width();
    }
    top_ += legend_line;
  }

  Canvas canvas_;
  double width_;
  double top_ = border;
};

}  // namespace

std::string palette(std::size_t index) {
  // After Okabe and Ito, with black for their yellow, which is too faint for a line.
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};
  return colours[index % colours.size()];
}

std::string to_svg(const Figure& figure) {
  const std::size_t columns = std::max<std::size_t>(1, std::min(figure.columns, figure.charts.size()));
  std::vector<std::vector<Panel>> rows;
  double width = least_width;
  for (const Chart& chart : figure.charts) {
    if (rows.empty() || rows.back().size() == columns) rows.emplace_back();
    rows.back().emplace_back(chart, columns);
    width = std::max(width, total_width<Panel>(rows.back()) + 2 * border);
  }
  Page page(width);
  page.add_text(figure.title, {.size = 14});
  for (const std::vector<Panel>& row : rows) page.add_panels(row);
  page.add_legend(legend_entries(figure));
  for (const std::string& note : figure.notes) page.add_text(note, {.size = 10, .colour = "#555"});
  return page.document(figure.title.empty() && !rows.empty() ? figure.charts.front().title : figure.title);
}

std::string to_svg(const Chart& chart) { return to_svg(Figure{.charts = {chart}}); }

}  // namespace confinv::plot
