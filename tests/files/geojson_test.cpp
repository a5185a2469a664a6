#include "outline_checks.hpp"

namespace confinv::test::outlines {

TEST_CASE("every wrapping of a GeoJSON ring gives its exact vertices") {
  const std::string ring = "[[0,0],[1e-1,0],[-0,-2.00000000000000000000000000001],[0,0.0]]";
  const std::string polygon = R"({"coordinates": [)" + ring + R"(], "bbox": [0,-2,1,0], "type": "Polygon"})";
  const std::string feature =
      R"({"properties": {"type": "Point", "coordinates": [7, 1e5000], "a\"1": "-3\\"}, "id": 123456789012345678901234,
          "type": "Feature", "centre": {"type": "Point", "coordinates": [1, 1]}, "geometry": )" +
      polygon + "}";
  for (const std::string& text : {polygon, "// 3 sides\n" + polygon, feature, "[" + feature + "]",
                                  R"({"type": "LineString", "coordinates": )" + ring + "}",
                                  R"({"type": "MultiLineString", "coordinates": [)" + ring + "]}",
                                  R"({"type": "MultiPolygon", "coordinates": [[], [)" + ring + "]]}",
                                  R"({"type": "GeometryCollection", "geometries": [)" + polygon + "]}",
                                  R"({"features": [)" + feature + R"(], "type": "FeatureCollection"})"}) {
    CAPTURE(text);
    check_vertices(only_domain(text), {0, "1/10", "-(2+1e-29)*i"});
    CHECK(parts_of(text).notes.empty());
  }
  check_capacity(R"({"type":"Polygon","coordinates":[[[-120,0],[-20,0],[-20,100],[-120,100],[-120,0]]]})",
                 "100*" + unit_square);
}

TEST_CASE("GeoJSON's rings are parts, in order") {
  const files::Parts parts = parts_of(
      R"({"type":"MultiPolygon","coordinates":[[[[0,0],[9,0],[0,9],[0,0]],[[1,1],[1,2],[2,1],[1,1]]],
          [[[0,0],[-1,0],[0,-1],[0,0]]]]})");
  REQUIRE(parts.list.size() == 3);
  CHECK((!parts.list[0].is_hole && parts.list[1].is_hole && !parts.list[2].is_hole));
  CHECK(parts.list[2].name == "ring 1 of polygon 2");
  check_vertices(parts.list[1].domain(), {"1+i", "1+2i", "2+i"});
}

TEST_CASE("the GeoJSON reader says what it guesses or leaves out") {
  check_one_note(R"({"type":"Polygon","coordinates":[[[0,0,5],[1,0,5],[0,1,5],[0,0,5]]]})", {"altitudes"});
  check_one_note(R"({"type":"Polygon","coordinates":[[[8.5,47.3],[9,47],[9,48],[8.5,47.3]]]})", {"latitude"});
  check_one_note(R"({"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]})", {"straight side"});
  check_one_note(R"({"type":"Polygon","coordinates":[[0,0],[1,0],[0,1],[0,0]]})", {"one ring"});
  check_one_note(R"({"type":"FeatureCollection","features":[{"type":"Feature","geometry":null},
      {"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}}]})",
                 {"feature 1", "no geometry"});
}

TEST_CASE("faulty GeoJSON is refused with its cause") {
  check_refused<GeometryError>(R"({"type":"Point","coordinates":[1,2]})", {"f: ", "Point"});
  check_refused<GeometryError>(R"({"type":"LineString","coordinates":[[0,0],[1,0],[0,1]]})", {"open"});
  check_refused<ParseError>("{\"type\":\"Polygon\",\n\"coordinates\":[[[0,01]]]}",
                            {"f, line 2", "malformed"});
  check_refused<ParseError>(R"({"type":"Polygon","coordinates":[[[0,0],)", {"ends"});
  check_refused<ParseError>(R"({"type":"Polygon","coordinates":[[[0,0],[1,null]]]})",
                            {"position 2 of ring 1"});
  check_refused<ParseError>(R"({"type":"Polygon","coordinates":[],"coordinates":[]})", {"twice"});
  check_refused<ParseError>(R"({"type":"Topology","objects":{"geometries":[]}})", {"Topology"});
  check_refused<ParseError>(R"(var a = {"type":"Polygon","coordinates":[]})", {"malformed at column 1"});
  check_refused<LimitError>(R"({"type":"Polygon","coordinates":[[[0,0],[1e5000,0],[0,1],[0,0]]]})",
                            {"vertex 2"});
  check_refused<LimitError>(R"({"type":"Polygon","coordinates":)" + repeated("[", 100'000), {"nesting"});
}

}  // namespace confinv::test::outlines
