#include "support/errors.hpp"

#include "expression/exact.hpp"
#include "formats/description/description.hpp"
#include "geometry/formula_arc.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

namespace {

using confinv::Mpfr;
using confinv::Number;
using confinv::test::check_throws;
namespace inner = confinv::detail;
using Exact = inner::Complex<Mpfr>;

/// The digits that two numbers share, relative to the second.
double shared_digits(const Exact& got, const Exact& truth) {
  return inner::magnitude(extent(truth)) - inner::magnitude(extent(got - truth));
}

inner::Side<Mpfr> side_in(const inner::ExactBoundary& exact, std::size_t k) {
  const Number& from = exact.vertices[k];
  const Number& to = exact.vertices[(k + 1) % exact.vertices.size()];
  return shape_side(exact.shapes[k], inner::evaluate(from), inner::evaluate(to), inner::same(from, to));
}

Exact point_on(const inner::ExactBoundary& exact, std::size_t k, const Mpfr& s) {
  return inner::evaluate(exact.vertices[k]) + side_in(exact, k).at(0, s).value;
}

}  // namespace

TEST_CASE("a formula side keeps its relative accuracy down to its ends, in every arithmetic") {
  struct Known {
    const char* formula;
    const char* from;
    const char* to;
    int end;
    int order;
    const char* offset;  // in s, written {0}
    const char* derivative;
  };
  for (const Known& known : std::vector<Known>{
           {"(2+i*t)^2", "0", "2", 0, 1, "8i*{0}-4*{0}^2", "8i-8*{0}"},
           {"(2+i*t)^2", "2", "0", 1, 1, "8i*{0}-4*{0}^2", "8i-8*{0}"},
           {"1e30+exp(i*t)", "0", "1", 0, 1, "exp(i*{0})-1", "i*exp(i*{0})"},
           {"cos(t)^3+i*sin(t)^3", "pi", "pi+1", 0, 2, "1-cos({0})^3-i*sin({0})^3",
            "3*sin({0})*cos({0})*(cos({0})-i*sin({0}))"},
           {"t-sin(t)", "0", "1", 0, 3, "{0}-sin({0})", "1-cos({0})"},
           {"t+i*t^1.5", "0", "1", 0, 1, "{0}+i*{0}^1.5", "1+1.5i*sqrt({0})"},
           {"t+i*sqrt(2-2*cos(t))", "0", "1", 0, 1, "{0}+2i*sin({0}/2)", "1+i*cos({0}/2)"},
           {"t+i*sqrt(1-t)", "1", "0", 0, 1, "i*{0}-{0}^2", "i-2*{0}"},
       }) {
    const inner::PrecisionScope scope(60);
    const auto curve = inner::formula_arc(known.formula, known.from, known.to).curve;
    CAPTURE(known.formula);
    CHECK(curve->order(known.end) == known.order);
    for (const int halvings : {0, 1, 7, 20, 33, 50, 110, 300}) {
      CAPTURE(halvings);
      const double s = std::ldexp(0.75, -halvings);
      const std::string text = fmt::format("(0.75/2^{})", halvings);
      const Exact offset = inner::evaluate(Number(fmt::format(fmt::runtime(known.offset), text)));
      const Exact derivative = inner::evaluate(Number(fmt::format(fmt::runtime(known.derivative), text)));
      const auto digits = [&](const auto& jet) {
        return std::min(shared_digits(to_mpfr(jet.value), offset),
                        shared_digits(to_mpfr(jet.derivative), derivative));
      };
      CHECK(digits(curve->at(known.end, s)) > 15.5);
      CHECK(digits(curve->rough(known.end, confinv::DoubleDouble(s))) > 20);
      CHECK(digits(curve->at(known.end, confinv::DoubleDouble(s))) > 30.5);
      CHECK(digits(curve->at(known.end, Mpfr(s))) > 59);
    }
    const inner::Jet<Mpfr> start = curve->at(known.end, Mpfr(0));
    const Exact limit = inner::evaluate(Number(fmt::format(fmt::runtime(known.derivative), "(0)")));
    CHECK(is_zero(start.value));
    CHECK(extent(start.derivative - limit) <= extent(limit) * 1e-59);
  }
}

