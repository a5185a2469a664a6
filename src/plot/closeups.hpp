#pragma once

#include "plot/channel.hpp"
#include "plot/chart.hpp"
#include "plot/sheet.hpp"

#include <string>
#include <vector>

namespace confinv::plot {

/// Windows on a channel, a few widths across and true to scale, that show the places in order of their
/// importance. Places close together share one. From now on, `whole` traces curves finely enough for them.
/// Says so in a note if some places are left out.
std::vector<Sheet> choose_closeups(Sheet& whole, const Channel& channel, const Polyline& places,
                                   Figure& figure);

/// Letters the last charts of the figure, which are those of the close-ups, and marks their places in the
/// first, which is that of `whole`.
void letter_closeups(Figure& figure, const Sheet& whole, const std::vector<Sheet>& closeups);

/// Adds to the title of each chart with unequal scales by how much they differ.
void state_stretch(Figure& figure);

/// Marks lines across a channel, which may be thinner than a pixel, each by a dot and its label.
void mark_crossings(Chart& chart, const Polyline& middles, const std::vector<std::string>& labels,
                    const std::string& colour);

}  // namespace confinv::plot
