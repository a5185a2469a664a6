#include "outline_checks.hpp"

namespace confinv::test::outlines {

TEST_CASE("tables and lists are not taken for shapes") {
  for (const char* text :
       {"", "0 0\n1 0\n0 1\n", "Polygon 3\n0 0\n1 0\n0 1\n", "Polygon (3 sides)\n0 0\n1 0\n0 1\n",
        "Triangle\n(0, 0)\n(1, 0)\n(0, 1)\n", "Polygon empty\n0 0\n1 0\n0 1\n", "[[0,0],[1,0],[0,1]]",
        "{{0,0},{1,0},{0,1}}", "Polygon[{{0,0},{1,0},{0,1}}]", "Polygon(((0, 0), (1, 0), (0, 1)))",
        "Polygon((0,0),(1,0),(0,1))", R"({"points": [[0,0],[1,0],[0,1]]})", "<wing>\n0 0\n1 0\n0 1\n",
        "# POLYGON ((0 0, 1 0, 0 1, 0 0))\n0 0\n1 0\n0 1\n", "wkt,x,y\nPOINT (0 0),0,0\nPOINT (1 0),1,0\n"}) {
    CAPTURE(text);
    CHECK_FALSE(files::read_shapes(text, "f"));
  }
}

TEST_CASE("every spelling of a WKT ring gives its exact vertices") {
  for (const char* text :
       {"POLYGON ((0 0, 0.1 0, 0 -2, 0 0))", "polygon((0 0,1e-1 0,+0 -2.,0.0 0))\n",
        "SRID=4326;MULTIPOLYGON (EMPTY, ((0 0, .1 0, 0 -2, 0 0)))",
        "TRIANGLE Z ((0 0 0, .1 0 0, 0 -2 0, 0 0 0))", "PolygonM((0 0 5, .1 0 6, 0 -2 NaN, 0 0 7))",
        "LINEARRING ZM (0 0 0 1, .1 0 0 1, 0 -2 0 1, 0 0 0 1)", "LINESTRING (0 0,\n .1 0,\n 0 -2,\n 0 0);",
        "MULTILINESTRING ((0 0, .1 0, 0 -2, 0 0))",
        "GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION (TIN (((0 0, .1 0, 0 -2, 0 0)))))",
        "POLYGON EMPTY\n# a field\n\"POLYGON ((0 0, .1 0, 0 -2, 0 0))\""}) {
    CAPTURE(text);
    check_vertices(only_domain(text), {0, "1/10", "-2i"});
    CHECK(parts_of(text).notes.empty());
  }
  check_capacity("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))", unit_square);
}

TEST_CASE("WKT's circular strings are arcs") {
  check_capacity("CURVEPOLYGON (CIRCULARSTRING (1 1, 4 5, 1 1))", "2.5");
  check_capacity("CIRCULARSTRING (5 0, 3 4, -5 0, 0 -5, 5 0)", 5);
  check_capacity(
      "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1 0, 0 1, -1 0), (-1.0 0, 1 0))))",
      half_disk);
}

TEST_CASE("WKT's rings are parts, in order") {
  const files::Parts parts = parts_of(
      "MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1)), ((0 0, -1 0, 0 -1, 0 0)))\n"
      "LINESTRING (0 0, 1 1, 1 0, 0 1, 0 0)");
  REQUIRE(parts.list.size() == 4);
  CHECK(parts.list[1].name == "ring 2 of polygon 1");
  CHECK((!parts.list[0].is_hole && parts.list[1].is_hole && !parts.list[2].is_hole));
  check_vertices(parts.list[2].domain(), {0, -1, "-i"});
  CHECK(parts.list[3].name == "the LINESTRING on line 2");
  CHECK_THROWS_AS(parts.list[3].domain(), GeometryError);
}

TEST_CASE("no cell of a CSV export hides a geometry") {
  const std::string cell = ",\"POLYGON ((0 0, 1 0, 0 1, 0 0))\"\n";
  CHECK(parts_of("name,WKT\n#1" + cell + "50 %" + cell + "new!" + cell).list.size() == 3);
}

TEST_CASE("the WKT reader says what it guesses or leaves out") {
  check_one_note("POLYGON ((0 0, 1 0, 0 1))", {"ring 1", "straight side"});
  check_one_note("POLYGON ((0 0 1, 1 0 2, 0 1 3, 0 0 1))", {"z coordinates"});
  check_one_note("WKT,name\n\"POLYGON ((0 0, 1 0, 0 1, 0 0))\",field\n", {"line 1", "not WKT"});
  check_one_note("GEOMETRYCOLLECTION (POINT (3 3), POLYGON ((0 0, 1 0, 0 1, 0 0)))", {"POINT", "left out"});
}

TEST_CASE("faulty WKT is refused with its cause") {
  check_refused<GeometryError>("POINT (1 2)", {"f: ", "no closed outline", "POINT"});
  check_refused<GeometryError>("MULTIPOINT (1 2, (3 4))", {"no closed outline"});
  check_refused<GeometryError>("LINESTRING (0 0, 1 0, 0 1)", {"open"});
  check_refused<GeometryError>("POLYGON EMPTY", {"no closed outline"});
  check_refused<ParseError>("POLYGON ((0 0, 1 0,\n0 1 1, 0 0))", {"f, line 2", "3 numbers"});
  check_refused<ParseError>("POLYGON ((0 0, 1 0, 0 1, 0 0)", {"ends"});
  check_refused<ParseError>("POLYGON ((0 0, 1.2.3 0, 0 1, 0 0))", {"1.2.3"});
  check_refused<ParseError>("POLYGON ((0 0, 9 0, 0 9, 0 0)), (1 1, 2 1, 1 2, 1 1))", {"no geometry"});
  check_refused<ParseError>("CIRCULARSTRING (0 0, 1 1, 2 0, 0 0)", {"odd"});
  check_refused<ParseError>("COMPOUNDCURVE ((0 0, 1 0), (2 0, 0 1, 0 0))", {"does not start"});
  check_refused<LimitError>(repeated("GEOMETRYCOLLECTION (", 100'000), {"nesting"});
}

}  // namespace confinv::test::outlines
