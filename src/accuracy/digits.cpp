// From a value and its error to decimal text that is within one unit of its last place.

#include "accuracy/digits.hpp"

#include <fmt/format.h>
#include <boost/multiprecision/gmp.hpp>

namespace confinv::detail {
namespace {

/// The error may be this share of the last place. Rounding adds a half at most.
const double error_share = std::log10(0.45);

/// The place of the leading digit.
long leading_place(const Mpfr& x) {
  std::array<char, 8> digits{};
  mpfr_exp_t exponent = 0;
  mpfr_get_str(digits.data(), &exponent, 10, 2, x.backend().data(), MPFR_RNDZ);
  return exponent - 1;
}

/// The integer `digits` times 10^place.
std::string notation(std::string digits, long place) {
  const std::string sign = digits.front() == '-' ? "-" : "";
  digits.erase(0, sign.size());
  const long leading = place + static_cast<long>(digits.size()) - 1;
  if (digits == "0" && place < 0) return "0." + std::string(-place, '0');
  if (place > 0 || leading < -5) {
    return fmt::format("{}{}{}{}e{}", sign, digits[0], digits.size() > 1 ? "." : "", digits.substr(1),
                       leading);
  }
  if (leading < 0) digits.insert(0, -leading, '0');
  if (place < 0) digits.insert(digits.size() + place, ".");
  return sign + digits;
}

/// A number as a whole multiple of a power of ten.
struct Multiple {
  Multiple(const Mpfr& x, long place) {
    Mpfr unit;
    mpfr_ui_pow_ui(unit.backend().data(), 10, std::abs(place), MPFR_RNDN);
    const Mpfr scaled = place < 0 ? x * unit : x / unit;
    boost::multiprecision::mpz_int whole;
    mpfr_get_z(whole.backend().data(), scaled.backend().data(), MPFR_RNDN);
    digits = whole.str();
    Mpfr rest;
    mpfr_sub_z(rest.backend().data(), scaled.backend().data(), whole.backend().data(), MPFR_RNDN);
    miss = magnitude(rest) + static_cast<double>(place);
  }

  [[nodiscard]] long length() const {
    return static_cast<long>(digits.size()) - (digits.front() == '-' ? 1 : 0);
  }

  std::string digits;
  double miss;  ///< log₁₀ of what rounding changed
};

/// 10^error, rounded up to one digit.
std::string error_text(double error) {
  if (!std::isfinite(error)) return error < 0 ? "0" : "inf";
  const double place = std::floor(error);
  const double digit = std::ceil(std::pow(10.0, error - place) * 1.001);
  return digit < 10 ? fmt::format("{}e{:.0f}", digit, place + 0.0)
                    : fmt::format("{}e{:.0f}", digit > 10 ? 2 : 1, place + 1);
}

}  // namespace

std::string raw_text(const Mpfr& x, double digits) {
  if (!isfinite(x)) return isnan(x) ? "nan" : x < 0 ? "-inf" : "inf";
  if (x == 0) return "0";
  const auto count = static_cast<std::size_t>(digits) + 2;
  std::string text(count + 2, '\0');
  mpfr_exp_t exponent = 0;
  mpfr_get_str(text.data(), &exponent, 10, count, x.backend().data(), MPFR_RNDN);
  return notation(text.substr(0, text.find('\0')), exponent - static_cast<long>(count));
}

double allowed_error(const Reading& reading, const Output& output, int digits) {
  // The size is itself rounded, and must not pass for the next power of ten.
  const double leading = std::floor(reading.size - 1e-8);
  return error_share + (output.counts_places ? std::max(leading, -1.0) : leading) + 1 - digits;
}

Result rounded_result(const Complex<Mpfr>& value, const Reading& reading, const Output& output,
                      std::optional<int> wanted, double arithmetic_digits) {
  const PrecisionScope scope(static_cast<int>(arithmetic_digits) + 12);
  Result result{output.name, {}, 0, error_text(reading.error), {raw_text(value.re, arithmetic_digits)}};
  if (output.complex) result.raw.imag = raw_text(value.im, arithmetic_digits);
  if (!(reading.error < unbounded)) return result;
  if (is_zero(value) && reading.error == -unbounded) {
    result.value = result.raw;
    result.digits = wanted.value_or(static_cast<int>(arithmetic_digits));
    return result;
  }
  if (is_zero(value) && !output.counts_places) return result;

  const bool counts_places = output.counts_places && extent(value) < 1;
  const long leading = counts_places ? -1 : leading_place(extent(value));
  long place = static_cast<long>(std::ceil(reading.error - error_share));
  if (wanted) place = std::max(place, leading + 1 - *wanted);
  if (place > leading) return result;
  result.digits = static_cast<int>(leading + 1 - place);
  // Rounding up to a power of ten would show one digit more.
  if (!output.complex && !counts_places && Multiple(value.re, place).length() > result.digits) ++place;
  const Multiple re(value.re, place);
  const Multiple im(value.im, place);
  result.value = {notation(re.digits, place)};
  if (output.complex) result.value->imag = notation(im.digits, place);
  result.error = error_text(add_magnitudes(reading.error, add_magnitudes(2 * re.miss, 2 * im.miss) / 2));
  return result;
}

}  // namespace confinv::detail
