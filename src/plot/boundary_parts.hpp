#pragma once

#include "plot/sheet.hpp"

#include <confinv/request.hpp>

namespace confinv::plot {

/// A part of the boundary whose measure is drawn.
struct BoundaryPart {
  std::string name;
  std::vector<Arc> arcs;        ///< no two of which meet; none for the whole boundary
  std::vector<Polyline> lines;  ///< on a slit, a little to the side of their own bank
};

/// The parts that a request asks about, one for each chart. Says so in a note if some are left out.
std::vector<BoundaryPart> parts_to_draw(const Harmonic& harmonic, const Sheet& sheet, Figure& figure);

}  // namespace confinv::plot
