#include "digits/agreement.hpp"

#include "formats/files/text.hpp"

#include <confinv/limits.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace confinv::verify {
namespace {

/// A number as it was written.
struct Written {
  bool negative = false;
  std::string whole{};
  std::string fraction{};
  long exponent = 0;

  [[nodiscard]] long last() const { return exponent - std::ssize(fraction); }

  [[nodiscard]] std::optional<long> first() const {
    const std::size_t zeros = (whole + fraction).find_first_not_of('0');
    if (zeros == std::string::npos) return std::nullopt;
    return exponent + std::ssize(whole) - 1 - static_cast<long>(zeros);
  }

  /// The number in units of a place that is not above `last()`.
  [[nodiscard]] mpz_class in_units(long place) const;

  [[nodiscard]] std::string text() const {
    return (negative ? "-" : "") + whole + (fraction.empty() ? "" : ".") + fraction +
           (exponent == 0 ? "" : "e" + std::to_string(exponent));
  }
};

mpz_class power_of_ten(long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

mpz_class Written::in_units(long place) const {
  return mpz_class((negative ? "-" : "") + whole + fraction, 10) * power_of_ten(last() - place);
}

bool skip(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
  const auto* found = std::ranges::find_if(prefixes, [&](auto prefix) { return text.starts_with(prefix); });
  if (found != prefixes.end()) text.remove_prefix(found->size());
  return found != prefixes.end();
}

/// Returns whether the sign is a minus.
bool take_sign(std::string_view& text) { return !skip(text, {"+"}) && skip(text, {"-", "\u2212"}); }

std::string take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return std::string(digits);
}

std::optional<Written> try_read(std::string_view text) {
  text = files::trim(text);
  Written number{.negative = take_sign(text), .whole = take_digits(text)};
  if (skip(text, {"."})) number.fraction = take_digits(text);
  if (number.whole.empty() && number.fraction.empty()) return std::nullopt;
  if (number.whole.empty()) number.whole.push_back('0');
  if (skip(text, {"e", "E", "d", "D", "q", "Q", "*^"})) {
    const bool negative = take_sign(text);
    const std::string digits = take_digits(text);
    const auto [end, failure] =
        std::from_chars(digits.data(), digits.data() + digits.size(), number.exponent);
    // An error lies as far below the smallest value as that has digits.
    if (failure != std::errc{} || number.exponent > 2 * limits::exponent) return std::nullopt;
    if (negative) number.exponent = -number.exponent;
  }
  return text.empty() ? std::optional(number) : std::nullopt;
}

Written read(std::string_view text) {
  if (auto number = try_read(text)) return *std::move(number);
  throw ParseError(files::quote(text) + " is not a decimal number");
}

/// The real and imaginary parts. That of a real number is zero to as many places.
std::array<Written, 2> parts_of(const Decimal& number) {
  const Written real = read(number.real);
  return {real, number.imag ? read(*number.imag) : Written{.whole = "0", .exponent = real.last()}};
}

bool is_number(const Decimal& number) {
  return try_read(number.real) && (!number.imag || try_read(*number.imag));
}

long length(const mpz_class& integer) { return integer == 0 ? 0 : std::ssize(integer.get_str()); }

double log10_of(const mpz_class& integer) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, integer.get_mpz_t());
  return std::log10(std::abs(fraction)) + static_cast<double>(exponent) * std::log10(2.0);
}

/// How many last digits must be cut off to make the two the same.
long differing_tail(const mpz_class& a, const mpz_class& b) {
  const std::string x = a.get_str();
  const std::string y = b.get_str();
  if (x.size() != y.size()) return std::max(std::ssize(x), std::ssize(y));
  return x.end() - std::ranges::mismatch(x, y).in1;
}

/// The place of the last right digit, if some digit is wrong.
std::optional<long> place_before_fault(const Written& value, const Written& reference) {
  const long fine = std::min(value.last(), reference.last());
  const long coarse = std::max(value.last(), reference.last());
  const mpz_class a = value.in_units(fine);
  const mpz_class b = reference.in_units(fine);
  const mpz_class difference = abs(a - b);
  if (difference <= power_of_ten(coarse - fine) + (coarse > fine ? 1 : 0)) return std::nullopt;
  const long by_size = length(2 * difference - 1);
  return fine + (sgn(a) == sgn(b) ? std::min(by_size, differing_tail(abs(a), abs(b))) : by_size);
}

bool is_at_most(const Written& a, const Written& b) {
  const long fine = std::min(a.last(), b.last());
  return a.in_units(fine) <= b.in_units(fine);
}

