#include "support/catch.hpp"
#include "support/process.hpp"

TEST_CASE("an infinite derivative is bad input in either direction, unless it is skipped") {
  const confinv::test::Scratch scratch;
  CHECK(scratch.run("confinv map regular:4 --exterior --points 1 --derivative").status == 2);
  CHECK(scratch.run("confinv map regular:4 --at 0 --inverse --points 1 --derivative --digits 4").status == 2);
  CHECK(scratch.run("confinv map regular:4 --exterior --points 1 --derivative --skip-outside").status == 0);
}

TEST_CASE("a picture leaves out the points that were skipped", "[slow]") {
  const confinv::test::Scratch scratch;
  for (const std::string job :
       {"map disk --at 0 --points", "hyperbolic disk --from 0 --to", "harmonic regular:3 --at"}) {
    CAPTURE(job);
    CHECK(scratch.run("confinv " + job + " 2,0.1 --skip-outside --plot a.svg").status == 0);
    CHECK(scratch.run("confinv " + job + " 0.1 --plot b.svg").status == 0);
    CHECK(scratch.read("a.svg") == scratch.read("b.svg"));
  }
}
