#include "support/truth.hpp"

#include <random>

using namespace confinv;
using namespace confinv::test;

namespace {

/// The sector 0 < arg z < angle of the unit disk. With u = z^λ, ((1 + u)/(1 − u))² maps it onto a half-plane.
struct Sector {
  int degrees;

  [[nodiscard]] Domain domain() const { return fmt::format("polygon:0,1,ccw(0),exp({}i*pi/180)", degrees); }
  /// The point at a radius and a share of the angle.
  [[nodiscard]] Number point(const char* r, const char* share) const {
    return fmt::format("({})*exp({}i*pi/180*({}))", r, degrees, share);
  }
  [[nodiscard]] std::string u(const char* r, const char* share) const {
    return fmt::format("(({})^(180/{})*exp(i*pi*({})))", r, degrees, share);
  }
  [[nodiscard]] std::string w(const char* r, const char* share) const {
    return fmt::format("((1+{0})/(1-{0}))^2", u(r, share));
  }

  [[nodiscard]] Number radius(const char* r, const char* share) const {
    return fmt::format("im({0})*({1})/abs(360/{2}*{3}*(1+{3})/(1-{3})^3)", w(r, share), r, degrees,
                       u(r, share));
  }
  void check_distance(const char* r, const char* share, int digits) const {
    const Number truth =
        fmt::format("2*asinh(abs({0}-{1})/2/sqrt(im({0})*im({1})))", w("0.8", "0.4"), w(r, share));
    check_holds(hyperbolic_distance(domain(), point("0.8", "0.4"), point(r, share), {.digits = digits}),
                truth, digits);
  }
};

void check_closed_forms(int digits) {
  const Settings settings{.digits = digits};
  for (const int degrees : {10, 75, 90, 180, 181, 270, 345}) {
    CAPTURE(degrees);
    const Sector sector{degrees};
    check_holds(conformal_radius(sector.domain(), sector.point("0.6", "1/3"), settings),
                sector.radius("0.6", "1/3"), digits);
    sector.check_distance("0.7", "0.9", digits);
  }
  for (const int degrees : {20, 130, 300}) {
    CAPTURE(degrees);
    const Domain lens = fmt::format("polygon:1,via(i*tan({0}*pi/720)),-1,via(-i*tan({0}*pi/720))", degrees);
    check_holds(conformal_radius(lens, 0, settings), fmt::format("{}/180", degrees), digits);
    check_holds(capacity(lens, settings), fmt::format("180/(360-{})", degrees), digits);
  }
  const Domain image = "curve:exp(i*t)+0.2*exp(3*i*t)";
  check_holds(reduced_modulus(image, 0, settings), 0, digits);
  check_holds(hyperbolic_distance(image, 0, "0.9i+0.2*(0.9i)^3", settings), "log(19)", digits);
  check_holds(capacity("curve:2*exp(-i*t)+0.7*exp(2*i*t)", settings), 2, digits);
  check_holds(capacity("ellipse:1,0.05", settings), "0.525", digits);

  const detail::PrecisionScope scope(digits + 20);
  for (const int sides : {3, 4}) {
    const Mpfr x = Mpfr(1) / sides;
    const auto gamma = [](Mpfr y) {
      mpfr_gamma(y.backend().data(), y.backend().data(), MPFR_RNDN);
      return y;
    };
    const Domain regular = fmt::format("regular:{}", sides);
    check_holds(capacity(regular, settings), number(gamma(1 + x) / gamma(1 - x) / gamma(1 + 2 * x)), digits);
    check_holds(conformal_radius(regular, 0, settings),
                number(gamma(1 - x) / gamma(1 + x) / gamma(1 - 2 * x)), digits);
  }
}

}  // namespace

TEST_CASE("sectors, lenses, curves and exteriors match closed forms to 12 digits") { check_closed_forms(12); }

TEST_CASE("sectors, lenses, curves and exteriors match closed forms to 25 digits", "[slow]") {
  check_closed_forms(25);
}

TEST_CASE("the first table's hardest entry holds to 50 digits", "[slow]") {
  check_holds(hyperbolic_distance(l_shape, "2i", 5, {.digits = 50, .engine = Engine::bie}), l_shape_distance,
              50);
}

TEST_CASE("a narrow gap across the outside costs no digits", "[slow]") {
  check_holds(capacity("ellipse:1,0.005", {.digits = 15}), "0.5025", 15);
}

