// Bad input, input past a limit, and trouble from outside.

#include "support/errors.hpp"
#include "support/process.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>

namespace confinv::test {
namespace {

using Words = std::vector<std::string>;

struct Refusal {
  std::string script;
  Words message;
};

/// Each script must end in exit 2 and one line with these words in it, and print no result.
void check_refusals(const std::vector<Refusal>& refusals) {
  const Scratch scratch;
  for (const auto& [script, message] : refusals) {
    const Outcome outcome = scratch.run(script);
    CAPTURE(script);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK(outcome.err.starts_with("confinv: "));
    check_message(outcome.err.substr(0, outcome.err.size() - 1), message);
  }
}

TEST_CASE("A wrong command line is refused") {
  check_refusals({
      {"confinv", {"a command is needed", "radius"}},
      {"confinv radios disk", {"\"radios\"", "radius"}},
      {"confinv radius --at 0", {"DOMAIN"}},
      {"confinv radius disk", {"--at or --exterior"}},
      {"confinv radius disk --at", {"--at needs a value"}},
      {"confinv radius disk --at ''", {"--at needs a value"}},
      {"confinv radius disk --at 0 --at 1", {"--at", "twice"}},
      {"confinv map disk --at 0 --strip 1,i,-1 --points 0", {"--at", "--strip"}},
      {"confinv map disk --half-plane 1,i --points 0", {"--half-plane takes 3 numbers"}},
      {"confinv map disk --strip 1,i,-1 --normalisation unit-radius --points 0",
       {"--normalisation", "--strip"}},
      {"confinv harmonic regular:4 --at 0 --side 2,x", {"--side", "whole number"}},
      {"confinv harmonic regular:4 --at 0 --arc '1,vertex(5)'", {"--arc", "item 2", "no vertex 5"}},
      {"confinv harmonic regular:4 --at 0 --arc '1,2*vertex(2)'", {"--arc", "vertex(K)"}},
      {"confinv radius disk --exterior=yes", {"--exterior takes no value"}},
      {"confinv radius disk --at 0 --digit 5", {"\"--digit\""}},
      {"confinv radius disk --at 0 + i", {"\"+\"", "quote"}},
      {"confinv radius disk --at 0,5", {"--at", "one number"}},
      {"confinv radius disk --at 0 --digits 0", {"--digits", "least is 1"}},
      {"confinv radius disk --at 0 --digits 2.5", {"--digits", "whole number"}},
      {"confinv radius disk --at 0 --precision single", {"--precision", "single"}},
      {"confinv radius disk --at 0 --solver qr", {"--solver", "qr"}},
      {"confinv radius disk --at 0 --format xml", {"--format", "\"xml\"", "json"}},
      {"confinv radius disk --at 0 --grading 4", {"--grading", "--nodes"}},
      {"confinv hyperbolic disk --from 0", {"--to"}},
      {"confinv hyperbolic disk --from 0 --to 0.1,,0.2", {"--to", "item 2"}},
      {"confinv harmonic regular:4 --at 0 --side 1 --arc 1,i", {"--side", "--arc"}},
      {"confinv modulus regular:4 --vertices 1,2,3", {"--vertices", "4 numbers"}},
      {"confinv modulus regular:4 --vertices 1,2,3,4 --method guess", {"--method", "iteration"}},
      {"confinv map disk --points 0", {"--at or --exterior or --rectangle"}},
      {"confinv special zeta 2", {"zeta"}},
      {"confinv special mu", {"X"}},
  });
}

TEST_CASE("A malformed number or domain is refused") {
  check_refusals({
      {"confinv radius disk --at 1..2", {"--at", "1..2"}},
      {"confinv radius disk --at '(1'", {"--at", "(1"}},
      {"confinv radius disk --at 1/0", {"--at", "1/0"}},
      {"confinv radius disk --at nan", {"--at", "nan"}},
      {"confinv radius disk --at $'1\\n+'", {"--at"}},
      {"confinv radius square --at 0", {"square", "file"}},
      {"confinv radius regular:2 --at 0", {"3"}},
      {"confinv radius ellipse:1,-1 --at 0", {"ellipse"}},
      {"confinv radius slit-disk:0.2,0.5 --at 0", {"slit"}},
      {"confinv radius polygon:0,1,1+x --at 0", {"1+x"}},
      {"confinv radius polygon:0,1+i,1,i --at 0.1+0.5i", {"cross"}},
      {"confinv radius 'polygon:1,ccw(0),-2' --at 0.5i", {"circle"}},
      {"confinv radius 'curve:exp(i*t/2)' --at 0", {"closed"}},
      {"confinv radius 'path:M 0 0 L 1 0 L 0 1' --at 0.2+0.2i", {"closed"}},
  });
}

TEST_CASE("A point that is not where it must be is refused") {
  check_refusals({
      {"confinv radius disk --at 2", {"2", "outside"}},
      {"confinv radius regular:4 --at '(1+i)/2'", {"(1+i)/2", "boundary"}},
      {"confinv radius disk --at 0 --centre 3", {"3", "outside"}},
      {"confinv hyperbolic disk --from 0 --to 0.5,7i", {"7i", "outside"}},
      {"confinv harmonic regular:4 --at 0 --side 5", {"side 5"}},
      {"confinv harmonic disk --at 0 --arc 1,0.5i", {"0.5i", "boundary"}},
      {"confinv modulus regular:4 --vertices 1,2,3,5", {"--vertices", "5"}},
      {"confinv modulus regular:4 --vertices 1,3,2,4", {"order"}},
      {"confinv modulus regular:4 --vertices 1,2,2,4", {"same"}},
      {"confinv map disk --at 0 --points 2 --inverse", {"2", "outside"}},
      {"confinv special mu 1.5", {"1.5"}},
  });
}

TEST_CASE("A bad file is refused") {
  check_refusals({
      {"confinv radius absent.csv --at 0", {"absent.csv", "No such file"}},
      {"confinv radius . --at 0", {"directory"}},
      {"confinv radius - --at 0", {"standard input", "no points"}},
      {"printf '0 0\\n1 O\\n0 1\\n' > a; confinv radius a --at 0", {"a, line 2", "\"O\""}},
      {"printf '0 0\\n1 1\\n1 0\\n0 1\\n' > a; confinv radius a --at 0", {"a: ", "cross"}},
      {"printf '0\\n1\\n2\\n' > a; confinv radius a --at 0", {"a: ", "y missing"}},
      {"confinv hyperbolic disk --from 0 --to @absent", {"absent", "No such file"}},
      {"echo 0.5 > a.txt; confinv hyperbolic disk --from 0 --to a.txt", {"--to", "@a.txt"}},
      {"printf '1\\ni\\n-1-i\\n' | confinv hyperbolic - --from 0 --to -", {"standard input", "once"}},
      {"confinv radius disk --at 0 --plot absent/a.svg", {"absent/a.svg", "No such file"}},
      {"confinv radius disk --at 0 --plot a.png", {"--plot", "\"a.png\"", ".svg"}},
  });
}

TEST_CASE("Input past a limit is refused with the limit, before any large allocation") {
#if defined(__SANITIZE_ADDRESS__)  // which reserves terabytes of addresses
  const std::string confinv = "confinv ";
#else
  const std::string confinv = "OMP_NUM_THREADS=2 prlimit --data=200000000 confinv ";
#endif
  check_refusals({
      {confinv + "special mu 0.5 --digits 1e9", {"--digits", "limit of 1000000"}},
      {confinv + "special mu 0.5 --precision 1e9", {"--precision", "limit of 1000000"}},
      {confinv + "radius disk --at 0 --digits 1001", {"limit", "1000"}},
      {confinv + "radius disk --at 0 --nodes 2^40", {"--nodes", "limit of 8388608"}},
      {confinv + "radius disk --at 0 --nodes 2^20 --solver dense", {"limit", "131072"}},
      {confinv + "radius disk --at 0 --nodes 2^17 --solver lu", {"limit", "GiB"}},
      {confinv + "radius disk --at 0 --nodes 2^23 --precision 1000", {"limit", "GiB"}},
      {confinv + "radius disk --at 0 --threads 1e6", {"--threads", "limit of 1024"}},
      {confinv + "radius regular:1e9 --at 0", {"limit", "200000"}},
      {"yes 1 2 | head -n 300000 > a; " + confinv + "radius a --at 0", {"limit of 200000"}},
      {"truncate -s 1G a; " + confinv + "radius a --at 0", {"limit of 256 MiB"}},
      {"yes 0 | head -n 6000 > a; " + confinv + "harmonic regular:1000 --at @a", {"limit", "5000000"}},
      {confinv + "special mu '" + std::string(50'000, '(') + "1'", {"limit", "200"}},
      {confinv + "special mu 1e-99999999999", {"limit"}},
      {confinv + "special mu '9^9^9^9'", {"limit"}},
  });
}

TEST_CASE("A full disk or a closed pipe is an error") {
  check_refusals({
      {"confinv special mu 0.5 > /dev/full", {"standard output", "No space"}},
      {"confinv --help > /dev/full", {"standard output", "No space"}},
      {"exec 3> >(:); wait $!; confinv special mu 0.5 >&3", {"standard output", "Broken pipe"}},
      {"confinv special mu 0.5 >&-", {"standard output"}},
      {"ulimit -f 1; confinv special mu 0.5 --digits 3000 > a", {"standard output", "too large"}},
  });
}

TEST_CASE("Long work shows progress on a terminal, and Ctrl-C leaves files as they were", "[slow]") {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  REQUIRE((terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0));
  const Scratch scratch;
  scratch.write("old.svg", "old");
  // Waits for the end of the first line that is drawn, which comes long before the work would end.
  const Outcome outcome = scratch.run(
      "exec 2>" + std::string(ptsname(terminal)) +
      "\nenv --default-signal=INT confinv radius regular:40 --at 0.5 --engine bie --digits 200 --threads 1 "
      "--plot old.svg &"
      "\nread -r -t 100 -d $'\\e' -u " +
      std::to_string(terminal) + " line; echo \"$line\"; kill -INT $!; wait $!");
  close(terminal);
  CHECK_THAT(outcome.out, Catch::Matchers::Matches("\\s*\\d+:\\d\\d  .*\n"));
  CHECK(outcome.status == 128 + SIGINT);
  CHECK(scratch.read("old.svg") == "old");
  CHECK(scratch.names() == Words{"old.svg"});
}

}  // namespace
}  // namespace confinv::test