TEST_CASE("a half-circle written with a root is regular at both ends") {
  const inner::PrecisionScope scope(40);
  const auto exact = inner::parse_domain("polygon:1,curve(t+i*sqrt(1-t^2),1,-1),-1");
  const inner::Side<Mpfr> side = side_in(exact, 0);
  // t = 1 − 6s² + 4s³ near either end.
  for (const int end : {0, 1}) CHECK(shared_digits(side.tangent(end), {Mpfr(0), sqrt(Mpfr(12))}) > 39);
  for (const double s : {0.1, 0.5, 0.9, 1.0}) CHECK(abs(norm(point_on(exact, 0, Mpfr(s))) - 1) < 1e-39);
}

TEST_CASE("zero to a positive power is zero, and to any other has no value") {
  for (const char* zero : {"0^1.5", "(1-1)^(3/2)", "sin(pi)^0.001"}) CHECK(inner::same(zero, 0));
  CHECK(inner::same("1+sin(pi)^0.001", 1));
  CHECK(inner::same("(1+1e-200-1)^0.5", "1e-100"));
  for (const char* text : {"0^-1.5", "0^i", "0^sin(pi)"})
    check_throws<confinv::ParseError>([&] { return Number(text); }, {"no finite value"});
}

TEST_CASE("the cusps of a closed formula become its vertices") {
  struct Known {
    const char* formula;
    std::vector<Number> vertices;
    int first_order;
    int last_order;
  };
  for (const Known& known : std::vector<Known>{
           {"cos(t)^3+i*sin(t)^3", {1, "i", -1, "-i"}, 2, 2},
           {"exp(i*t)+exp(2*i*t)/2", {"1.5", "-0.5"}, 1, 2},
           {"1e40+exp(i*t)+exp(2*i*t)/2", {"1e40+1.5", "1e40-0.5"}, 1, 2},
           {"-0.1+1.1*exp(i*t)+1/(-0.1+1.1*exp(i*t))", {2}, 2, 2},
           {"exp(i*t)+exp(-2*i*t)/2", {"1.5", "1.5*exp(2i*pi/3)", "1.5*exp(4i*pi/3)"}, 2, 2},
           {"cos(t)", {1, -1}, 2, 2},
           {"exp(i*(t-sin(t)))", {1}, 3, 3},
           {"cos(t)^5+i*sin(t)^5", {1, "i", -1, "-i"}, 2, 2},
           {"(1+exp(i*t))^4", {16, 0}, 1, 4},
       }) {
    CAPTURE(known.formula);
    const inner::PrecisionScope scope(30);
    const auto exact = inner::parse_domain(std::string("curve:") + known.formula);
    REQUIRE(exact.vertices.size() == known.vertices.size());
    for (std::size_t k = 0; k < known.vertices.size(); ++k)
      CHECK(inner::same(exact.vertices[k], known.vertices[k]));
    CHECK(exact.one_side);
    CHECK((exact.joints.at(0) == inner::Joint::analytic) == (known.first_order == 1));
    CHECK(side_in(exact, 0).order(0) == known.first_order);
    CHECK(side_in(exact, 0).order(1) == known.last_order);
  }
  CHECK(inner::parse_domain("curve:exp(i*t)+exp(-96*i*t)/96").vertices.size() == 97);
}

TEST_CASE("a cusp at no fraction of pi is found to a thousand digits") {
  const inner::PrecisionScope scope(1100);
  // A cambered Joukowski airfoil, and a stop of the third order.
  for (const char* description : {"curve:-0.1+0.1i+sqrt(1.22)*exp(i*t)+1/(-0.1+0.1i+sqrt(1.22)*exp(i*t))",
                                  "curve:2*exp(i*(t-1-sin(t-1)))"}) {
    const auto exact = inner::parse_domain(description);
    REQUIRE(exact.vertices.size() == 2);
    CHECK(shared_digits(inner::evaluate(exact.vertices[1]), inner::constant<Mpfr>(2)) > 1090);
    CHECK(side_in(exact, 1).order(0) > 1);
  }
}

