#include "io/table.hpp"

#include "support/catch.hpp"

namespace confinv::io {
namespace {

TEST_CASE("Columns are aligned by characters, not bytes") {
  const Table table{.columns = {{"name"}, {"n", Align::right}, {"note"}},
                    .rows = {{"\u03B8\u2082", "100", "a\nb"}, {"radius", "7"}}};
  CHECK(to_text(table) ==
        "name      n  note\n"
        "\u03B8\u2082      100  a b\n"
        "radius    7\n");
  CHECK(to_text({.columns = {{}, {}}, .rows = {{"a", "b"}}}) == "a  b\n");
}

TEST_CASE("CSV quotes what would part cells, and fills short rows") {
  CHECK(csv_line({"a", "b,c", "say \"d\"", "e\nf", " g", ""}) ==
        "a,\"b,c\",\"say \"\"d\"\"\",\"e\nf\",\" g\",\n");
  CHECK(to_csv({.columns = {{"x"}, {"y"}}, .rows = {{"1"}}}) == "x,y\n1,\n");
}

TEST_CASE("A spreadsheet finds numbers in CSV, and no formulas") {
  CHECK(csv_line({"-1.5e-3", "+2", "-3e-4000"}) == "-1.5e-3,+2,-3e-4000\n");
  CHECK(csv_line({"=1+1", "@a", "-1+2"}) == "'=1+1,'@a,'-1+2\n");
}

}  // namespace
}  // namespace confinv::io
