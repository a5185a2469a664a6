// A program as it was written for the headers of release 1.0. A change that needs an edit here breaks such
// programs. The structs are initialised by position on purpose, and the visitors have no catch-all.
// `compute_in` is left to tests/generic, since it compiles a second copy of the solver.

#include "support/catch.hpp"

#include <confinv/confinv.hpp>
#include <confinv/files.hpp>
#include <confinv/special.hpp>

#include <cmath>
#include <numbers>
#include <sstream>

namespace {

using namespace confinv;
using std::numbers::pi;

bool is_close(double value, double truth) { return std::abs(value - truth) < 1e-9; }
bool is_close(const Result& result, double truth) {
  return is_close(result.value.value().to_double(), truth);
}

template <std::copyable... Visitors>
struct Overloaded : Visitors... {
  using Visitors::operator()...;
};
template <std::copyable... Visitors>
Overloaded(Visitors...) -> Overloaded<Visitors...>;

std::string describe(const Map& map) {
  const Overloaded onto{
      [](const OntoDisk& disk) {
        return disk.normalisation == Normalisation::unit_radius ? disk.at.text() : "";
      },
      [](const OntoExterior& outside) {
        return std::string(outside.normalisation == Normalisation::unit_derivative ? "outside" : "");
      },
      [](const OntoRectangle& rectangle) { return rectangle.corners[1].text(); }};
  return map.domain.text() + std::visit(onto, map.onto) + map.points[0].text() + (map.inverse ? "<" : "") +
         (map.derivative ? "'" : "");
}

std::string describe(const Quantity& quantity) {
  return std::visit(
      Overloaded{[](const Special& q) { return to_string(q.function) + q.argument.text(); },
                 [](const Radius& q) { return q.domain.text() + q.at.value().text(); },
                 [](const Hyperbolic& q) { return q.domain.text() + q.from.text() + q.to[0].text(); },
                 [](const Harmonic& q) {
                   return q.domain.text() + q.at[0].text() + std::to_string(q.side.value()) +
                          q.arc.value().from.text() + q.arc.value().to.text();
                 },
                 [](const Modulus& q) {
                   return q.domain.text() + q.corners[3].text() +
                          (q.method == ModulusMethod::iteration ? "*" : "");
                 },
                 [](const Map& q) { return describe(q); }},
      quantity);
}

static_assert(std::derived_from<Error, std::runtime_error> && std::derived_from<InputError, Error> &&
              std::derived_from<ParseError, InputError> && std::derived_from<GeometryError, InputError> &&
              std::derived_from<LimitError, InputError> && std::derived_from<FileError, Error> &&
              std::derived_from<AccuracyError, Error>);

static_assert(limits::digits >= 1'000'000 && limits::solver_digits >= 1'000 && limits::nodes >= 1U << 23U &&
              limits::dense_nodes >= 1U << 17U && limits::vertices >= 200'000 &&
              limits::results >= 5'000'000 && limits::file_bytes >= 256U << 20U && limits::nesting >= 200 &&
              limits::operations >= 100'000 && limits::exponent >= 10'000'000 &&
              limits::memory_bytes >= std::size_t{8} << 30U && limits::work >= 4e8 &&
              limits::threads >= 1'024);

static_assert(Scalar<double> && Scalar<DoubleDouble> && Scalar<Quad> && Scalar<Mpfr>);

TEST_CASE("1.0: numbers, domains and files") {
  for (const Number& two : {Number("2"), Number(std::string("2")), Number(std::string_view("2")), Number(2),
                            Number(2.0), Number(std::complex<double>(2))})
    CHECK(Number(two.text()).to_complex() == 2.0);
  CHECK(Number().to_complex() == 0.0);
  const std::string square = CONFINV_SOURCE_DIR "/tests/release/1.0/square.csv";
  const std::string text = "polygon:0,1,1+i,i";
  // Taking the address pins the signature.
  Domain (*const read)(const std::filesystem::path&) = read_polygon;
  for (const Domain& domain : {Domain(text), Domain(text.c_str()), Domain(std::string_view(text)),
                               Domain::polygon(read_points(square)), read(square)}) {
    CHECK(Domain(domain.text()).sides() == 4);
    CHECK(domain.vertex(2).to_complex() == 1.0);
  }
  CHECK_THROWS_AS(Number("1+"), ParseError);
  CHECK_THROWS_AS(Domain("polygon:0,1+i,1,i"), GeometryError);
  CHECK_THROWS_AS(read_points(square + ".missing"), FileError);
}

TEST_CASE("1.0: names of precisions, solvers and special functions") {
  CHECK(Precision("double").kind() == Precision::Kind::binary64);
  CHECK(Precision(std::string("dd")).kind() == Precision::Kind::double_double);
  CHECK(Precision(std::string_view("quad")).kind() == Precision::Kind::binary128);
  CHECK(Precision(40).kind() == Precision::Kind::mpfr);
  CHECK(Precision(Precision(40).name()).digits() == 40);
  for (const auto& [solver, name] : {std::pair{Solver::automatic, "auto"},
                                     {Solver::fmm, "fmm"},
                                     {Solver::dense, "dense"},
                                     {Solver::lu, "lu"}})
    CHECK((parse_solver(name) == solver && to_string(solver) == name));
  using F = SpecialFunction;
  for (const auto& [function, name] : {std::pair{F::mu, "mu"},
                                       {F::mu_inverse, "mu-inverse"},
                                       {F::ellipk, "ellipk"},
                                       {F::crowding_gap, "crowding-gap"},
                                       {F::theta2, "theta2"},
                                       {F::theta2_inverse, "theta2-inverse"}})
    CHECK((parse_special_function(name) == function && to_string(function) == name));
}

TEST_CASE("1.0: the members of requests keep their order") {
  CHECK(describe(Special{SpecialFunction::ellipk, 1}) == "ellipk1");
  CHECK(describe(Radius{"disk", 1}) == "disk1");
  CHECK(describe(Hyperbolic{"disk", 1, {2}}) == "disk12");
  CHECK(describe(Harmonic{"disk", {1}, 2, Arc{3, 4}}) == "disk1234");
  CHECK(describe(Modulus{"disk", Corners{1, 2, 3, 4}, ModulusMethod::iteration}) == "disk4*");
  CHECK(describe(Modulus{"disk", Corners{1, 2, 3, 4}, ModulusMethod::direct}) == "disk4");
  CHECK(describe(Map{"disk", OntoDisk{1, Normalisation::unit_radius}, {2}, true, false}) == "disk12<");
  CHECK(describe(Map{"disk", OntoExterior{Normalisation::unit_derivative}, {2}, false, true}) ==
        "diskoutside2'");
  CHECK(describe(Map{"disk", OntoRectangle{{1, 2, 3, 4}}, {5}}) == "disk25");

  int steps = 0;
  const Request request{Radius{"disk", "0.5"}, Settings{10, Precision("dd"), Solver::lu, 64, 4, Number("0.1"),
                                                        1, [&](std::string_view) { ++steps; }}};
  const Settings& s = request.settings;
  CHECK((s.digits == 10 && s.precision.value().name() == "dd" && s.solver == Solver::lu && s.nodes == 64U));
  CHECK((s.grading == 4 && s.centre.value().text() == "0.1" && s.threads == 1 && s.progress));
  CHECK(describe(request.quantity) == "disk0.5");
  CHECK(is_close(compute(request).results.at(0), 0.75));
  CHECK(steps > 0);
}

TEST_CASE("1.0: the members of reports keep their order") {
  const Result result{"map", Decimal{"0.5", "-0.25"}, 2, "1e-3", Decimal{"0.501"}};
  CHECK((result.name == "map" && result.digits == 2 && result.error == "1e-3" && result.raw.real == "0.501"));
  CHECK((result.value.value().imag == "-0.25" &&
         result.value.value().to_complex() == std::complex(0.5, -0.25)));
  std::ostringstream text;
  text << result;
  CHECK(text.str() == "0.5-0.25i");

  const AccuracyError error(
      Report{{result}, "dd", "lu", 64, 1.5, Bottleneck::mesh, "short", {"note"}, {"1"}});
  const Report& r = error.report();
  CHECK((r.results.size() == 1 && r.precision == "dd" && r.solver == "lu" && r.nodes == 64 &&
         r.seconds == 1.5));
  CHECK((r.bottleneck != Bottleneck::arithmetic && r.shortfall == "short" && r.notes.at(0) == "note" &&
         r.history.at(0) == "1"));
  const Estimate estimate{1, 2};
  CHECK((estimate.value == 1 && estimate.error == 2));
}

TEST_CASE("1.0: the functions of one value") {
  CHECK(is_close(conformal_radius("disk", "0.5"), 0.75));
  CHECK(is_close(reduced_modulus("disk", "0.5", {}), std::log(0.75) / (2 * pi)));
  CHECK(is_close(capacity("ellipse:2,1"), 1.5));
  CHECK(is_close(hyperbolic_distance("disk", 0, "1/2"), std::log(3.0)));
  CHECK(is_close(harmonic_measure("regular:4", 0, 1), 0.25));
  CHECK(is_close(harmonic_measure("disk", 0, Arc{1, "i"}), 0.25));
  CHECK(is_close(quadrilateral_modulus("disk", {1, "i", -1, "-i"}), 1));
  const std::vector<std::complex<double>> points{0.5};
  CHECK(is_close(hyperbolic_distances("disk", 0, points).at(0).value, std::log(3.0)));
  CHECK_THROWS_AS(capacity("disk", {20, Precision("double")}), AccuracyError);
}

TEST_CASE("1.0: the special functions") {
  const double k = std::sqrt(0.5);
  const EllipticModulus<double> modulus{0.6, 0.8};
  CHECK((modulus.k == 0.6 && is_close(elliptic_modulus(0.6).complement, modulus.complement)));
  CHECK(is_close(ellipk(0.0), pi / 2));
  CHECK(is_close(ellipk(elliptic_modulus(k)), 1.8540746773013719));
  CHECK(is_close(mu(k), pi / 2));
  CHECK(is_close(mu_inverse(mu(modulus)).k, 0.6));
  CHECK(is_close(crowding_gap(1.0), pi / 2));
  CHECK(is_close(theta2(1.0), pi));
  CHECK(is_close(theta2_inverse(pi), 1));
}

}  // namespace