TEST_CASE("a curve that only slows down stays one smooth side") {
  for (const char* factor : {"0.2", "0.4999", "(0.5-1e-12)", "(0.5-1e-100)"}) {
    const auto exact = inner::parse_domain(fmt::format("curve:exp(i*t)+{}*exp(2*i*t)", factor));
    REQUIRE(exact.vertices.size() == 1);
    CHECK_FALSE(std::get<inner::Curved>(exact.shapes[0]).curve->has_true_ends());
  }
}

TEST_CASE("the chart of an unbounded polygon takes its sides back to the given ones") {
  const inner::PrecisionScope scope(50);
  const auto back = [](const inner::ExactBoundary& exact, std::size_t k) {
    return exact.chart->backward({point_on(exact, k, Mpfr(0.375))}).point();
  };
  const auto strip = inner::parse_domain("polygon:i,0,inf(1,1)");
  CHECK(strip.domain_on_left);
  CHECK(strip.given_vertices.at(2).is_infinite());
  CHECK(is_zero(strip.chart->image("inf")));
  CHECK(abs(back(strip, 0).re) < 1e-45);
  CHECK(abs(back(strip, 1).im) < 1e-45);
  CHECK(abs(back(strip, 2).im - 1) < 1e-45);
  CHECK(std::min(back(strip, 1).re, back(strip, 2).re) > 0);
  // The pole is outside the half-strip, so that the image is bounded.
  const Exact pole = -reciprocal(strip.chart->image(0));
  CHECK((pole.re < 0 || pole.im < 0 || pole.im > 1));

  const auto bent =
      inner::parse_domain("polygon:-1,cw(0),1,curve(t+i*(t-1)*(2-t),1,2),2,cw(2+i),2,inf(3,-1)");
  CHECK(abs(norm(back(bent, 0)) - 1) < 1e-45);
  CHECK(back(bent, 0).im > 0);
  CHECK(shared_digits(back(bent, 1), {Mpfr(1.375), Mpfr(0.375 * 0.625)}) > 45);
  CHECK(abs(norm(back(bent, 2) - inner::constant<Mpfr>(2, 1)) - 1) < 1e-45);
  const Exact centre = inner::constant<Mpfr>(2, 1);
  const Exact soon = bent.chart->backward({point_on(bent, 2, Mpfr(1e-3))}).point();
  CHECK(cross(inner::constant<Mpfr>(0, -1), soon - centre) < 0);
}

TEST_CASE("an open arc comes back the way that it went") {
  const inner::PrecisionScope scope(40);
  for (const char* description :
       {"open:polygon:1,ccw(0),i,via(-1+i),-2,curve(t+i*(t+2)^2,-2,-3),-3+i",
        "open:path:M 0 0 C 1 1 2 -1 3 0 Q 4 1 5 0 A 2 1 30 0 1 7 1", "open:spline:0,1+i,3,4+2i"}) {
    CAPTURE(description);
    const auto exact = inner::parse_domain(description);
    REQUIRE(exact.vertices.size() == 6);
    for (std::size_t k = 0; k < 3; ++k)
      CHECK(shared_digits(point_on(exact, k, Mpfr(0.25)), point_on(exact, 5 - k, Mpfr(0.75))) > 37);
  }
}

TEST_CASE("a spline has two continuous derivatives by chord length, and three next to a corner") {
  const inner::PrecisionScope scope(50);
  // How far the derivative of this order jumps between two sides.
  const auto jump = [](const inner::ExactBoundary& exact, std::size_t before, std::size_t after, int order) {
    const auto term = [&](std::size_t k, int end) {
      const inner::Side<Mpfr> side = side_in(exact, k);
      const Mpfr length = abs(side.at(0, Mpfr(1)).value);
      return side.terms[end][order - 1] / pow(end == 0 ? length : Mpfr(-length), order);
    };
    return inner::to_double(extent(term(before, 1) - term(after, 0)));
  };
  const auto round = inner::parse_domain("spline:0,2,3+i,1+3i,-0.5+i");
  for (std::size_t k = 0; k < 5; ++k) {
    CHECK(round.joints[k] == inner::Joint::spline);
    for (const int order : {1, 2}) CHECK(jump(round, k, (k + 1) % 5, order) < 1e-47);
  }
  const auto drop = inner::parse_domain("spline:0,2,3+i,3+i,1+3i,-0.5+i");
  CHECK(drop.joints[3] == inner::Joint::any);
  CHECK(jump(drop, 1, 3, 1) > 0.1);
  for (const int order : {1, 2}) CHECK(jump(drop, 5, 0, order) + jump(drop, 4, 5, order) < 1e-47);
  for (const int order : {1, 2, 3}) CHECK(jump(drop, 3, 4, order) + jump(drop, 0, 1, order) < 1e-47);

  // Three points between corners give the parabola y = 1 − x², and two give a line.
  const auto cap = inner::parse_domain("spline:1,1,i,-1,-1");
  CHECK(shared_digits(point_on(cap, 1, Mpfr(0.5)), inner::constant<Mpfr>(0.5, 0.75)) > 48);
  CHECK(std::holds_alternative<inner::Straight>(cap.shapes[4]));
}

