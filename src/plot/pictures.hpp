#pragma once

#include "plot/chart.hpp"

#include <confinv/request.hpp>

#include <cstddef>
#include <vector>

// Pictures of quantities. Each takes only `threads` and `progress` from the settings, and throws InputError
// for bad input.
namespace confinv::plot {

/// Level curves of the distance from each of the centres, one chart each, with the points `to` marked.
Figure hyperbolic_figure(const Domain& domain, const std::vector<Number>& centres,
                         const std::vector<Number>& to, const Settings& settings = {}, bool exterior = false);

/// Level curves of the measure of the side, sides or arc; with none of them, of each side, one chart each.
Figure harmonic_figure(const Harmonic& harmonic, const Settings& settings = {});

/// The preimage of a polar or square grid beside that grid, with the map's points marked in both.
Figure map_figure(const Map& map, const Settings& settings = {});

/// A polar grid in the unit disk beside its image in the rectangle of these four points of the circle.
Figure disk_quadrilateral_figure(const Corners& corners, const Settings& settings = {});

}  // namespace confinv::plot
