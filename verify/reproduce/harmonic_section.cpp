#include "plot/pictures.hpp"
#include "reproduce/exhibit.hpp"

namespace confinv::verify {
namespace {

Exhibit level_curves(const char* name, const std::string& sides, const char* domain) {
  return {name, "Harmonic measure in the polygon with " + sides + " sides",
          "Level curves for each side L. Each is the image of a circular arc under the inverse of the "
          "Riemann map.",
          [=](Workbench& /*bench*/) { return picture_findings(harmonic_figure({domain})); }};
}

}  // namespace

Section harmonic_section() {
  return {"Section 5: harmonic measure",
          {level_curves("figure-10", "5", "polygon:2-2i,2+i,2i,-2,-1-3i"),
           level_curves("figure-11", "13",
                        "polygon:4,4+2i,2+4i,4i,-1+3i,-2+3i,-3+i,-3,-2-2i,-1-3i,-3i,1-2i,3-2i")}};
}

}  // namespace confinv::verify
