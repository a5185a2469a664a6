#include "support/catch.hpp"

#include <confinv/detail/scalar/convert.hpp>
#include <confinv/detail/scalar/parallel.hpp>
#include "scalar/dispatch.hpp"

using namespace confinv;
using namespace confinv::detail;

TEMPLATE_TEST_CASE("complex functions keep the scalar's digits", "", double, DoubleDouble, Quad, Mpfr) {
  using T = TestType;
  const PrecisionScope scope(70);
  const T tolerance = 16 * epsilon<T>();
  const Complex<T> z{T(-7) / 3, T(1) / 7};
  CHECK(abs(exp(log(z)) - z) < tolerance * abs(z));
  CHECK(abs(sqrt(z) * sqrt(z) - z) < tolerance * abs(z));
  CHECK(sqrt(Complex<T>{T(-1), T(-0.0)}).im == T(1));
  const T tiny = ldexp(T(1), -700);
  CHECK(abs(abs(Complex<T>{3 * tiny, 4 * tiny}) / tiny - 5) < tolerance);
  CHECK(abs(to_mpfr(pi<T>()) - pi<Mpfr>()) < to_mpfr(tolerance));
  CHECK(abs(from_mpfr<T>(Mpfr(1) / 3) * 3 - 1) < tolerance);
}

TEST_CASE("workers take the caller's MPFR precision each time") {
  const ThreadScope threads(3);
  for (const int digits : {200, 30, 500}) {
    const PrecisionScope scope(digits);
    std::vector<double> errors(64);
    parallel_for(errors.size(),
                 [&](std::size_t k) { errors[k] = magnitude(Mpfr(square(sqrt(Mpfr(2))) - 2)); });
    CHECK(std::ranges::max(errors) < 1 - digits);
  }
}

TEST_CASE("the first task to throw is the one that is heard") {
  const auto fail = [](std::size_t k) {
    if (k >= 5) throw std::runtime_error(std::to_string(k));
  };
  CHECK_THROWS_WITH(parallel_for(100, fail), "5");
}
