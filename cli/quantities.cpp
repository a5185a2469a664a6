#include "cli/quantities.hpp"

#include "cli/options.hpp"
#include "formats/io/words.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace confinv::cli {
namespace {

using Names = std::vector<std::string>;

void allow_one(const Arguments& arguments, Names names) {
  std::erase_if(names, [&](const std::string& name) { return !arguments.has(name); });
  if (names.size() > 1) throw InputError(fmt::format("{} cannot be used with {}", names[0], names[1]));
}

void require_one(const Arguments& arguments, const Names& names) {
  allow_one(arguments, names);
  if (std::ranges::none_of(names, [&](const std::string& name) { return arguments.has(name); }))
    throw InputError(fmt::format("{} needs {}", arguments.text(computation_key), fmt::join(names, " or ")));
}

Domain given_domain(const Arguments& arguments) {
  FileOptions options;
  if (const auto part = arguments.integer("--part", 1, std::numeric_limits<int>::max())) options.part = *part;
  return io::parse_domain(arguments.text("DOMAIN"), options);
}

Corners read_corners(const Arguments& arguments, const std::string& name) {
  const std::vector<Number> points = read_numbers(arguments, name, 4);
  return {points[0], points[1], points[2], points[3]};
}

Corners read_vertices(const Arguments& arguments, const Domain& domain) {
  Corners corners = read_corners(arguments, "--vertices");
  return arguments.read("--vertices", [&](const std::string&) {
    for (Number& corner : corners)
      corner = domain.vertex(io::parse_integer(corner.text(), 1, limits::vertices));
    return corners;
  });
}

Quantity read_radius(const Arguments& arguments) {
  require_one(arguments, {"--at", "--exterior"});
  Radius radius{.domain = given_domain(arguments)};
  if (arguments.has("--at")) radius.at = read_number(arguments, "--at");
  return radius;
}

Quantity read_hyperbolic(const Arguments& arguments) {
  Hyperbolic hyperbolic{.domain = given_domain(arguments)};
  hyperbolic.from = read_number(arguments, "--from");
  hyperbolic.to = arguments.points("--to");
  hyperbolic.skip_outside = arguments.has("--skip-outside");
  return hyperbolic;
}

Quantity read_harmonic(const Arguments& arguments) {
  allow_one(arguments, {"--side", "--arc"});
  Harmonic harmonic{.domain = given_domain(arguments)};
  harmonic.at = arguments.points("--at");
  harmonic.side = arguments.integer("--side", 1, limits::vertices);
  if (arguments.has("--arc")) {
    const std::vector<Number> ends = read_numbers(arguments, "--arc", 2);
    harmonic.arc = Arc{ends[0], ends[1]};
  }
  harmonic.skip_outside = arguments.has("--skip-outside");
  return harmonic;
}

Quantity read_modulus(const Arguments& arguments) {
  require_one(arguments, {"--vertices", "--points"});
  Modulus modulus{.domain = given_domain(arguments)};
  modulus.corners = arguments.has("--points") ? read_corners(arguments, "--points")
                                              : read_vertices(arguments, modulus.domain);
  if (arguments.choice("--method", {"direct", "iteration"}) == 1) modulus.method = ModulusMethod::iteration;
  return modulus;
}

Quantity read_map(const Arguments& arguments) {
  require_one(arguments, {"--at", "--exterior", "--rectangle"});
  allow_one(arguments, {"--normalisation", "--rectangle"});
  const Normalisation normalisation =
      arguments.choice("--normalisation", {"unit-radius", "unit-derivative"}) == 0
          ? Normalisation::unit_radius
          : Normalisation::unit_derivative;
  Map map{.domain = given_domain(arguments)};
  if (arguments.has("--at")) map.onto = OntoDisk{read_number(arguments, "--at"), normalisation};
  if (arguments.has("--exterior")) map.onto = OntoExterior{normalisation};
  if (arguments.has("--rectangle")) map.onto = OntoRectangle{read_corners(arguments, "--rectangle")};
  map.points = arguments.points("--points");
  map.inverse = arguments.has("--inverse");
  map.derivative = arguments.has("--derivative");
  map.skip_outside = arguments.has("--skip-outside");
  return map;
}

Quantity read_special(const Arguments& arguments) {
  const SpecialFunction function = parse_special_function(arguments.text("FUNCTION"));
  return Special{function, read_number(arguments, "X")};
}

}  // namespace

Quantity read_quantity(const Arguments& arguments) {
  const std::map<std::string, Quantity (*)(const Arguments&)> readers{
      {"radius", read_radius},     {"hyperbolic", read_hyperbolic},
      {"harmonic", read_harmonic}, {"modulus", read_modulus},
      {"map", read_map},           {"special", read_special}};
  return readers.at(arguments.text(computation_key))(arguments);
}

}  // namespace confinv::cli
