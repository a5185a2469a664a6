// Boundaries that touch themselves: which side of them is a domain, and which bank a point is on.

#include "support/errors.hpp"
#include "support/truth.hpp"

namespace confinv::test {
namespace {

constexpr const char* slit_square = "polygon:0,1,1+i,0.5+i,0.5+0.5i,0.5+i,i";

TEST_CASE("a crossing, or a slit that cuts the domain, is refused with its place") {
  const auto [description, cause, place] = GENERATE(table<const char*, const char*, const char*>({
      {"polygon:0,1,1+i,0.5+i,0.5,0.5+i,i", "cuts the domain in two", "near 0.5 "},
      {"polygon:0,1,1+i,0.5+i,0.5+0.5i,0.5+i,i,0.5i,0.5+0.5i,0.5i", "cuts the domain in two", "0.5+0.5i"},
      {"polygon:0,1,1+i,0.5+i,0.5-0.1i,0.5+i,i", "crosses", "near 0.5 "},
      {"polygon:0,1,1+i,0.5+i,0.5+0.5i,0.5+i,i,0.6i,0.7+0.6i,0.6i", "crosses", "0.5+0.6i"},
      // At a vertex, along a shared stretch, and by far less than double can see.
      {"polygon:0,1+i,2+2i,2,1+i,2i", "crosses", "1+1i"},
      {"polygon:0,1+i,2+i,3+2i,3,2+i,1+i,2i", "", "+1i"},
      {"polygon:0,1,1+i,0.5-1e-40+i,0.5+0.5i,0.5+1e-40+i,i", "crosses", "0.5+1i"},
  }));
  CAPTURE(description);
  check_throws<GeometryError>([text = description] { return Domain(text); }, {cause, place});
}

TEST_CASE("a boundary that touches itself has a domain on one side only") {
  const Domain two_squares = "polygon:0,1,1+i,2+i,2+2i,1+2i,1+i,i";
  check_throws<GeometryError>([&] { return conformal_radius(two_squares, "0.5+0.5i"); },
                              {"touches", "1+1i", "sides 3 and 7"});
  check_throws<GeometryError>([&] { return capacity(slit_square); }, {"touches", "0.5+1i", "exterior"});
  check_throws<GeometryError>([&] { return conformal_radius("polygon:0,2,2+2i,1,2i", "0.2+0.5i"); },
                              {"in two"});
  check_throws<GeometryError>([&] { return conformal_radius("polygon:0,1,2", "i"); }, {"no interior"});
  // Two unit disks that touch.
  check_holds(capacity("polygon:0,ccw(1),2,ccw(1),0,ccw(-1),-2,ccw(-1)"), "pi/2", 12);
  check_holds(capacity("polygon:0,1,2"), "1/2", 12);
}

TEST_CASE("a point on two banks is refused, and a vertex given by its number is not") {
  const Domain domain = slit_square;
  for (const char* point : {"0.5+0.7i", "0.5+i", "0.50001+0.7i"}) {
    check_throws<GeometryError>(
        [&] {
          return compute({Modulus{domain, {0, 1, point, "i"}}});
        },
        {point, "two banks", "vertex"});
  }
  // By symmetry, each bank and the side beside it have the same measure from the axis.
  const Result right = harmonic_measure(domain, "0.5+0.2i", Arc{domain.vertex(3), domain.vertex(5)});
  check_overlap(right, harmonic_measure(domain, "0.5+0.2i", Arc{domain.vertex(5), domain.vertex(7)}));
  check_overlap(harmonic_measure(domain, "0.2+0.2i", Arc{domain.vertex(4), domain.vertex(6)}),
                results(Harmonic{.domain = domain, .at = {"0.2+0.2i"}, .sides = {4, 5}}).front());
}

TEST_CASE("a point a hair from a slit is on its own bank") {
  for (const char* z : {"0.3+1e-8i", "0.3-1e-8i", "0.3+1e-40i", "0.3-1e-40i", "1+1e-30", "1-1e-30+1e-30i",
                        "-1+1e-20-1e-50i"}) {
    CAPTURE(z);
    check_holds(results(Map{"polygon:-1,1", OntoExterior{}, {z}}, {.digits = 24}).front(),
                fmt::format("({0})+sqrt(({0})-1)*sqrt(({0})+1)", z), 24);
  }
}

}  // namespace
}  // namespace confinv::test
