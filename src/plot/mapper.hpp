#pragma once

#include "plot/chart.hpp"
#include "plot/polyline.hpp"
#include "plot/sheet.hpp"
#include "plot/trace.hpp"

#include <confinv/request.hpp>

#include <string>
#include <vector>

namespace confinv::plot {

/// Asks the library for the maps of one domain, as accurately as a picture needs, and remembers whether
/// any point fell short.
class Mapper {
 public:
  /// Of the settings it takes only `threads` and `progress`.
  Mapper(Domain domain, const Settings& settings, bool exterior = false);

  [[nodiscard]] const Domain& domain() const { return domain_; }
  /// Whether every map is of the outside.
  [[nodiscard]] bool exterior() const { return exterior_; }
  /// Settings for this many digits.
  [[nodiscard]] Settings settings(int digits) const;

  /// The images of the map's points, to be drawn on `target`. A point with no image gives a gap.
  [[nodiscard]] Polyline place(Map map, const Sheet& target);
  /// `place` as a function of the points. It refers to this mapper and to `target`.
  [[nodiscard]] PointMap point_map(Map map, const Sheet& target);
  /// The images of these points under a map onto a rectangle or a strip, well enough to tell which lines of
  /// a grid pass near them. A point with no image gives a gap.
  [[nodiscard]] Polyline images(Map map, const Polyline& points) const;
  /// The images in the unit disk, good to about `disk_digits` decimal places, when `centre` goes to 0.
  /// A point that is skipped gives a gap.
  [[nodiscard]] Polyline to_disk(const Number& centre, std::vector<Number> points,
                                 bool skip_outside = false) const;
  /// The inverse of that map. It refers to this mapper and to `target`.
  [[nodiscard]] PointMap from_disk(const Number& centre, const Sheet& target);

  /// Adds the small print: the domain, and a warning if any point fell short.
  void sign(Figure& figure) const;

  static constexpr int disk_digits = 9;

 private:
  Domain domain_;
  Settings settings_;
  bool exterior_;
  bool fell_short_ = false;
};

std::vector<Number> exact_numbers(const Polyline& points);

/// A user's number, short enough for a title or a legend.
std::string caption(const Number& number);

/// As many of a user's points as can usefully be marked, spread over the list. Says so in a note if that
/// is not all of them.
std::vector<Number> points_to_mark(const std::vector<Number>& points, Figure& figure);

Polyline positions(const std::vector<Number>& points);

}  // namespace confinv::plot
