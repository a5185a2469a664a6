#pragma once

#include "plot/channel.hpp"
#include "plot/mapper.hpp"

// Level curves that run the length of a channel, or lie far down it. A map onto a strip shows all of them at
// once, where a disk map shows only a few widths.
namespace confinv::plot {

/// One curve for each level of the arc's harmonic measure, from its end to its start. `probes` are points of
/// the domain, some of them near each end of the arc.
std::vector<Polyline> measure_curves(Mapper& mapper, const Sheet& sheet, const Arc& arc,
                                     const Polyline& probes, const std::vector<double>& levels);

/// Where a level of hyperbolic distance crosses a channel.
struct Crossing {
  double level = 0;
  Polyline line{};
  Point middle{};
};

/// The crossings of round levels above `least`, on the longest way through the channel.
std::vector<Crossing> distance_crossings(Mapper& mapper, const Sheet& sheet, const Channel& channel,
                                         const Number& centre, double least);

}  // namespace confinv::plot