TEST_CASE("a domain far from the origin, or of any size, loses nothing") {
  for (const char* far : {"1e6+1e6i", "1e40/3"}) {
    const auto at = [&](const char* z) { return fmt::format("{}+{}", far, z); };
    const Domain half_disk = fmt::format("polygon:{},ccw({}),{}", at("1"), far, at("-1"));
    check_holds(conformal_radius(half_disk, at("0.5i"), {.precision = "double"}), "3/5", 13);
    check_holds(conformal_radius(half_disk, at("0.5i"), {.digits = 25}), "3/5", 25);
    check_holds(conformal_radius("curve:" + at("exp(i*t)"), at("0.5"), {.precision = "double"}), "3/4", 13);
  }
  check_holds(conformal_radius("ellipse:1e-60,1e-60", "5e-61"), "7.5e-61", 12);
  check_holds(capacity("ellipse:1e60,3e60"), "2e60", 12);
}

TEST_CASE("points very near a side or a corner keep their digits", "[slow]") {
  for (const int degrees : {60, 270}) {
    const Sector sector{degrees};
    for (const auto& [r, share] :
         {std::pair{"1e-6", "0.5"}, {"0.5", "1e-14"}, {"1-1e-20", "0.3"}, {"1-1e-7", "1e-7"}}) {
      CAPTURE(degrees, r, share);
      check_holds(conformal_radius(sector.domain(), sector.point(r, share)), sector.radius(r, share), 12);
      sector.check_distance(r, share, 12);
    }
  }
  const Sector sharp{10};
  check_holds(conformal_radius(sharp.domain(), sharp.point("1e-30", "0.5")), sharp.radius("1e-30", "0.5"),
              12);
}

TEST_CASE("distances are right when tiny, zero, or deep in an arm") {
  check_holds(hyperbolic_distance("disk", 0, "1e-20"), "2*atanh(1e-20)", 12);
  check_holds(hyperbolic_distance(l_shape, "0.5", "1/2"), 0, 12);
  // A strip of width 1 has the density π on its middle line. The ends change that by e^(−20π).
  check_holds(hyperbolic_distance("polygon:0,70,70+i,i", "20+0.5i", "50+0.5i"), "30*pi", 12);
}

TEST_CASE("a curve whose speed varies round t = π has one capacity on both meshes") {
  const Domain wavy = "curve:(1+0.25*cos(5*t)+0.22*sin(4*t))*exp(i*t)";
  check_overlap(capacity(wavy, {.digits = 18}), capacity(wavy, {.nodes = 2048}));
}

TEST_CASE("the three slit disks match their closed forms") {
  for (const int digits : {12, 25}) {
    check_holds(conformal_radius("slit-disk:-1,0", "0.3", {.digits = digits}), "4*0.3*0.7/1.3", digits);
    check_holds(conformal_radius("slit-disk:0.9,1", 0, {.digits = digits}), "3.6/1.9^2", digits);
    check_holds(conformal_radius("slit-disk:-1,0.25", "0.5", {.digits = digits}), "0.75*4*(2/7)/(9/7)^2",
                digits);
    // z/(1 + z)² takes this one onto the plane less [2/9, ∞).
    check_holds(hyperbolic_distance("slit-disk:0.5,1", 0, "-0.5", {.digits = digits}), "log(10)/2", digits);
  }
}

TEST_CASE("distances in bulk are within their errors") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> draw(0, 1);
  std::vector<std::complex<double>> points{0, 1e-30, 1 - 1e-12};
  while (points.size() < 3000)
    points.push_back(std::polar(1 - std::pow(1e-6, draw(random)), 7 * draw(random)));
  const std::vector<Estimate> found = hyperbolic_distances("disk", 0, points, {.digits = 11});
  const detail::PrecisionScope scope(80);
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Mpfr size = abs(detail::constant<Mpfr>(points[k].real(), points[k].imag()));
    CHECK(abs(log((1 + size) / (1 - size)) - found[k].value) <= found[k].error);
    CHECK(found[k].error <= 1e-10 * found[k].value);
  }
  points.back() = 2;
  CHECK_THROWS_WITH(hyperbolic_distances("disk", 0, points), "point 3000, at 2+0i, lies outside the domain");
}
