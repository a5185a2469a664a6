// The library inside a program that has changed its own numerical state.

#include "support/process.hpp"
#include "support/truth.hpp"

#include <confinv/files.hpp>
#include <confinv/special.hpp>

#include <omp.h>
#include <unistd.h>

#include <bit>
#include <cfenv>
#include <clocale>
#include <locale>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

using namespace confinv;

namespace {

std::string bits_of(double x) { return std::to_string(std::bit_cast<std::uint64_t>(x)); }

/// All the digits from each kind of public function. It does no arithmetic of its own.
std::vector<std::string> every_digit() {
  static const test::Scratch scratch;
  static const auto file = scratch.write("square.csv", "n;x;y\n1,0;0;0\n2,0;0,5;0\n3,0;0,5;0,5\n4,0;0;0,5\n");
  std::vector<std::string> digits;
  const auto add = [&](const Result& result) {
    digits.insert(digits.end(), {result.raw.real, result.error, bits_of(result.raw.to_double())});
  };
  for (const int wanted : {10, 20})
    add(hyperbolic_distance(test::l_shape, "2i", "0.1", {wanted, {}, {}, {}, 3, {}, 3}));
  add(conformal_radius("path:M 0 0 l 1.5 0 q 0 1.5 -1.5 1.5 z", "0.3+0.3i",
                       {.digits = 6, .precision = "40"}));
  add(capacity(read_polygon(file), {.digits = 6}));
  add(conformal_radius("ellipse:1.5,1", 0, {.digits = 6, .solver = Solver::lu}));
  add(compute({Special{SpecialFunction::crowding_gap, 1000}}).results[0]);
  digits.push_back(Number(std::complex<double>(0.1, 1e-310)).text());
  digits.push_back(bits_of(Number("1e-310").to_complex().real()));
  digits.push_back(bits_of(mu(0.1)));
  digits.push_back(bits_of(crowding_gap(227.0)));
  const std::vector<std::complex<double>> points{{0.1, 0.2}, {0.3, 0}};
  digits.push_back(bits_of(hyperbolic_distances("disk", 0, points)[0].value));
  return digits;
}

std::vector<long> state() {
  std::vector<long> values{std::fegetround(),
                           fegetexcept(),
                           std::fetestexcept(FE_ALL_EXCEPT),
                           mpfr_get_emin(),
                           mpfr_get_emax(),
                           mpfr_flags_save(),
                           *std::localeconv()->decimal_point,
                           Mpfr::thread_default_precision()};
#ifdef __x86_64__
  values.push_back(_mm_getcsr());
#endif
  return values;
}

/// Runs a check in the child of a fork, and returns its status. A child that hangs is ended.
int status_in_child(const std::function<int()>& check) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(600);
    try {
      _exit(check());
    } catch (...) {
      _exit(9);
    }
  }
  int status = 0;
  waitpid(child, &status, 0);
  return test::shell_status(status);
}

/// The child starts its threads after the change, so that they inherit it.
void check_unmoved_by(const std::function<void()>& change) {
  static const std::vector<std::string> expected = every_digit();
  constexpr int other_digits = 1;
  constexpr int other_state = 2;
  CHECK(status_in_child([&] {
          change();
          const std::vector<long> before = state();
          return every_digit() != expected ? other_digits : state() != before ? other_state : 0;
        }) == 0);
}

}  // namespace

TEST_CASE("the child of a fork computes what its parent did") {
  check_unmoved_by([] {});
}

TEST_CASE("the rounding mode changes no digit") {
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) check_unmoved_by([&] { std::fesetround(mode); });
}

TEST_CASE("no floating-point trap is sprung") {
  check_unmoved_by([] {
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT);
  });
}

#ifdef __x86_64__
TEST_CASE("flush-to-zero changes no digit") {
  constexpr unsigned flush_and_read_as_zero = 0x8040;
  check_unmoved_by([] { _mm_setcsr(_mm_getcsr() | flush_and_read_as_zero); });
}
#endif

TEST_CASE("MPFR's exponent range and precision change no digit") {
  check_unmoved_by([] {
    mpfr_set_emin(-60);
    mpfr_set_emax(60);
    Mpfr::default_precision(3);
  });
}

TEST_CASE("a locale with a decimal comma changes no digit") {
  const test::Scratch scratch;
  REQUIRE(scratch.run("localedef -i tr_TR -f ISO-8859-9 ./with-comma").status == 0);
  check_unmoved_by([&] {
    setenv("LOCPATH", scratch.path().c_str(), 1);
    std::locale::global(std::locale("with-comma"));
    if (*std::localeconv()->decimal_point != ',') _exit(3);
  });
}

TEST_CASE("the callback runs in the caller's state, which an exception restores too") {
  CHECK(status_in_child([] {
          std::fesetround(FE_DOWNWARD);
          const auto stop = [](std::string_view /*step*/) { throw std::fegetround(); };  // NOLINT
          try {
            capacity("disk", {.progress = stop});
          } catch (const int seen) {
            return seen == FE_DOWNWARD && std::fegetround() == FE_DOWNWARD ? 0 : 1;
          }
          return 2;
        }) == 0);
}

TEST_CASE("a special function underflows the caller's range as MPFR would") {
  CHECK(status_in_child([] {
          const Mpfr expected = mu(Mpfr("1e-12"));
          mpfr_set_emin(-60);
          return mu(Mpfr("1e-12")) == expected && crowding_gap(Mpfr(100)) == 0 ? 0 : 1;
        }) == 0);
}

TEST_CASE("the caller's own OpenMP threads may call the library") {
  std::array<Result, 2> results;
#pragma omp parallel for num_threads(2)
  for (int k = 0; k < 2; ++k) results[k] = hyperbolic_distance(test::l_shape, "2i", 5, {.threads = 2 * k});
  for (const Result& result : results) test::check_holds(result, test::l_shape_distance, 12);
}
