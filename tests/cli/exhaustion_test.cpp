#include "support/errors.hpp"
#include "support/process.hpp"

// The address sanitizer cannot start under a limit on memory, so these count as slow.

TEST_CASE("running out of threads exits 2 with the cause", "[slow]") {
  const auto outcome = confinv::test::Scratch().run(
      "ulimit -s 8192 -v 1000000; OMP_NUM_THREADS=256 confinv verify --digits 4 >/dev/null");
  CHECK(outcome.status == 2);
  confinv::test::check_message(confinv::test::lines_of(outcome.err).at(0), {"256 threads"});
}

TEST_CASE("running out of memory exits 2 with the cause", "[slow]") {
  for (const std::string job : {"special mu 1/3$(printf +0/1%.0s {1..300}) --digits 1000000",
                                "radius regular:60 --at 0.1 --engine bie --digits 90"}) {
    CAPTURE(job);
    const auto outcome = confinv::test::Scratch().run("ulimit -v 80000; confinv " + job + " --threads 1");
    CHECK(outcome.status == 2);
    confinv::test::check_message(confinv::test::lines_of(outcome.err).at(0), {"out of memory"});
  }
}
