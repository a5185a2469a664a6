#include "convert.hpp"

namespace confinv::python {
namespace {

template <class T>
T member(py::handle object, const char* name) {
  return object.attr(name).cast<T>();
}

/// Reads the points of one quantity.
class PointReader {
 public:
  explicit PointReader(py::handle quantity)
      : domain(member<Domain>(quantity.attr("domain"), "_native")), quantity_(quantity) {}

  [[nodiscard]] bool has(const char* name) const { return !quantity_.attr(name).is_none(); }
  [[nodiscard]] bool flag(const char* name) const { return py::bool_(quantity_.attr(name)); }
  [[nodiscard]] Number one(const char* name) const { return number_from(quantity_.attr(name), domain); }

  [[nodiscard]] std::vector<Number> list(const char* name) const {
    std::vector<Number> points;
    for (const py::handle point : quantity_.attr(name)) {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      points.push_back(number_from(point, domain));
    }
    return points;
  }

  template <std::size_t count>
  [[nodiscard]] std::array<Number, count> exactly(const char* name) const {
    const std::vector<Number> given = list(name);
    if (given.size() != count)
      throw InputError(std::string(name) + " needs " + std::to_string(count) + " points, not " +
                       std::to_string(given.size()));
    std::array<Number, count> points;
    std::ranges::copy(given, points.begin());
    return points;
  }

  Domain domain;

 private:
  py::handle quantity_;
};

Harmonic harmonic_from(py::handle quantity, const PointReader& read) {
  Harmonic harmonic{.domain = read.domain,
                    .at = read.list("at"),
                    .skip_outside = read.flag("skip_outside"),
                    .exterior = read.flag("exterior")};
  const auto sides = member<std::vector<std::size_t>>(quantity, "sides");
  if (sides.size() == 1) harmonic.side = sides.front();
  if (sides.size() > 1) harmonic.sides = sides;
  if (read.has("arc")) {
    const auto [from, to] = read.exactly<2>("arc");
    harmonic.arc = Arc{from, to};
  }
  return harmonic;
}

Map map_from(py::handle quantity, const PointReader& read) {
  const Normalisation normalisation = member<std::string>(quantity, "normalisation") == "unit-radius"
                                          ? Normalisation::unit_radius
                                          : Normalisation::unit_derivative;
  Map map{read.domain,
          OntoDisk{},
          read.list("points"),
          read.flag("inverse"),
          read.flag("derivative"),
          read.flag("skip_outside"),
          read.flag("exterior")};
  if (read.has("at")) {
    map.onto = OntoDisk{read.one("at"), normalisation};
  } else if (read.has("rectangle")) {
    map.onto = OntoRectangle{read.exactly<4>("rectangle")};
  } else if (read.has("half_plane")) {
    map.half_plane = read.exactly<3>("half_plane");
  } else if (read.has("strip")) {
    map.strip = read.exactly<3>("strip");
  } else {
    map.onto = OntoExterior{normalisation};
  }
  return map;
}

Decimal decimal_from(py::handle parts) {
  const auto [real, imag] = parts.cast<std::pair<std::string, std::optional<std::string>>>();
  return {real, imag};
}

}  // namespace

Number number_from(py::handle number, const Domain& domain) {
  if (py::isinstance<py::str>(number)) return number.cast<std::string>();
  return domain.vertex(member<std::size_t>(number, "number"));
}

Quantity quantity_from(py::handle quantity) {
  const auto kind = member<std::string>(quantity, "_kind");
  if (kind == "special")
    return Special{parse_special_function(member<std::string>(quantity, "function")),
                   member<std::string>(quantity, "argument")};
  const PointReader read(quantity);
  const bool exterior = read.flag("exterior");
  if (kind == "radius")
    return Radius{read.domain, read.has("at") ? std::optional(read.one("at")) : std::nullopt, exterior};
  if (kind == "hyperbolic")
    return Hyperbolic{read.domain, read.one("start"), read.list("to"), read.flag("skip_outside"), exterior};
  if (kind == "harmonic") return harmonic_from(quantity, read);
  if (kind == "map") return map_from(quantity, read);
  const bool direct = member<std::string>(quantity, "method") == "direct";
  return Modulus{read.domain, read.exactly<4>("corners"),
                 direct ? ModulusMethod::direct : ModulusMethod::iteration, exterior};
}

Settings settings_from(py::handle settings) {
  using Text = std::optional<std::string>;
  Settings read{.digits = member<std::optional<int>>(settings, "digits"),
                .solver = parse_solver(member<std::string>(settings, "solver")),
                .nodes = member<std::optional<std::size_t>>(settings, "nodes"),
                .grading = member<int>(settings, "grading"),
                .threads = member<int>(settings, "threads"),
                .engine = parse_engine(member<std::string>(settings, "engine")),
                .prove = member<bool>(settings, "prove")};
  if (const auto precision = member<Text>(settings, "precision")) read.precision = *precision;
  if (const auto centre = member<Text>(settings, "centre")) read.centre = *centre;
  if (const auto route = member<Text>(settings, "route")) read.route = parse_route(*route);
  return read;
}

studies::Case case_from(py::handle given) {
  studies::Case read{{quantity_from(given.attr("quantity")), settings_from(given.attr("settings"))},
                     member<std::string>(given, "result"),
                     member<std::string>(given, "id")};
  if (const py::object value = given.attr("_value_parts")(); !value.is_none())
    read.value = decimal_from(value);
  read.digits = member<int>(given, "digits");
  read.error = member<std::optional<std::string>>(given, "error");
  for (const studies::Trust trust :
       {studies::Trust::estimated, studies::Trust::agreed, studies::Trust::proved}) {
    if (member<std::optional<std::string>>(given, "trust") == to_string(trust)) read.trust = trust;
  }
  if (const py::object ends = given.attr("enclosure"); !ends.is_none())
    read.enclosure = {decimal_from(ends[py::int_(0)]), decimal_from(ends[py::int_(1)])};
  return read;
}

}  // namespace confinv::python
