// SVG's numbers as fractions, so that relative moves, units and transforms stay exact.

#include "formats/description/svg_numbers.hpp"
#include <confinv/limits.hpp>

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <charconv>
#include <optional>

namespace confinv::svg {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

/// digits · 10^(−places), with no zero to spare after the point.
struct Scaled {
  Integer digits;
  unsigned places;
};

std::optional<Scaled> as_decimal(const Rational& value) {
  Integer rest = denominator(value);
  const auto remove = [&](const Integer& prime) {
    return mpz_remove(rest.backend().data(), rest.backend().data(), prime.backend().data());
  };
  const auto places = static_cast<unsigned>(std::max(remove(2), remove(5)));
  if (rest != 1) return std::nullopt;
  return Scaled{numerator(value) * pow(Integer(10), places) / denominator(value), places};
}

std::string with_exponent(const Rational& value) {
  const std::optional<Scaled> decimal = as_decimal(value);
  if (!decimal) return "(" + value.str() + ")";
  return decimal->digits.str() + (decimal->places > 0 ? fmt::format("e-{}", decimal->places) : "");
}

}  // namespace

std::string text_of(const Rational& value) {
  constexpr unsigned most_plain_places = 30;
  const std::optional<Scaled> decimal = as_decimal(value);
  if (!decimal || decimal->places == 0 || decimal->places > most_plain_places) return with_exponent(value);
  std::string digits = fmt::format("{:0>{}}", abs(decimal->digits).str(), decimal->places + 1);
  return (value < 0 ? "-" : "") + digits.insert(digits.size() - decimal->places, ".");
}

std::string Pair::expression() const {
  const std::string imaginary = with_exponent(y);
  return with_exponent(x) + (imaginary[0] == '-' ? "" : "+") + imaginary + (imaginary[0] == '(' ? "*i" : "i");
}

void Pair::check_length() const {
  for (const Rational* part : {&x, &y}) {
    if (std::max(mpz_sizeinbase(mpq_numref(part->backend().data()), 10),
                 mpz_sizeinbase(mpq_denref(part->backend().data()), 10)) > limits::path_digits) {
      throw LimitError(
          fmt::format("an exact coordinate is past the limit of {} digits", limits::path_digits));
    }
  }
}

void Scanner::fail(std::string_view cause) const {
  throw ParseError(fmt::format("{}, character {}: {}", what_, at_ + 1, cause));
}

int Scanner::peek() {
  while (current() == ' ' || current() == ',' || (current() >= '\t' && current() <= '\r')) ++at_;
  return current();
}

std::string_view Scanner::word() {
  const std::size_t start = at_;
  while ((current() >= 'a' && current() <= 'z') || (current() >= 'A' && current() <= 'Z')) ++at_;
  return text_.substr(start, at_ - start);
}

std::string_view Scanner::run_of_digits() {
  const std::size_t start = at_;
  while (current() >= '0' && current() <= '9') ++at_;
  return text_.substr(start, at_ - start);
}

bool Scanner::take_sign() {
  const int sign = current();
  if (sign == '-' || sign == '+') ++at_;
  return sign == '-';
}

Rational Scanner::decimal() {
  peek();
  const bool negative = take_sign();
  std::string digits(run_of_digits());
  long places = 0;
  if (current() == '.') {
    ++at_;
    const std::string_view decimals = run_of_digits();
    digits += decimals;
    places = static_cast<long>(decimals.size());
  }
  if (digits.empty()) fail("a number is expected");
  if (current() == 'e' || current() == 'E') {
    ++at_;
    const bool down = take_sign();
    const std::string_view text = run_of_digits();
    if (text.empty()) fail("an exponent is expected");
    int exponent = std::numeric_limits<int>::max();
    std::from_chars(text.data(), text.data() + text.size(), exponent);
    places += down ? exponent : -exponent;
  }
  if (std::abs(places) > limits::path_places || digits.size() > limits::path_places) {
    throw LimitError(fmt::format("{}, character {}: a number is past the limit of {} places", what_, at_,
                                 limits::path_places));
  }
  digits.append(std::max(-places, 0L), '0');
  // A leading zero would make it octal.
  const Integer value(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
  return Rational(negative ? -value : value) /
         Rational(pow(Integer(10), static_cast<unsigned>(std::max(places, 0L))));
}

Rational Scanner::number() {
  if (peek() != '(') return decimal();
  ++at_;
  const Rational above = decimal();
  if (peek() != '/') fail("a fraction is written (P/Q)");
  ++at_;
  const Rational below = decimal();
  if (peek() != ')' || below == 0) fail("a fraction is written (P/Q), where Q is not 0");
  ++at_;
  return above / below;
}

}  // namespace confinv::svg
