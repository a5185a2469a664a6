#include "plot/plot.hpp"

#include "plot/pictures.hpp"

#include <confinv/errors.hpp>

namespace confinv::plot {
namespace {

struct Picture {
  const Settings& settings;

  Figure operator()(const Special& /*special*/) const {
    throw InputError("a special function has no domain to plot");
  }

  /// With Φ′ = 1, the image shows the conformal radius.
  Figure operator()(const Radius& radius) const {
    if (!radius.at || (radius.exterior && radius.at->is_infinite()))
      return map_figure({radius.domain, OntoExterior{Normalisation::unit_derivative}}, settings);
    return map_figure({.domain = radius.domain,
                       .onto = OntoDisk{*radius.at, Normalisation::unit_derivative},
                       .exterior = radius.exterior},
                      settings);
  }

  Figure operator()(const Hyperbolic& hyperbolic) const {
    return hyperbolic_figure(hyperbolic.domain, {hyperbolic.from}, hyperbolic.to, settings,
                             hyperbolic.exterior);
  }

  Figure operator()(const Harmonic& harmonic) const { return harmonic_figure(harmonic, settings); }

  Figure operator()(const Modulus& modulus) const {
    return map_figure(
        {.domain = modulus.domain, .onto = OntoRectangle{modulus.corners}, .exterior = modulus.exterior},
        settings);
  }

  Figure operator()(const Map& map) const { return map_figure(map, settings); }
};

}  // namespace

std::string plot_svg(const Quantity& quantity, const Settings& settings) {
  return to_svg(std::visit(Picture{settings}, quantity));
}

}  // namespace confinv::plot
