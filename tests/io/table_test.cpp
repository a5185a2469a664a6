#include "formats/io/table.hpp"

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

TEST_CASE("CSV quotes what looks like a comment or a line end, and is always UTF-8") {
  CHECK(csv_line({"#a", "//b", "c\u2028", "d#"}) == "\"#a\",\"//b\",\"c\u2028\",d#\n");
  CHECK(csv_line({"\xE9", "\xC0\x80", "\xED\xA0\x80", "\U0001D6CD\xE2\x82"}) ==
        "\uFFFD,\uFFFD\uFFFD,\uFFFD\uFFFD\uFFFD,\U0001D6CD\uFFFD\uFFFD\n");
}

}  // namespace
}  // namespace confinv::io
