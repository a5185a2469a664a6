#include "formats/files/read.hpp"
#include "support/errors.hpp"

using namespace confinv;

TEST_CASE("every format closes an outline that returns to its start but for rounding") {
  for (const char* text : {
           "POLYGON ((1 0, 0 1, -1 0, 0 -1, 1 -2.4e-16))",
           "POLYGON ((1 0, 0 1, -1 0, 0 -1, 1 -2.4e-16, 1 0))",
           "1 0\n0 1\n-1 0\n0 -1\n1 -2.4e-16\n1 0\n",
           "1 0\n0 1\n-1 0\n0 -1\n1 -2.4e-16\n1 -2.4e-16\n",
           "LINESTRING (1 0, 0 1, -1 0, 0 -1, 1 -2.4e-16)",
           R"({"type": "Polygon", "coordinates": [[[1, 0], [0, 1], [-1, 0], [0, -1], [1, -2.4e-16]]]})",
           R"(<svg><polygon points="1,0 0,1 -1,0 0,-1 1,-2.4e-16"/></svg>)",
           R"(<svg><path fill="none" d="M1 0L0 1L-1 0L0 -1l1 0.9999999999999998"/></svg>)",
       }) {
    CAPTURE(text);
    const Domain diamond = files::parse_outline(text, "diamond", {});
    CHECK(diamond.sides() == 4);
    REQUIRE(diamond.notes().size() == 1);
    test::check_message(diamond.notes().front(), {"rounding"});
  }
}
