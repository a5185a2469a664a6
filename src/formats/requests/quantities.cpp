#include "formats/requests/quantities.hpp"

#include "formats/io/words.hpp"
#include "formats/requests/boundary_points.hpp"
#include "formats/requests/options.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

namespace confinv::requests {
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

Corners read_corners(const Arguments& arguments, const std::string& name, const Domain& domain) {
  const std::vector<Number> points = read_marked_points(arguments, name, domain, 4);
  return {points[0], points[1], points[2], points[3]};
}

std::optional<Triple> read_triple(const Arguments& arguments, const std::string& name, const Domain& domain) {
  if (!arguments.has(name)) return std::nullopt;
  const std::vector<Number> points = read_marked_points(arguments, name, domain, 3);
  return Triple{points[0], points[1], points[2]};
}

std::vector<std::size_t> read_sides(const Arguments& arguments) {
  if (!arguments.has("--side")) return {};
  return arguments.read("--side", [](const std::string& list) {
    std::vector<std::size_t> sides;
    for (const std::string& item : io::split_list(list))
      sides.push_back(io::parse_integer(item, 1, limits::vertices));
    return sides;
  });
}

Corners read_vertices(const Arguments& arguments, const Domain& domain) {
  const std::vector<Number> numbers = read_numbers(arguments, "--vertices", 4);
  return arguments.read("--vertices", [&](const std::string&) {
    Corners corners;
    for (std::size_t k = 0; k < corners.size(); ++k)
      corners[k] = domain.vertex(io::parse_integer(numbers[k].text(), 1, limits::vertices));
    return corners;
  });
}

Quantity read_radius(const Arguments& arguments) {
  if (!arguments.has("--at")) require_one(arguments, {"--at", "--exterior"});
  Radius radius{.domain = given_domain(arguments), .exterior = arguments.has("--exterior")};
  if (arguments.has("--at")) radius.at = read_number(arguments, "--at");
  return radius;
}

Quantity read_hyperbolic(const Arguments& arguments) {
  Hyperbolic hyperbolic{.domain = given_domain(arguments), .exterior = arguments.has("--exterior")};
  hyperbolic.from = read_number(arguments, "--from");
  hyperbolic.to = arguments.points("--to");
  hyperbolic.skip_outside = arguments.has("--skip-outside");
  return hyperbolic;
}

Quantity read_harmonic(const Arguments& arguments) {
  allow_one(arguments, {"--side", "--arc"});
  Harmonic harmonic{.domain = given_domain(arguments), .exterior = arguments.has("--exterior")};
  harmonic.at = arguments.points("--at");
  std::vector<std::size_t> sides = read_sides(arguments);
  if (sides.size() == 1)
    harmonic.side = sides.front();
  else
    harmonic.sides = std::move(sides);
  if (arguments.has("--arc")) {
    const std::vector<Number> ends = read_marked_points(arguments, "--arc", harmonic.domain, 2);
    harmonic.arc = Arc{ends[0], ends[1]};
  }
  harmonic.skip_outside = arguments.has("--skip-outside");
  return harmonic;
}

Quantity read_modulus(const Arguments& arguments) {
  require_one(arguments, {"--vertices", "--points"});
  Modulus modulus{.domain = given_domain(arguments), .exterior = arguments.has("--exterior")};
  modulus.corners = arguments.has("--points") ? read_corners(arguments, "--points", modulus.domain)
                                              : read_vertices(arguments, modulus.domain);
  if (arguments.choice("--method", {"direct", "iteration"}) == 1) modulus.method = ModulusMethod::iteration;
  return modulus;
}

Quantity read_map(const Arguments& arguments) {
  const Names images{"--at", "--rectangle", "--half-plane", "--strip"};
  allow_one(arguments, images);
  const bool has_image =
      std::ranges::any_of(images, [&](const std::string& name) { return arguments.has(name); });
  if (!has_image) require_one(arguments, {"--at", "--exterior", "--rectangle", "--half-plane", "--strip"});
  allow_one(arguments, {"--normalisation", "--rectangle", "--half-plane", "--strip"});
  const Normalisation normalisation =
      arguments.choice("--normalisation", {"unit-radius", "unit-derivative"}) == 0
          ? Normalisation::unit_radius
          : Normalisation::unit_derivative;
  Map map{.domain = given_domain(arguments), .exterior = arguments.has("--exterior")};
  if (arguments.has("--at")) map.onto = OntoDisk{read_number(arguments, "--at"), normalisation};
  if (!has_image) map.onto = OntoExterior{normalisation};
  if (arguments.has("--rectangle"))
    map.onto = OntoRectangle{read_corners(arguments, "--rectangle", map.domain)};
  map.half_plane = read_triple(arguments, "--half-plane", map.domain);
  map.strip = read_triple(arguments, "--strip", map.domain);
  map.inverse = arguments.has("--inverse");
  map.points =
      map.inverse ? arguments.points("--points") : read_points_or_vertices(arguments, "--points", map.domain);
  map.derivative = arguments.has("--derivative");
  map.skip_outside = arguments.has("--skip-outside");
  return map;
}

Quantity read_special(const Arguments& arguments) {
  const SpecialFunction function = parse_special_function(arguments.text("FUNCTION"));
  return Special{function, read_number(arguments, "X")};
}

Computation on_domain(Computation computation) {
  const Options domain{{"DOMAIN", "",
                        "polygon:Z,Z,... | regular:N | disk | ellipse:A,B | slit-disk:A,B |\n"
                        "curve:FORMULA | path:SVG | spline:Z,Z,... | open:polygon:... |\n"
                        "a file of vertices, WKT, GeoJSON or SVG | - for standard input",
                        Count::required}};
  const Options part{{"--part", "K", "Which outline of a file that has several, counted from 1"}};
  computation.options = merge(
      merge(merge(domain, computation.options), part),
      common_options({"--digits", "--prove", "--engine", "--precision", "--solver", "--route", "--nodes",
                      "--grading", "--centre", "--format", "--plot", "--threads", "--quiet"}));
  return computation;
}

Option skip_outside_option() {
  return {"--skip-outside", "", "Give a point that is not in the domain no value, and a note"};
}

Option exterior_option() { return {"--exterior", "", "Outside the boundary, where a point may be inf"}; }

Computation radius_computation() {
  return on_domain({"radius",
                    "Conformal radius and reduced modulus, or logarithmic capacity",
                    "confinv radius regular:4 --at 0 --digits 25",
                    {{"--at", "Z", "The point of the domain"},
                     {"--exterior", "", "Outside the boundary; without --at, the logarithmic capacity"}},
                    read_radius});
}

Computation hyperbolic_computation() {
  return on_domain({"hyperbolic",
                    "Hyperbolic distance from one point to others",
                    "confinv hyperbolic polygon:6+i,1+i,1+4i,-1+4i,-1-i,6-i --from 2i --to 1,2,3,4,5",
                    {{"--from", "Z", "The first point", Count::required},
                     {"--to", "LIST", "The other points: Z,Z,... or @FILE", Count::required},
                     exterior_option(),
                     skip_outside_option()},
                    read_hyperbolic});
}

Computation harmonic_computation() {
  return on_domain(
      {"harmonic",
       "Harmonic measure of every side, some sides, or a boundary arc",
       "confinv harmonic regular:5 --at 0,0.5i --side 1",
       {{"--at", "LIST", "The points of the domain: Z,Z,... or @FILE", Count::required},
        {"--side", "K,...", "The side from vertex K to the next, counted from 1; several count together"},
        {"--arc", "Z1,Z2", "The boundary from Z1 counterclockwise to Z2; each may be vertex(K)"},
        exterior_option(),
        skip_outside_option()},
       read_harmonic});
}

Computation modulus_computation() {
  return on_domain({"modulus",
                    "Conformal modulus of a quadrilateral",
                    "confinv modulus polygon:0,1,1+2i,2i --vertices 1,2,3,4",
                    {{"--vertices", "K,K,K,K", "The vertices that go to 0, 1, 1+ir, ir, counted from 1"},
                     {"--points", "Z,Z,Z,Z", "Or any four boundary points; each may be vertex(K)"},
                     {"--exterior", "", "Of the quadrilateral outside the boundary"},
                     {"--method", "M", "direct or iteration (direct)"}},
                    read_modulus});
}

Computation map_computation() {
  return on_domain(
      {"map",
       "The conformal map onto a disk, a rectangle, a half-plane or a strip",
       "confinv map regular:4 --at 0 --points 0.5,0.25i --derivative",
       {{"--at", "Z", "Onto a disk, with Z going to 0"},
        {"--exterior", "", "Map the outside; by itself, onto the outside of a disk"},
        {"--rectangle", "Z,Z,Z,Z", "Onto a rectangle, with these going to 0, 1, 1+ir, ir"},
        {"--half-plane", "Z,Z,Z", "Onto a half-plane, with these going to 0, 1, inf"},
        {"--strip", "Z,Z,Z", "Onto a strip of width pi, with these going to -inf, 0, +inf"},
        {"--points", "LIST", "The points to map: Z,Z,... or @FILE; a boundary point may be vertex(K)",
         Count::required},
        {"--inverse", "", "Map from the image back to the domain"},
        {"--derivative", "", "Also give the derivative"},
        {"--normalisation", "N", "unit-radius or unit-derivative (unit-radius)"},
        skip_outside_option()},
       read_map});
}

Computation special_computation() {
  const Options own{
      {"FUNCTION", "", "mu | mu-inverse | ellipk | crowding-gap | theta2 | theta2-inverse", Count::required},
      {"X", "", "The argument; for ellipk the modulus k, not its square", Count::required}};
  return {"special", "Elliptic integral, Groetzsch modulus and crowding functions",
          "confinv special mu 1e-30 --digits 50",
          merge(own, common_options({"--digits", "--prove", "--engine", "--precision", "--solver", "--route",
                                     "--format", "--threads", "--quiet"})),
          read_special};
}

}  // namespace

const std::vector<Computation>& computations() {
  static const std::vector<Computation> table{radius_computation(),   hyperbolic_computation(),
                                              harmonic_computation(), modulus_computation(),
                                              map_computation(),      special_computation()};
  return table;
}

const Computation* find_computation(std::string_view name) {
  const auto found = std::ranges::find(computations(), name, &Computation::name);
  return found == computations().end() ? nullptr : &*found;
}

Quantity read_quantity(const Arguments& arguments) {
  const std::string& name = arguments.text(computation_key);
  if (const Computation* computation = find_computation(name)) return computation->read(arguments);
  throw InputError(fmt::format("{} is no quantity", name));
}

}  // namespace confinv::requests