TEST_CASE("a last point that repeats the first is a corner of a spline only at a sharp edge") {
  const auto sharp = inner::parse_domain("spline:1,0.5+0.1i,0,0.5-0.1i,1");
  CHECK(sharp.joints.at(0) == inner::Joint::any);
  confinv::test::check_message(sharp.notes.at(0), {"corner at its first point"});
  const auto round = inner::parse_domain("spline:1,i,-1,-i,1");
  CHECK(round.joints == std::vector(4, inner::Joint::spline));
  confinv::test::check_message(round.notes.at(0), {"only closes"});
  CHECK(inner::parse_domain("spline:1,i,-1,-i,1,1").joints.at(0) == inner::Joint::any);
}

TEST_CASE("a faulty formula side, vertex at infinity, open arc or spline is refused with its place") {
  for (const auto& [description, words] : std::vector<std::pair<const char*, std::vector<std::string>>>{
           {"polygon:0,curve(t+i*t^2,0,1),1+1.001i,i", {"side 1", "0.001", "vertex 2"}},
           {"polygon:0,curve(t,0),1,i", {"item 2", "curve(F,T0,T1)"}},
           {"polygon:0,curve(x,0,1),1,i", {"item 2", "\"x\""}},
           {"polygon:0,curve(t,0,i),i,-1", {"item 2", "T1", "real"}},
           {"polygon:0,curve(t,0,0),0,1,i", {"side 1", "different"}},
           {"polygon:0,curve(0*t,0,1),0,1,i", {"side 1", "does not move"}},
           {"polygon:0,curve(t^pi,0,1),1,i", {"side 1", "power", "3.14"}},
           {"polygon:0,curve(t,0,inf),1,i", {"item 2", "finite"}},
           {"polygon:0,1,inf", {"item 3", "inf(A,B)"}},
           {"polygon:0,inf(1,i),inf(i,-1)", {"item 2", "finite vertex"}},
           {"polygon:inf(1,-1)", {"finite vertex"}},
           {"polygon:0,inf(0,1)", {"item 2", "direction"}},
           {"polygon:0,inf(1)", {"item 2", "inf(A,B)"}},
           {"polygon:0,via(1),inf(1,i)", {"item 2", "ray"}},
           {"polygon:0,inf(1,i),ccw(1)", {"item 3", "ray"}},
           {"polygon:-1,cw(0),2,inf(1,-1)", {"side 1", "one circle"}},
           {"polygon:0,via(2),1,inf(1,-1)", {"side 1", "not between"}},
           {"polygon:0,ccw(inf),1", {"item 2"}},
           {"ellipse:inf,1", {"item 1", "finite"}},
           {"open:disk", {"polygon:, path: or spline:"}},
           {"open:polygon:1", {"2 distinct"}},
           {"open:polygon:1,i,ccw(0)", {"item 3", "followed by a vertex"}},
           {"open:polygon:0,inf(1,1)", {"item 2", "infinity"}},
           {"open:path:M 0 0 L 1 1 Z", {"Z"}},
           {"spline:0,1", {"3 distinct"}},
           {"spline:0,1,inf", {"item 3", "finite"}},
       }) {
    const char* text = description;
    CAPTURE(text);
    check_throws<confinv::InputError>([&] { return inner::parse_domain(text); }, words);
  }
}
