#include "plot/trace.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace confinv::plot {
namespace {

// In pixels: how far a chord may stray from its curve, and the lengths beyond which a chord is never, and
// always, split. A long chord between straight neighbours can still hide a bend.
constexpr double sag_allowed = 0.08;
constexpr double shortest_chord = 0.8;
constexpr double longest_chord = 60;

constexpr int most_pieces = 8;
constexpr int most_rounds = 12;
constexpr std::size_t most_points = 60'000;

struct Sample {
  double parameter = 0;
  Point image = gap;
  bool mapped = false;
};

using Samples = std::vector<Sample>;

/// Into how many pieces to cut the chord from sample k to the next. A chord of length L whose neighbours
/// turn away by θ strays about Lθ/8 from the curve.
int pieces(const Samples& samples, std::size_t k, const Pixel& pixel) {
  const auto chord = [&](std::size_t j) { return pixel.measure(samples[j + 1].image - samples[j].image); };
  if (pixel.window) {
    const Polyline ends{samples[k].image, samples[k + 1].image};
    Box box;
    box.add(ends);
    if (!pixel.window->overlaps(box)) return 1;
    if (std::ranges::count(ends, beyond) == 1) return most_pieces;
  }
  const double length = std::abs(chord(k));
  if (!std::isfinite(length) || length < shortest_chord) return 1;
  double turn = 0;
  for (const std::size_t j : {k == 0 ? k : k - 1, std::min(k + 1, samples.size() - 2)}) {
    // The direction of a very short chord is mostly the error of its ends.
    if (std::abs(chord(j)) > sag_allowed) turn = std::max(turn, std::abs(std::arg(chord(j) / chord(k))));
  }
  const double needed = std::max(std::sqrt(length * turn / 8 / sag_allowed), length / longest_chord);
  // Half as many again as a circle would need, which usually saves a round.
  return needed <= 1 ? 1 : static_cast<int>(std::min<double>(most_pieces, std::ceil(1.5 * needed)));
}

Samples refine(const Samples& samples, const Pixel& pixel) {
  Samples finer;
  for (std::size_t k = 0; k < samples.size(); ++k) {
    finer.push_back(samples[k]);
    if (k + 1 == samples.size()) break;
    int count = pieces(samples, k, pixel);
    for (const Detail& detail : pixel.details)
      count = std::max(count, pieces(samples, k, {detail.pixel, detail.pixel, detail.window}));
    for (int j = 1; j < count; ++j) {
      finer.push_back({std::lerp(samples[k].parameter, samples[k + 1].parameter, 1.0 * j / count)});
    }
  }
  return finer;
}

/// Maps the samples that are new, and returns their number.
std::size_t map_new_samples(std::vector<Samples>& curves, const std::vector<Path>& paths,
                            const PointMap& map) {
  Polyline points;
  std::vector<Sample*> fresh;
  for (std::size_t k = 0; k < paths.size(); ++k) {
    for (Sample& sample : curves[k]) {
      if (sample.mapped) continue;
      points.push_back(paths[k].at(sample.parameter));
      fresh.push_back(&sample);
    }
  }
  if (points.empty()) return 0;
  const Polyline images = map(points);
  for (std::size_t k = 0; k < fresh.size(); ++k) *fresh[k] = {fresh[k]->parameter, images[k], true};
  return fresh.size();
}

/// The line without its stretches outside the window. Renderers drop a path whose coordinates are huge.
Polyline within_window(const Polyline& line, const Box& window) {
  Polyline shown;
  for (std::size_t k = 0; k < line.size(); ++k) {
    Box near;
    near.add({line[k == 0 ? k : k - 1], line[k], line[std::min(k + 1, line.size() - 1)]});
    const bool is_end = k == 0 || k + 1 == line.size();
    if (window.overlaps(near))
      shown.push_back(line[k]);
    else if (is_end || shown.back() != beyond)
      shown.push_back(beyond);
  }
  return shown;
}

}  // namespace

double Pixel::finest() const {
  double least = std::min(width, height);
  for (const Detail& detail : details) least = std::min(least, detail.pixel);
  return least;
}

std::vector<double> evenly(double first, double last, std::size_t steps) {
  std::vector<double> values;
  for (std::size_t k = 0; k <= steps; ++k) {
    values.push_back(std::lerp(first, last, static_cast<double>(k) / static_cast<double>(steps)));
  }
  return values;
}

Path segment_path(Point from, Point to) {
  return {[=](double t) { return from * (1 - t) + to * t; }, evenly(0, 1, 16)};
}

Path circle_path(double radius) {
  return {[=](double angle) { return std::polar(radius, angle); },
          evenly(-std::numbers::pi, std::numbers::pi, 48)};
}

std::vector<Polyline> trace(const std::vector<Path>& paths, const PointMap& map, const Pixel& pixel) {
  std::vector<Samples> curves(paths.size());
  for (std::size_t k = 0; k < paths.size(); ++k) {
    for (const double knot : paths[k].knots) curves[k].push_back({knot});
  }
  std::size_t total = map_new_samples(curves, paths, map);
  for (int round = 1; round < most_rounds && total < most_points; ++round) {
    for (Samples& samples : curves) samples = refine(samples, pixel);
    const std::size_t added = map_new_samples(curves, paths, map);
    if (added == 0) break;
    total += added;
  }
  std::vector<Polyline> lines(paths.size());
  for (std::size_t k = 0; k < paths.size(); ++k) {
    for (const Sample& sample : curves[k]) lines[k].push_back(sample.image);
    if (pixel.window) lines[k] = within_window(lines[k], *pixel.window);
  }
  return lines;
}

std::vector<Polyline> trace(const std::vector<Path>& paths, const Pixel& pixel) {
  return trace(paths, std::identity(), pixel);
}

}  // namespace confinv::plot
