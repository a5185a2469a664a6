#pragma once

#include <confinv/request.hpp>

#include <string>

namespace confinv::plot {

/// An SVG document that pictures a quantity: the domain with level curves, or a grid beside its image.
/// Throws InputError for bad input, and for a special function, which has no domain to draw.
/// Throws AccuracyError if the size of the image is out of reach.
/// It chooses its own accuracy, and takes only `threads` and `progress` from the settings.
std::string plot_svg(const Quantity& quantity, const Settings& settings = {});

/// The domain alone, with its vertices numbered if they are few. A set with no interior shows its outside.
std::string domain_svg(const Domain& domain);

}  // namespace confinv::plot
