#include "paper_domains.hpp"
#include "plot/pictures.hpp"
#include "reproduce/exhibit.hpp"

namespace confinv::verify {
namespace {

Exhibit level_curves(const char* name, const std::string& sides, const char* domain) {
  return {name, "Harmonic measure in the polygon with " + sides + " sides",
          "Level curves for each side L. Each is the image of a circular arc under the inverse of the "
          "Riemann map.",
          [=](Workbench& /*bench*/) { return picture_findings(plot::harmonic_figure({domain})); }};
}

}  // namespace

Section harmonic_section() {
  return {"Section 5: harmonic measure",
          {level_curves("figure-10", "5", paper::five_gon),
           level_curves("figure-11", "13", paper::thirteen_gon)}};
}

}  // namespace confinv::verify
