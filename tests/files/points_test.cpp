#include "formats/files/points.hpp"

#include "formats/files/text.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <random>

namespace confinv::files {
namespace {

using Points = std::vector<std::complex<double>>;

std::vector<Number> numbers_in(const std::string& bytes, std::size_t most = 1000) {
  return numbers_of(parse_table(decode(bytes, "f"), "f", most, Purpose::list).points);
}

Points points_in(const std::string& bytes) {
  Points points;
  for (const Number& number : numbers_in(bytes)) points.push_back(number.to_complex());
  return points;
}

void check_all_give(const Points& expected, const std::vector<std::string>& files) {
  for (const std::string& file : files) {
    CAPTURE(file);
    Points points;
    CHECK_NOTHROW(points = points_in(file));
    CHECK(points == expected);
  }
}

const Points triangle{{0, 0}, {2.5, -1}, {-0.25, 3}};

TEST_CASE("A row that says only inf is a point of a list, and no coordinate or vertex") {
  for (const char* text : {"2+i\ninf\n3i\n", "x,y\n2,1\ninf\n0,3\n"}) {
    const std::vector<Number> points = numbers_in(text);
    REQUIRE(points.size() == 3);
    CHECK(points[1].is_infinite());
    CHECK(points[2].to_complex() == std::complex<double>(0, 3));
  }
  CHECK(numbers_in("inf\n").at(0).is_infinite());
  test::check_throws<ParseError>([] { return numbers_in("0 0\ninf 0\n1 1\n"); }, {"line 2", "not a number"});
  test::check_throws<ParseError>([] { return parse_table("0\n1\ninf\n1+i\n", "f", 9, Purpose::outline); },
                                 {"line 3", "not a number"});
}

TEST_CASE("Any delimiter and decimal mark give the same points") {
  check_all_give(triangle, {
                               "0,0\n2.5,-1\n-0.25,3\n",
                               "0, 0\n2.5, -1\n-0.25, 3",
                               "0;0\n2.5;-1\n-0.25;3\n",
                               "0\t0\n2.5\t-1\n-0.25\t3\n",
                               "   0     0\n   2.5  -1\n  -0.25  3  \n",
                               "0 \t0\n2.5\t-1\n-0.25  3\n",
                               "0\t\t0\n2.5\t-1\n-0.25\t3\n",
                               "0;0\n2,5;-1\n-0,25;3\n",
                               "0\t0\n2,5\t-1\n-0,25\t3\n",
                               "0 0\n2,5 -1\n-0,25 3\n",
                               "0,0 0,0\n2,5 -1,0\n-0,25 3,0\n",
                               "\"0\",\"0\"\n\"2,5\",\"-1\"\n\"-0,25\",\"3\"\n",
                               "'0','0'\n'2.5','-1'\n'-0.25','3'\n",
                               "0,0,\n2.5,-1,\n-0.25,3,\n",
                               "0,0;\n2.5,-1;\n-0.25,3;\n",
                               ",0,0\n,2.5,-1\n,-0.25,3\n",
                               "sep=;\n0;0\n2,5;-1\n-0,25;3\n",
                               "| x | y |\n|---|---|\n| 0 | 0 |\n| 2.5 | -1 |\n| -0.25 | 3 |\n",
                           });
}

TEST_CASE("Titles, comments, headers and empty rows are passed over") {
  check_all_give(triangle, {
                               "x,y\n0,0\n2.5,-1\n-0.25,3\n",
                               "X (mm);Y (mm)\n0;0\n2,5;-1\n-0,25;3\n",
                               "Re Im\n0 0\n2.5 -1\n-0.25 3\n",
                               "A triangle, drawn in 2024\n\nx,y\n0,0\n2.5,-1\n-0.25,3\n",
                               "Triangle 7,,\nx,y\nmm,mm\n0,0\n,,\n2.5,-1\n\n-0.25,3\n,\n",
                               "# one\n% two\n0 0  # origin\n// three\n2.5 -1\n-0.25 3 % top\n",
                               "0 0# origin\n2.5 -1\n-0.25 3\n",
                               "3\n0 0\n2.5 -1\n-0.25 3\n",
                               "NACA 0012\n0.0000 0.0000\n2.5000 -1.0000\n-.2500 3.0000\n",
                               "20-32C AIRFOIL\n0. 0.\n2.5 -1.\n-.25 3.\n",
                               "Profile z\n0 0\n2.5 -1\n-0.25 3\n",
                               "Outline\n\"0\",\"0\"\n\"2.5\",\"-1\"\n\"-0.25\",\"3\"\n",
                               "x,y\n-,-\n0,0\n2.5,-1\n-0.25,3\n",
                           });
}

TEST_CASE("The columns of x and y are found among others") {
  check_all_give(triangle, {
                               "r z\n0 0\n2.5 -1\n-0.25 3\n",
                               "0,0,\"\n2.5,-1,\"\n-0.25,3,bolt 5\"\n",
                               "y,x\n0,0\n-1,2.5\n3,-0.25\n",
                               "# y x\n0 0\n-1 2.5\n3 -0.25\n",
                               "id,x,y,weight\n7,0,0,1\n8,2.5,-1,1\n3,-0.25,3,2\n",
                               "x,x_error,y,y_error\n0,9,0,9\n2.5,9,-1,9\n-0.25,9,3,9\n",
                               "1 0 0\n2 2.5 -1\n3 -0.25 3\n",
                               "0 0 0\n2.5 -1 0\n-0.25 3 0\n",
                               "A,0,0\nB,2.5,-1\nC,-0.25,3\n",
                               "name,x,y\ne,0,0\ni,2.5,-1\nj,-0.25,3\n",
                               ",x,y\n0,0,0\n1,2.5,-1\n2,-0.25,3\n",
                               "\"x\" \"y\"\n\"1\" 0 0\n\"2\" 2.5 -1\n\"3\" -0.25 3\n",
                               "      x  y\n0  0.00  0\n1  2.50 -1\n2 -0.25  3\n",
                               "x,y,note\n0,0,\"first,\nof three\"\n2.5,-1,\n-0.25,3,top\n",
                               "note,x,y\nno #1,0,0\n,2.5,-1\n\"a \"\"b\"\"\",-0.25,3\n",
                           });
}

TEST_CASE("Numbers are read as other programs print them") {
  check_all_give(triangle,
                 {
                     "0 0\n2.5 \u22121\n\u22120.25 3\n",
                     "0.0D+00 0.0D+00\n0.25D+01 -0.1d1\n-2.5D-01 +3.0E+000\n",
                     "0 0\n5/2 -1\n-1/4 sqrt(9)\n",
                     "0\n2.5-i\n-0.25+3i\n",
                     "z =\n\n   0.0000 + 0.0000i\n   2.5000 - 1.0000i\n  -0.2500 + 3.0000i\n",
                     "z =\n   0.0000 + 0.0000i   2.5000 - 1.0000i  -0.2500 + 3.0000i\n",
                     "z =\n  Columns 1 through 2\n   0.0 + 0.0i   2.5 - 1.0i\n  Column 3\n  -0.25 + 3.0i\n",
                     "   1.0e+02 *\n\n   0   0\n   0.0250  -0.0100\n  -0.0025   0.0300\n",
                     "[0 0; 2.5 -1; -0.25 3]",
                     " (0.0e+00+0.0e+00j)\n (2.5e+00-1.0e+00j)\n (-2.5e-01+3.0e+00j)\n",
                     "[ 0.  +0.j  2.5 -1.j\n -0.25+3.j]\n",
                     "array([ 0.  +0.j,  2.5 -1.j, -0.25+3.j])",
                     "[[ 0.    0.  ]\n [ 2.5  -1.  ]\n [-0.25  3.  ]]\n",
                     "[(0, 0), (2.5, -1), (-0.25, 3)]",
                     "(0,0)\n(2.5,-1)\n(-0.25,3)\n",
                     "{0, 2.5 - 1. I, -2.5*^-1 + 3*I}",
                     "0\n5/2 - I\n-0.25`20. + Sqrt[9] I\n",
                     "0\n5/2 - 2/2 i\n-1/4 + 3^1 I\n",
                     "{{0, 0}, {2.5, -1}, {-0.25, 3}}",
                     "0.0 + 0.0im\n2.5 - 1.0im\n-0.25 + 3.0im\n",
                     "z,\n0,\n2.5-i,\n-0.25+3i,\n",
                     "index,z\n1,0\n2,2.5-1j\n3,-0.25+3j\n",
                     "1,0\n2,2.5-1j\n3,-0.25+3j\n",
                 });
  check_all_give({{1234.5, 0}, {1e6, 2}},
                 {"\"1,234.5\",0\n\"1,000,000\",2\n", "1.234,5;0\n1.000.000;2\n",
                  "1\u202F234,5;0\n1\u00A0000\u00A0000;2\n", "1'234.5 0\n1'000'000 2\n"});
}

TEST_CASE("A list may hold one point, or real ones") {
  check_all_give({{1, 5}}, {"1,5", "1 5\n", "x;y\n1;5\n", "1+5i", "(1, 5)"});
  check_all_give({1, 2.5, 3}, {"1\n2.5\n3\n", "z\n1\n2.5\n3\n", "[1, 2.5, 3]"});
}

TEST_CASE("Decimals stay exact") {
  const std::string tenth = "0.1000000000000000000000000000000000000001";
  CHECK(numbers_in(tenth + " -1D-400\n").front().text() == tenth + "-1e-400i");
  CHECK(numbers_in("0,1;0,3\n").front().text() == "0.1+0.3i");
}

TEST_CASE("A doubtful file is refused with its line and the cause") {
  const auto [file, place, cause] = GENERATE(table<std::string, std::string, std::string>({
      {"0,0\n1,O\n2,2\n", "line 2", "\"O\" is not a number"},
      {"O,0\n1,0\n2,2\n", "line 1", "not a point"},
      {"about 6.5\t1\n3\t2\n-1\t0\n", "line 1", "not a point"},
      {"0,0\n1,\n2,2\n", "line 2", "y is missing"},
      {"0 0\n1\n2 2\n3 5\n", "line 2", "y is missing"},
      {"x,y\n0,NaN\n1,1\n", "line 2", "\"NaN\" is not a number"},
      {"x,y\n#N/A,1\n1,1\n", "line 2", "\"#N/A\" is not a number"},
      {"x,y\nabc,def\n0,0\n1,1\nend,\n2,3\n", "line 5", "\"end\" is not a number"},
      {"0,0\n1,1\n2,3\n4,abc\n", "line 4", "\"abc\" is not a number"},
      {"0,0\n1,1\n2,3\nabc,4\n", "line 4", "\"abc\" is not a number"},
      {"name,x,y\nA,0,0\nB,1,1\nNorth gate,,\n", "line 4", "x is missing"},
      {"name,x,y\nA,0,0\n#3,1,1\nC,2,3\n", "line 3", "a comment or a named point"},
      {"0 0\n1 1\nNaN NaN\n2 3\n", "line 3", "not a number"},
      {"0,0\n1,5,2\n2,2\n", "line 2", "more columns"},
      {"x,y\n0,5,1,5\n1,5,2,5\n", "line 2", "decimal commas"},
      {"0,5,1,5\n1,5,2,5\n", "line 1", "decimal commas"},
      {"5 1 7\n2 8 3\n4 4 1\n", "line 1", "which columns"},
      {"1,234\t5,678\n2,000\t1,000\n", "line 1", "decimals or thousands"},
      {"1,5;2\n1.250;3\n", "line 2", "mix decimal commas and points"},
      {"\"1,5\"\n\"2,5\"\n", "line 1", "one number or two"},
      {"0,0\n2024-01-02,1\n1,1\n", "line 2", "not a number"},
      {"0,0\n1+2i,1\n1,1\n", "line 2", "complex"},
      {"r,theta\n1,0\n1,2\n", "line 2", "angle"},
      {"x,y,x,y\n0,0,1,1\n2,2,3,3\n", "line 2", "several x or y"},
      {"[[0, 0], [1, 0],\n [1, 1]\n", "line 2", "closing bracket"},
      {"[0.+0.j 1.+0.j ... 2.+1.j 0.+1.j]", "line 1", "not a number"},
      {"0 0\n1.0-100 1\n1 1\n", "line 2", "not a number"},
      {"0 1 1 0\n0 0 1 1\n", "line 1", "which columns"},
      {"FOIL\n3. 4.\n\n0 0\n.5 .1\n1 0\n\n0 0\n.5 -.1\n1 0\n", "line 2", "Lednicer"},
      {"x,y\n0,0\n1,1\nx,y\n2,3\n", "line 4", "\"x\" is not a number"},
      {"x,y\n,1\n1,1\n2,3\n", "line 2", "x is missing"},
      {"x,y\n6,\n1,\n", "line 2", "y is missing"},
      {"x,y,note\n0,0,\"a\nb\"\n1,?\n", "line 4", "\"?\" is not a number"},
      {"id,x,y\n1,0,0\n2,1,5\nTotal,1,5\n", "line 4", "summary"},
      {"Part no\n0 0\n1 5\n", "line 2", "which columns"},
      {"height,x\n0,0\n1,5\n", "line 1", "which columns"},
      {"Plot Y,Model X\n0,0\n1,5\n", "line 1", "may be a title, or a header"},
      {"only words\n", "line 1", "no points"},
      {"# nothing\n\n", "f", "no points"},
  }));
  CAPTURE(file);
  test::check_throws<ParseError>([&, text = file] { points_in(text); }, {place, cause});
}

TEST_CASE("A file with too many points is refused with the limit") {
  for (const std::size_t count : {11, 5000}) {
    std::string file;
    for (std::size_t k = 0; k < count; ++k) file += "1 2\n";
    test::check_throws<LimitError>([&] { numbers_in(file, 10); }, {"limit of 10 points"});
    CHECK(numbers_in(file, count).size() == count);
  }
}

TEST_CASE("Lists nested without end are refused with the limit") {
  test::check_throws<LimitError>([] { numbers_in(std::string(100'000, '(') + "1,2)"); },
                                 {"line 1", "limit of 200"});
}

TEST_CASE("Random points survive every mixture of styles") {
  std::mt19937 random(6);
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  for (int round = 0; round < 400; ++round) {
    const std::string gap = pick({",", ", ", ";", "\t", " ", "   "});
    const std::string end = pick({"\n", "\r\n", "\r", "\n\n"});
    const std::string quote = pick({"", "", "\""});
    const bool decimal_comma = (gap[0] != ',' || !quote.empty()) && random() % 2 == 0;
    const bool has_header = random() % 2 == 0;
    const bool has_index = has_header && random() % 2 == 0;
    const auto cell = [&](double value) {
      std::string text = fmt::format("{}", value);
      if (decimal_comma) std::ranges::replace(text, '.', ',');
      return fmt::format("{0}{1}{0}", quote, text);
    };
    std::string file = pick({"", "\uFEFF"}) + pick({"", "Outline of part 12" + end, "# 1 2" + end});
    if (has_header) file += fmt::format("{}X{}Y{}", has_index ? "No" + gap : "", gap, end);
    Points points(3 + random() % 5);
    for (std::size_t k = 0; k < points.size(); ++k) {
      const auto coordinate = [&] { return (static_cast<double>(random() % 801) - 400) / 4; };
      points[k] = {coordinate(), coordinate()};
      if (has_index) file += cell(static_cast<double>(k)) + gap;
      file += fmt::format("{}{}{}{}", cell(points[k].real()), gap, cell(points[k].imag()), end);
    }
    check_all_give(points, {file});
  }
}

}  // namespace
}  // namespace confinv::files
