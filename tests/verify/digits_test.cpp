#include "digits/agreement.hpp"
#include "support/catch.hpp"

#include <cmath>

namespace confinv::verify {
namespace {

TEST_CASE("Agreeing digits end before the first that differs") {
  CHECK(agreeing_digits("9.664561477762", "9.664563314972270") == 6);
  CHECK(agreeing_digits("3.14159", "3.14159265") == 6);
  CHECK(agreeing_digits("3.1416", "3.14159265") == 5);
  CHECK(agreeing_digits("1.776e-15", "1.35716e-15") == 1);
  CHECK(agreeing_digits("-3.14159", "3.14159") == 0);
  CHECK(agreeing_digits("31.4159", "3.14159") == 0);
  CHECK(agreeing_digits("nan", "1") == 0);
}

TEST_CASE("A run of nines agrees with the next round number") {
  CHECK(agreeing_digits("0.99999999970", "1.00000000000") == 10);
  CHECK(agreeing_digits("2.0000000003", "1.9999999999") == 10);
}

TEST_CASE("A complex value has the digits of its worse part") {
  CHECK(agreeing_digits(Decimal{"0.123456", "0.654821"}, Decimal{"0.12345600", "0.65432100"}) == 3);
}

TEST_CASE("Places are counted below 1 for a quantity that may be zero") {
  const Decimal value{"0.00012399"};
  const Decimal truth{"0.00012311"};
  CHECK(agreeing_digits(value, truth, counting_for("radius")) == 3);
  CHECK(agreeing_digits(value, truth, counting_for("reduced-modulus")) == 6);
}

TEST_CASE("Other programs' decimals keep their digits") {
  CHECK(plain_decimal("1.50D-03") == "1.50e-3");
  CHECK(plain_decimal(" \u2212.5*^10") == "-0.5e10");
  for (const char* text : {"", "nan", "1.2.3", "1e", "1e99999999999999999999", "1/3"})
    CHECK_FALSE(plain_decimal(text));
}

TEST_CASE("Relative errors are found beyond the range of double") {
  CHECK(std::abs(log10_relative_error("1." + std::string(399, '0') + "1e-500", "1e-500") + 400) < 1e-9);
}

TEST_CASE("A digit is marked in its place") {
  CHECK(mark_place({"1.2507123"}, -2) == "1.2[5]071...");
  CHECK(mark_place({"1.25e-7"}, -7) == "[1].25e-7");
}

TEST_CASE("Enclosures overlap if they share a number, in each part") {
  const Enclosure near_one = verify::around({"1.000"}, "2e-3");
  CHECK(verify::overlap(near_one, {{"1.002"}, {"7"}}));
  CHECK(verify::overlap(near_one, {{"-7"}, {"9.98e-1"}}));
  CHECK_FALSE(verify::overlap(near_one, {{"1.00200000000000000000001"}, {"7"}}));
  CHECK_FALSE(verify::overlap(near_one, {{"-7"}, {"0.99799999999999999999999"}}));
  CHECK_FALSE(verify::overlap(near_one, {{"1.001"}, {"0.999"}}));

  const Enclosure box = verify::around({"-1", "2"}, "0.5");
  CHECK(verify::overlap(box, {{"-0.5", "2.5"}, {"0", "3"}}));
  CHECK_FALSE(verify::overlap(box, {{"-0.5", "2.6"}, {"0", "3"}}));
}

}  // namespace
}  // namespace confinv::verify
