#include "support/errors.hpp"
#include "support/truth.hpp"

#include "geometry/outline.hpp"

using namespace confinv;
using namespace confinv::test;

TEST_CASE("a boundary with a domain on neither side is refused, with the cause and the place") {
  struct Bad {
    const char* description;
    std::vector<std::string> words;
  };
  for (const Bad& bad : std::vector<Bad>{
           {"polygon:0,1+i,1,i", {"crosses", "sides 1 and 3"}},
           {"polygon:1,1,1", {"2 distinct"}},
           {"polygon:1,ccw(0),-2", {"side 1", "one circle"}},
           {"polygon:1,ccw(0),-1-1e-60", {"one circle"}},
           {"polygon:0,via(2),1,i", {"not between"}},
           {"polygon:0,4,4+i,via(2-0.1i),i", {"crosses"}},
           {"curve:t*exp(i*t)", {"not closed"}},
           {"curve:cos(t)+i*sin(2*t)", {"crosses"}},
           {"curve:exp(2i*t)", {"crosses"}},
           {"curve:(2+abs(sin(t)))*exp(i*t)", {"not smooth"}},
           {"curve:3", {"does not move"}},
           {"path:M 0 0 L 1 0 L 0 1", {"not closed"}},
           {"path:M 0 0 C 3 2 -2 2 1 0 Z", {"crosses"}},
           {"regular:2", {"from 3"}},
           {"ellipse:1,0", {"above 0"}},
           {"slit-disk:0,0.5", {"A = -1 or B = 1"}},
       }) {
    CAPTURE(bad.description);
    check_throws<GeometryError>([&] { return Domain(bad.description); }, bad.words);
  }
}

TEST_CASE("a description that cannot be read is refused") {
  using Bad = std::pair<const char*, const char*>;
  for (const auto& bad : {Bad{"square", "no domain"},
                          {"polygon:0,1,,i", "item 3"},
                          {"polygon:ccw(0),1", "follow a vertex"},
                          {"ellipse:1", "two numbers"},
                          {"path:L 1 1", "start with M"},
                          {"path:M 0 0 X", "no command X"},
                          {"path:M0 0h1v1zM2 2", "one boundary"}}) {
    check_throws<ParseError>([&] { return Domain(bad.first); }, {bad.second});
  }
  for (const char* description : {"regular:1e9", "polygon:0,1,1+1e-15i,i", "polygon:0,1e200,1e200i"}) {
    check_throws<LimitError>([&] { return Domain(description); }, {"limit"});
  }
}

TEST_CASE("sides keep the numbers that the user gave them") {
  const Domain square = "polygon:0,i,i,1+i,1,0";
  CHECK(square.sides() == 5);
  CHECK(square.vertex(4).text() == "1+i");
  const std::vector<Result> measures = results(Harmonic{square, {"0.5+0.5i"}});
  for (std::size_t k = 0; k < 5; ++k) check_holds(measures[k], k == 1 ? "0" : "1/4", 12);
  CHECK_FALSE(detail::outline(square).counterclockwise);
  check_throws<InputError>([&] { return square.vertex(6); }, {"no vertex 6"});
}

TEST_CASE("one shape gives one value however it is written") {
  using Twins = std::pair<const char*, const char*>;
  for (const auto& [a, b] : {
           Twins{"polygon:0,1,ccw(0),i", "path:M 0 0 L 1 0 A 1 1 0 0 1 0 1 Z"},
           {"polygon:0,i,via(0.6+0.8i),1", "path:m0,0 1,0a1,1 0 01-1,1z"},
           {"polygon:1,ccw(0),-1", "path:M1 0A.5.5 0 0 1-1 0z"},
           {"ellipse:2,1", "path:M 2 0 A 1 2 90 0 1 -2 0 A 2 1 0 1 1 2 0"},
           {"ellipse:2,1", "curve:2*cos(t)-i*sin(t)"},
           {"polygon:-0.3,0.6,0.6+0.7i,-0.3+0.7i", "path:M-.3 0h.1.2.6v.7H-.3z"},
           {"path:M 0 0 C 0 0 1 -1 2 0 L 0 2 Z", "path:M 0 0 C 4e-17 0 1 -1 2 0 L 0 2 Z"},
           {"path:M -1 0 Q 0 2 1 0 Z", "path:M -1 0 Q -.5 1 0 1 T 1 0 Z"},
           {"path:M -3 0 Q 0 3 3 0 Z", "path:M -3 0 C -1 2 1 2 3 0 Z"},
           {"path:M -1 0 C -1 0 1 4 1 0 Z", "path:M -1 0 C -1 0 -.5 1 0 1.5 S 1 2 1 0 Z"},
       }) {
    CAPTURE(a, b);
    check_overlap(conformal_radius(a, "0.25+0.25i", {.digits = 11}),
                  conformal_radius(b, "0.25+0.25i", {.digits = 11}));
  }
}

TEST_CASE("points are placed exactly, however near the boundary") {
  for (const char* disk :
       {"disk", "polygon:1,ccw(0),-1,ccw(0)", "polygon:1,cw(0),i,cw(0)", "curve:exp(i*t)"}) {
    for (const std::string turn : {"1", "i", "-1", "exp(i)"}) {
      CAPTURE(disk, turn);
      check_holds(conformal_radius(disk, turn + "*(1-1e-12)", {.digits = 4}), "2e-12-1e-24", 4);
      check_throws<GeometryError>([&] { return conformal_radius(disk, turn); }, {"on the boundary"});
      check_throws<GeometryError>([&] { return conformal_radius(disk, turn + "*(1+1e-70)"); }, {"outside"});
    }
  }
  check_throws<GeometryError>([] { return conformal_radius(l_shape, "1+i+1e-40*(1+i)"); }, {"outside"});
  check_throws<GeometryError>([] { return conformal_radius("slit-disk:-1,0", "-0.5"); }, {"on the boundary"});
}
