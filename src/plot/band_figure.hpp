#pragma once

#include "plot/channel.hpp"
#include "plot/mapper.hpp"

namespace confinv::plot {

/// The long rectangle or the strip that a channel is mapped onto: the points s·along + t·across with
/// 0 < t < 1. The two are equally long and lie along the axes, so s counts widths.
struct Band {
  Point along;
  Point across;
  std::optional<double> length{};  ///< a rectangle has 0 < s < length, and a strip has no ends
};

/// A figure of a channel, and the sheets of its charts after the first.
struct BandFigure {
  Figure figure;
  Sheet image;
  std::vector<Sheet> closeups;
};

/// The whole channel and its image, with a few labelled lines of the grid. The charts of the close-ups
/// follow, with all of its squares: of the `marked` points first, and then of the bends. The caller marks its
/// points, and then calls `letter_closeups`.
BandFigure band_figure(Mapper& mapper, Map map, const Band& band, Sheet& whole, const Channel& channel,
                       const Polyline& marked);

}  // namespace confinv::plot
