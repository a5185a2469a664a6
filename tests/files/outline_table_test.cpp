#include "formats/files/read.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

namespace confinv::files {
namespace {

/// Checks the vertices that the text gives, and that a note has these words.
void check_outline(const std::string& text, const Domain& expected, const std::string& note = "",
                   const FileOptions& options = {}) {
  CAPTURE(text);
  const Domain domain = parse_outline(text, "f", options);
  REQUIRE(domain.sides() == expected.sides());
  for (std::size_t k = 1; k <= domain.sides(); ++k)
    CHECK(domain.vertex(k).to_complex() == expected.vertex(k).to_complex());
  test::check_message(fmt::to_string(fmt::join(domain.notes(), "; ")), {note});
}

void check_refusal(const std::string& text, const std::vector<std::string>& words) {
  CAPTURE(text);
  test::check_throws<ParseError>([&] { parse_outline(text, "f"); }, words);
}

const std::string box_rows = "0 0\n6 0\n6 6\n0 6\n";
const char* const box = "polygon:0,6,6+6i,6i";
const std::string wing_rows = "1.0 0.002\n0.4 0.08\n0.0 0.0\n0.4 -0.03\n1.0 -0.002\n";
const char* const wing = "polygon:1+0.002i,0.4+0.08i,0,0.4-0.03i,1-0.002i";

TEST_CASE("Two rings are two parts, whatever stands between them") {
  const std::string between = GENERATE("\n", "\n\n", "NaN NaN\n", ">\n", "> -Z1 hole\n", "# hole\n", "Hole\n",
                                       "Ring 2\n", "---\n", "0 0\n", "0 0\n\n");
  const auto [rows, second] = GENERATE(table<std::string, std::string>({
      {"1 5\n5 5\n5 1\n", "polygon:1+5i,5+5i,5+i"},
      {"8 1\n9 1\n9 2\n8 2\n", "polygon:8+i,9+i,9+2i,8+2i"},
      {"-1 6\n-7 6\n-7 0\n-1 0\n", "polygon:-1+6i,-7+6i,-7,-1"},
  }));
  const std::string text = box_rows + between + rows;
  check_refusal(text, {"f, line ", "two parts", "--part", "one outline"});
  check_outline(text, box, "part 1 of 2", {.part = 1});
  check_outline(text, second, "part 2 of 2", {.part = 2});
}

TEST_CASE("Counts and columns of ring numbers tell rings apart") {
  const std::string hole = "1 1\n2 1\n1 2\n";
  const std::vector<std::string> texts{
      "4\n" + box_rows + "3\n" + hole, std::string("[[[0,0],[6,0],[6,6],[0,6]],[[1,1],[2,1],[1,2]]]"),
      "2\n4\n" + box_rows + "3\n" + hole, "5 1\n" + box_rows + "0 0\n4 1\n" + hole + "1 1\n",
      std::string("ring,x,y\n1,0,0\n1,6,0\n1,6,6\n1,0,6\n2,1,1\n2,2,1\n2,1,2\n")};
  for (const std::string& text : texts) {
    check_refusal(text, {"two parts", "a hole"});
    check_outline(text, "polygon:1+i,2+i,1+2i", "a hole", {.part = 2});
  }
  check_refusal("4\n" + box_rows + "5\n" + hole, {"line 1", "not a point"});
}

TEST_CASE("A part that is not there is refused") {
  test::check_throws<InputError>([] { parse_outline(box_rows, "f", {.part = 2}); },
                                 {"one part", "no part 2"});
  test::check_throws<InputError>([] { parse_outline(box_rows, "f", {.part = 0}); }, {"no part 0"});
  test::check_throws<GeometryError>([] { parse_outline(box_rows + "\n3 3\n", "f", {.part = 2}); },
                                    {"f, part 2", "2 distinct"});
  CHECK(parse_outline(box_rows, "f", {.part = 1}).notes().empty());
}

TEST_CASE("A lone point is not taken for a vertex") {
  for (const char* rest : {"\n2 3\n", "# centre\n2 3\n", "\n-1 3\n", "\n20 20\n", "0 0\n2 3\n"}) {
    check_refusal(box_rows + rest, {"line 6", "lone point", "vertices of one outline"});
    check_outline(box_rows + rest, box, "left out", {.part = 1});
  }
  check_refusal("2 3\n\n" + box_rows, {"lone point on line 1"});
  check_outline(box_rows + "0 0\n\n2 3\n", box, "line 7: this lone point");
}

TEST_CASE("An empty row anywhere in one ring changes nothing") {
  const int sides = GENERATE(4, 6, 7, 12);
  const bool closed = GENERATE(false, true);
  std::vector<std::string> rows;
  for (int k = 0; k < sides + (closed ? 1 : 0); ++k) {
    const std::complex<double> z = std::polar(1.0, 2 * std::numbers::pi * (k % sides) / sides);
    rows.push_back(fmt::format("{:.9f} {:.9f}\n", z.real(), z.imag()));
  }
  const Domain whole = parse_outline(fmt::to_string(fmt::join(rows, "")), "f");
  CHECK(std::cmp_equal(whole.sides(), sides));
  check_outline(fmt::to_string(fmt::join(rows, "\n")), whole);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    std::vector<std::string> spaced = rows;
    spaced[k] += '\n';
    check_outline(fmt::to_string(fmt::join(spaced, "")), whole);
  }
}

TEST_CASE("An airfoil may have any title") {
  for (const char* title :
       {"WING 7", "63-215", "0012", "12% WING", "74-130 WP2", "Wing Y, Re=60000", "Wing Re=60000", "Y Re",
        "Model X", "Im Re 100000", "NACA 23 012", "4412 15 percent", "Wing no", "Zero angle",
        "# Wing Y, mod X", "(smoothed, 1998)", "[1] Wing", "Two lines\nof title 2"})
    check_outline(title + ("\n" + wing_rows), wing);
  check_outline("Wing Y, Re=60000\n" + box_rows, box);
  check_outline("Plot Y, Model X\n" + box_rows, box, "read as a title");
  check_outline("20-32C\n" + box_rows, box, "read as a title");
  check_refusal("WING\n1.0 ......\n" + wing_rows, {"line 2"});
  check_refusal("2412 12\n" + wing_rows, {"line 1"});
}

TEST_CASE("Notes below the points are left out, with a note") {
  for (const char* notes :
       {"Camber 2.5\nThickness 11\n", "\n20 nov 2005\n", "\n25/09/2007\n", "END\n", "\n(15%)\n",
        "\n26/10/2001 example.org\n", "\n[1] A book, p. 3\n",
        "a:\t1\nbcd:\t2\nefg:\t3\nhij:\t4\nklm:\t5\nnop:\t6\n", "\nchanged\n0.4 0.07 -> 0.4 0.08\n"})
    check_outline("WING\n" + wing_rows + notes, wing, "read as a note");
  check_refusal(wing_rows + "0.9 O.1\n", {"line 6", "not a number"});
  check_refusal(wing_rows + "more\n0.9 0\n", {"line 6", "two parts"});
}

TEST_CASE("Lednicer's and MSES's layouts give the airfoil of Selig's") {
  const std::string upper = "0 0\n0.4 0.08\n1 0.002\n";
  const std::string lower = "0 0\n0.4 -0.03\n1 -0.002\n";
  const std::vector<std::string> layouts{"WING\n3. 3.\n\n" + upper + "\n" + lower,
                                         "3 3\n" + upper + lower + "by hand\n",
                                         "WING\n" + upper + "\n" + lower};
  for (const std::string& text : layouts) check_outline(text, wing, "Lednicer");
  const std::string gridded = "WING\n-2.0 3.0 -2.5 3.5\n" + wing_rows;
  check_outline(gridded, wing, "MSES grid");
  const std::string flapped = gridded + "999.0 999.0\n1.3 -0.1\n1.1 0\n1.1 -0.05\n";
  check_refusal(flapped, {"line 8", "two parts"});
  check_outline(flapped, "polygon:1.3-0.1i,1.1,1.1-0.05i", "part 2", {.part = 2});
  check_outline("0 0\n999 0\n999 999\n0 999\n", "polygon:0,999,999+999i,999i");
}

TEST_CASE("A last point that is the first but for rounding closes the outline") {
  check_outline("1 0\n0 1\n-1 0\n0 -1\n1 -2.4e-16\n", "polygon:1,i,-1,-i", "line 5: the last point");
  check_outline("1 0\n0 1\n-1 0\n0 -1\n1 1.7e-7\n", "polygon:1,i,-1,-i", "line 5: the last point");
  check_outline("1 0\n0 1\n-1 0\n0 -1\n1 -1e-6\n", "polygon:1,i,-1,-i,1-1e-6i");
}

TEST_CASE("A third column of marks is left out, with a note") {
  check_outline("0 0 1\n6 0 1\n6 6 1\n0 6 1\n", box, "marks");
  check_outline("0 0 1*\n6 0 1\n6 6 1\n3 6\n0 6 1\n", "polygon:0,6,6+6i,3+6i,6i", "marks");
  check_outline("1 0 0\n2 1 0\n3 1 1\n4 0 1\n", "polygon:0,1,1+i,i");
  check_refusal("10 0 0\n20 1 0\n30 1 1\n40 0 1\n", {"which columns"});
}

TEST_CASE("A quoted name is no comment") {
  check_outline("\"#a\",0,0\n\"#b\",6,0\nc,6,6\nd,0,6\n", box);
  for (const char* name : {"#3", "# 3, top", "%3", "!3", "//3", "#\"\"3", "#3\nup"})
    check_outline(fmt::format("name,x,y\nA,0,0\nB,6,0\n\"{}\",6,6\nD,0,6\n", name), box);
  check_outline("x,y\n0,0\n6,0\n\"# far, upper\",\n6,6\n0,6\n", box);
}

TEST_CASE("One row of a long table may have spaces or stray tabs") {
  const auto with_row = [](const std::string& row) {
    std::string text = "0\t0\n" + row;
    for (int k = 0; k < 80; ++k) text += fmt::format("{}\t5\n", 80 - k);
    return text;
  };
  for (const char* row : {"80 0\n", "80\t\t0\n", "\t80\t0\n", "80  0\t\n"})
    check_outline(with_row(row), parse_outline(with_row("80\t0\n"), "f"));
}

}  // namespace
}  // namespace confinv::files
