// Files as the command meets them.

#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/process.hpp"

namespace confinv::test {
namespace {

void check_prints(const Scratch& folder, const std::string& command, const std::vector<std::string>& parts) {
  const Outcome outcome = folder.run(command);
  CAPTURE(command, outcome.out, outcome.err);
  CHECK(outcome.status == 0);
  for (const std::string& part : parts) CHECK(outcome.out.find(part) != std::string::npos);
}

// The capacity of the unit square is Γ(1/4)² / (4 π^(3/2)).
const std::string square_capacity = "0.590170299508";

TEST_CASE("A file may have brackets in its name") {
  const std::string name = GENERATE("[v1]", "[a,b]", "[]", "{a}", "{}", "[[x]]", "%%", "++");
  const Scratch folder;
  folder.write(name, "0 0\n1 0\n1 1\n0 1\n");
  check_prints(folder, "confinv radius '" + name + "' --exterior", {square_capacity});
  folder.write(name, "0.5\n");
  check_prints(folder, "confinv radius disk --at '@" + name + "'", {"0.750000000000"});
  folder.write("cases.json", R"([{"id": "a", "quantity": "radius", "domain": "disk", "args": {"at": 0.5}}])");
  check_prints(folder, "confinv reference cases.json --out '" + name + "' && confinv verify '" + name + "'",
               {"1 ok"});
}

TEST_CASE("A spline through a file has the corners of a trailing edge") {
  const Scratch folder;
  const auto check_same = [&](const std::string& rows, const std::string& list, const std::string& note) {
    folder.write("foil.dat", "FOIL\n" + rows);
    const Outcome typed = folder.run("confinv radius 'spline:" + list + "' --exterior --digits 6 | head -2");
    REQUIRE(typed.out.find("radius") != std::string::npos);
    check_prints(folder, "confinv radius spline:@foil.dat --exterior --digits 6", {typed.out, note});
  };
  const std::string middle = "0.75 0.06\n0.4 0.12\n0 0\n0.4 -0.12\n0.75 -0.06\n";
  const std::string listed = "0.75+0.06i,0.4+0.12i,0,0.4-0.12i,0.75-0.06i";
  check_same("1 0\n" + middle + "1 0\n", "1," + listed + ",1,1", "corner at its first point");
  check_same("1 0\n" + middle, "1," + listed + ",1,1", "corner at its first point");
  check_same("1 0.02\n" + middle + "1 -0.02\n", "1+0.02i," + listed + ",1-0.02i,1-0.02i,1+0.02i,1+0.02i",
             "blunt");
  check_same("1 0\n0 1\n-1 0\n0 -1\n1 0\n", "1,i,-1,-i", "radius");
}

TEST_CASE("An open arc takes its points from a file") {
  const Scratch folder;
  folder.write("line.dat", "0 0\n1 0\n4 0\n");
  // A segment's capacity is a quarter of its length.
  check_prints(folder, "confinv radius open:polygon:@line.dat --exterior", {"1.00000000000"});
}

TEST_CASE("A slit in a file is read, but none is made of rounding or of a missing column") {
  const Scratch folder;
  // The radius is from the Schwarz–Christoffel map, in mpmath.
  folder.write("slit.dat", "0 0\n1 0\n1 1\n0.5 1\n0.5 0.5\n0.5 1\n0 1\n");
  check_prints(folder, "confinv radius slit.dat --at 0.25+0.25i", {"0.329475411875"});
  folder.write("over.dat", "0 0\n1 0\n1 1\n0 1\n0 -0.000001\n");
  check_prints(folder, "confinv radius over.dat --exterior", {square_capacity, "but for rounding"});
  folder.write("x.dat", "0\n1\n2\n");
  check_message(folder.run("confinv radius x.dat --exterior 2>&1 | tr -d '\\n'").out, {"column of y"});
}

TEST_CASE("A part is picked on the command line and in a case") {
  const Scratch folder;
  folder.write("two.dat", "0 0\n1 0\n1 1\n0 1\n\n3 0\n5 0\n5 2\n3 2\n");
  CHECK(folder.run("confinv radius two.dat --exterior").status == 2);
  check_prints(folder, "confinv radius two.dat --exterior --part 1",
               {square_capacity, "note: two.dat, part 1 of 2"});
  folder.write(
      "cases.json",
      R"([{"id": "a", "quantity": "radius", "domain": "two.dat", "args": {"exterior": true, "part": 2}}])");
  check_prints(folder, "confinv reference cases.json --digits 12 --out set.json && cat set.json",
               {"1.18034059902"});
}

TEST_CASE("A grid with points outside is mapped and mapped back") {
  check_prints(Scratch(),
               "confinv map regular:4 --at 0 --points 2,0.25+0.5i --skip-outside --derivative --digits 20 "
               "--format csv > out.csv &&"
               "confinv map regular:4 --at 0 --inverse --points @out.csv",
               {"0.250000000000+0.500000000000i", "skipped 1 row with no value, on line 2"});
}

TEST_CASE("The notes on a file of points reach the report") {
  const Scratch folder;
  folder.write("at.txt", "0.5 0\nmeasured by hand\n");
  check_prints(folder, "confinv hyperbolic disk --from 0 --to @at.txt",
               {"1.09861228867", "note: at.txt, line 2"});  // log 3
}

}  // namespace
}  // namespace confinv::test
