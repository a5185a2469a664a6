#include "support/errors.hpp"
#include "support/truth.hpp"

#include <confinv/special.hpp>

using namespace confinv;
using namespace confinv::detail;

TEMPLATE_TEST_CASE("mu and K obey their identities at both ends of the range", "", double, DoubleDouble, Quad,
                   Mpfr) {
  using T = TestType;
  for (const int digits : {60, 10'000}) {
    if (digits > 60 && !std::same_as<T, Mpfr>) break;
    const PrecisionScope scope(digits);
    const auto close = [](const T& a, const T& b, double condition = 1) {
      return abs(a / b - 1) < 40 * condition * epsilon<T>();
    };
    for (const double near : {1e-100, 1e-9, 0.3, 0.7}) {
      const EllipticModulus<T> m = elliptic_modulus(T(near));
      const EllipticModulus<T> swapped{m.complement, m.k};
      CAPTURE(digits, near);
      CHECK(close(mu(m) * mu(swapped), square(pi<T>()) / 4));
      const EllipticModulus<T> landen{2 * sqrt(m.k) / (1 + m.k), (1 - m.k) / (1 + m.k)};
      CHECK(close(mu(m), 2 * mu(landen)));
      CHECK(close(ellipk(landen), (1 + m.k) * ellipk(m)));
      CHECK(close(mu_inverse(mu(m)).k, m.k, to_double(mu(m))));
      CHECK(close(mu_inverse(mu(swapped)).complement, m.k, to_double(mu(m))));
    }
    CHECK(close(theta2(T(1)), pi<T>()));
    CHECK(close(theta2_inverse(theta2(T(0.75))), T(0.75)));
  }
}

TEST_CASE("special functions take exact arguments") {
  const auto value = [](SpecialFunction function, const char* x, int digits) {
    return test::results(Special{function, x}, {.digits = digits})[0];
  };
  test::check_holds(value(SpecialFunction::mu, "sqrt(2)-1", 300), "pi/sqrt(2)", 300);
  test::check_holds(value(SpecialFunction::mu_inverse, "pi", 300), "3-2*sqrt(2)", 300);
  // Leading terms, whose next ones are far below the digits asked for.
  test::check_holds(value(SpecialFunction::ellipk, "1-1e-400", 50), "log(8e400)/2", 50);
  test::check_holds(value(SpecialFunction::mu, "1e-400", 12), "log(4e400)", 12);
  test::check_holds(value(SpecialFunction::mu_inverse, "1000", 12), "4*exp(-1000)", 12);
  test::check_holds(value(SpecialFunction::crowding_gap, "300", 40), "32*exp(-300*pi)", 40);
  test::check_holds(value(SpecialFunction::theta2_inverse, "3*pi/2-32*exp(-300*pi)", 40), 300, 40);
}

TEST_CASE("a special function past the range of double shows no digit in it") {
  const Report report = compute({Special{SpecialFunction::mu_inverse, 1000}, {.precision = "double"}});
  CHECK_FALSE(report.results[0].value);
  test::check_message(report.shortfall.value_or(""), {"no digit", "range"});
}

TEST_CASE("arguments out of range are refused") {
  for (const Special& special :
       {Special{SpecialFunction::mu, 1}, Special{SpecialFunction::mu, 0},
        Special{SpecialFunction::ellipk, "1+1e-90"}, Special{SpecialFunction::mu_inverse, "-2"},
        Special{SpecialFunction::crowding_gap, "1+i"}, Special{SpecialFunction::theta2_inverse, "pi/2"}}) {
    test::check_throws<InputError>([&] { compute({special}); }, {special.argument.text()});
  }
  CHECK_THROWS_AS(mu(1.5), InputError);
}
