#include "plot/plot.hpp"

#include "plot/pictures.hpp"
#include "plot/sheet.hpp"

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

std::string domain_svg(const Domain& domain) {
  constexpr std::size_t most_numbered = 16;
  const Sheet sheet = [&] {
    try {
      return domain_sheet(domain, false, {});
    } catch (const GeometryError&) {
      return domain_sheet(domain, true, {});
    }
  }();
  Chart chart = sheet.chart({});
  const std::vector<detail::Outline::Line>& sides = sheet.outline().sides;
  const bool numbered = sides.size() > 2 && sides.size() <= most_numbered && sides.size() == domain.sides();
  for (std::size_t k = 1; numbered && k <= sides.size(); ++k) {
    const Point vertex = domain.vertex(k).to_complex();
    if (is_finite(vertex)) chart.annotations.push_back({std::to_string(k), {vertex.real(), vertex.imag()}});
  }
  return to_svg(chart);
}

}  // namespace confinv::plot