template <std::invocable<Written> Change>
Decimal change_parts(const Decimal& number, Change change) {
  Decimal changed{change(read(number.real))};
  if (number.imag) changed.imag = change(read(*number.imag));
  return changed;
}

}  // namespace

std::optional<std::string> plain_decimal(std::string_view text) {
  const auto number = try_read(text);
  return number ? std::optional(number->text()) : std::nullopt;
}

Counting counting_for(std::string_view result_name) {
  return result_name == "reduced-modulus" || result_name == "map" ? Counting::places_below_one
                                                                  : Counting::significant;
}

long Places::leading(Counting counting) const {
  return counting == Counting::significant ? first.value_or(-1) : std::max(first.value_or(-1), -1L);
}

int Places::digits_to(long place, Counting counting) const {
  return static_cast<int>(std::max(leading(counting) + 1 - place, 0L));
}

Places places_of(const Decimal& number) {
  const auto [real, imag] = parts_of(number);
  return {std::max(real.first(), imag.first()), std::min(real.last(), imag.last())};
}

long agreeing_place(const Decimal& value, const Decimal& reference) {
  const auto values = parts_of(value);
  const auto references = parts_of(reference);
  const auto fault = std::max(place_before_fault(values[0], references[0]),  //
                              place_before_fault(values[1], references[1]));
  return fault.value_or(std::max(places_of(value).last, places_of(reference).last));
}

int agreeing_digits(const Decimal& value, const Decimal& reference, Counting counting) {
  if (!is_number(value) || !is_number(reference)) return 0;
  const Places ours = places_of(value);
  const Places theirs = places_of(reference);
  const long place = agreeing_place(value, reference);
  const int most = std::min(ours.digits(counting), theirs.digits(counting));
  return std::min(theirs.digits_to(place, counting), most);
}

int agreeing_digits(std::string_view value, std::string_view reference) {
  return agreeing_digits(Decimal{std::string(value)}, Decimal{std::string(reference)});
}

double log10_relative_error(std::string_view value, std::string_view exact) {
  const auto a = try_read(value);
  const auto b = try_read(exact);
  if (!a || !b) return NAN;
  const long fine = std::min(a->last(), b->last());
  return log10_of(a->in_units(fine) - b->in_units(fine)) - log10_of(b->in_units(fine));
}

bool within(const Decimal& value, const Decimal& reference, std::string_view tolerance) {
  const Written allowed = read(tolerance);
  return std::ranges::equal(parts_of(value), parts_of(reference), [&](const Written& a, const Written& b) {
    const long fine = std::min({a.last(), b.last(), allowed.last()});
    return abs(a.in_units(fine) - b.in_units(fine)) <= allowed.in_units(fine) + power_of_ten(b.last() - fine);
  });
}

Enclosure around(const Decimal& centre, std::string_view radius) {
  const Written step = read(radius);
  const auto moved = [&](int sign) {
    return change_parts(centre, [&](const Written& part) {
      const long fine = std::min(part.last(), step.last());
      return mpz_class(part.in_units(fine) + sign * step.in_units(fine)).get_str() + 'e' +
             std::to_string(fine);
    });
  };
  return {moved(-1), moved(1)};
}

bool overlap(const Enclosure& a, const Enclosure& b) {
  const auto ordered = [](const Decimal& low, const Decimal& high) {
    return std::ranges::equal(parts_of(low), parts_of(high), is_at_most);
  };
  return ordered(a.low, a.high) && ordered(b.low, b.high) && ordered(a.low, b.high) && ordered(b.low, a.high);
}

Decimal padded(const Decimal& number, long place) {
  return change_parts(number, [&](Written part) {
    part.fraction.append(std::max(part.last() - place, 0L), '0');
    return part.text();
  });
}

std::string mark_place(const Decimal& number, long place) {
  return to_string(change_parts(number, [&](Written part) {
    constexpr long context = 3;
    const long decimals = part.exponent - place;  // from the point to the marked digit
    const auto kept = static_cast<std::size_t>(std::max(decimals + context, 1L));
    if (part.fraction.size() > kept) part.fraction.replace(kept, std::string::npos, "...");
    std::string& digits = decimals > 0 ? part.fraction : part.whole;
    const long index = decimals > 0 ? decimals - 1 : std::ssize(part.whole) - 1 + decimals;
    if (index >= 0 && index < std::ssize(digits)) digits.replace(index, 1, {'[', digits[index], ']'});
    return part.text();
  }));
}

std::string to_string(const Decimal& number) {
  if (!number.imag) return number.real;
  return number.real + (number.imag->starts_with('-') ? "" : "+") + *number.imag + "i";
}

}  // namespace confinv::verify
