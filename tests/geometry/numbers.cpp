#include "support/errors.hpp"
#include "support/truth.hpp"

using namespace confinv;
using namespace confinv::test;

TEST_CASE("expressions are exact at any precision") {
  const detail::PrecisionScope scope(500);
  CHECK(abs(detail::evaluate("0.1").re * 10 - 1) < Mpfr("1e-499"));
  CHECK(abs(detail::evaluate("(1-(1-1e-900))*1e900").re - 1) < Mpfr("1e-499"));
  CHECK(abs(detail::evaluate("(cos(1e-300)-1)*2e600").re + 1) < Mpfr("1e-499"));
  CHECK_FALSE(detail::same("1-1e-30", 1));
  CHECK_FALSE(detail::same(Number(0.1), "0.1"));
  CHECK(Number(0.1).text() == "0.1000000000000000055511151231257827021181583404541015625");
  CHECK(Number(std::complex{-1e-300, 3e200}).to_complex() == std::complex{-1e-300, 3e200});
}

TEST_CASE("operators bind, and roots choose their branch, as on paper") {
  using Same = std::pair<const char*, const char*>;
  for (const auto& [a, b] : {Same{"-2^2", "-4"},
                             {"2^3^2", "512"},
                             {"2^-1", ".5"},
                             {"2**3", "8"},
                             {"1/2i", "-0.5j"},
                             {"8/4/2", "1"},
                             {"1-2-3", "-4"},
                             {"sqrt(exp(pi*i))", "i"},
                             {"sqrt(-1-1e-200i)^2", "-1-1e-200i"},
                             {"sin(pi)", "0"},
                             {"4^0.5", "2"},
                             {"log(e)", "1"},
                             {"abs(3-4i)", "5"},
                             {"arg(-1)", "pi"},
                             {"3^1", "3"},
                             {"5^0", "1"}}) {
    CAPTURE(a, b);
    CHECK(detail::same(a, b));
  }
  CHECK(Number("sqrt(-1-1e-200i)").to_complex().imag() == -1);
}

TEST_CASE("functions agree with the standard library's") {
  using Z = std::complex<double>;
  for (const Z z : {Z{0.3, 0.4}, Z{-1.5, 0.25}, Z{0.5, -2}, Z{-0.25, 0}}) {
    for (const auto& [name, value] : {std::pair{"tan", std::tan(z)},
                                      {"sinh", std::sinh(z)},
                                      {"cosh", std::cosh(z)},
                                      {"tanh", std::tanh(z)},
                                      {"asin", std::asin(z)},
                                      {"acos", std::acos(z)},
                                      {"atan", std::atan(z)},
                                      {"asinh", std::asinh(z)},
                                      {"acosh", std::acosh(z)},
                                      {"atanh", std::atanh(z)},
                                      {"log", std::log(z)},
                                      {"conj", std::conj(z)}}) {
      CAPTURE(name, z);
      CHECK(std::abs(Number(fmt::format("{}({})", name, Number(z).text())).to_complex() - value) < 2e-15);
    }
  }
}

TEST_CASE("a bad number is refused with its place") {
  using Bad = std::pair<const char*, const char*>;
  for (const auto& bad : {Bad{"1+", "character 3"},
                          {"2pi", "operator"},
                          {"(1", "missing"},
                          {"1)", "closes nothing"},
                          {"foo(1)", "no function"},
                          {"t", "no constant"},
                          {"", "character 1"},
                          {"1/0", "no finite value"},
                          {"1/sin(pi)", "no finite value"},
                          {"log(0)", "no finite value"},
                          {"1\n2", "character 2"}}) {
    check_throws<ParseError>([&] { return Number(bad.first); }, {bad.second});
  }
  for (const std::string& text :
       {std::string("1e99999999999999999999"), std::string("1e-99999999999"), std::string("exp(exp(99))"),
        std::string(300, '(') + "1" + std::string(300, ')')}) {
    check_throws<LimitError>([&] { return Number(text); }, {"limit"});
  }
  CHECK_THROWS_AS(Number(std::nan("")), ParseError);
}
