// From a value and its error to decimal text that is within one unit of its last place.

#include "accuracy/digits.hpp"

#include <fmt/format.h>
#include <boost/multiprecision/gmp.hpp>

namespace confinv::detail {
namespace {

/// The error may be this share of the last place. Rounding adds a half at most.
const Digits error_share{std::log10(0.45)};
/// A size is itself rounded, and is lowered by this so as not to pass for the next power of ten.
constexpr Digits size_rounding{1e-8};
/// An error is raised by this factor before it is rounded up, since its logarithm was rounded too.
constexpr double error_rounding = 1.001;
/// Scaling by a power of ten is done with these digits more, so that it changes none that is shown.
constexpr int scaling_guard_digits = 12;
/// A number whose first digit lies further right than this place is easier to read with an exponent.
constexpr long least_plain_place = -5;

/// The place of the leading digit.
long leading_place(const Mpfr& x) {
  std::array<char, 8> digits{};
  mpfr_exp_t exponent = 0;
  mpfr_get_str(digits.data(), &exponent, 10, 2, x.backend().data(), MPFR_RNDZ);
  return exponent - 1;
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
    miss = Magnitude{magnitude(rest)} + Digits{static_cast<double>(place)};
  }

  [[nodiscard]] long length() const {
    return static_cast<long>(digits.size()) - (digits.front() == '-' ? 1 : 0);
  }

  std::string digits;
  Magnitude miss;  ///< what rounding changed
};

/// An error, rounded up to one digit.
std::string error_text(Magnitude size) {
  const double error = size.log10;
  if (!std::isfinite(error)) return error < 0 ? "0" : "inf";
  const double place = std::floor(error);
  const double digit = std::ceil(std::pow(10.0, error - place) * error_rounding);
  return digit < 10 ? fmt::format("{}e{:.0f}", digit, place + 0.0)
                    : fmt::format("{}e{:.0f}", digit > 10 ? 2 : 1, place + 1);
}

}  // namespace

std::string notation(std::string digits, long place) {
  const std::string sign = digits.front() == '-' ? "-" : "";
  digits.erase(0, sign.size());
  const long leading = place + static_cast<long>(digits.size()) - 1;
  if (digits == "0" && place < 0) return "0." + std::string(-place, '0');
  if (place > 0 || leading < least_plain_place) {
    return fmt::format("{}{}{}{}e{}", sign, digits[0], digits.size() > 1 ? "." : "", digits.substr(1),
                       leading);
  }
  if (leading < 0) digits.insert(0, -leading, '0');
  if (place < 0) digits.insert(digits.size() + place, ".");
  return sign + digits;
}

std::string raw_text(const Mpfr& x, double digits) {
  if (!isfinite(x)) return isnan(x) ? "nan" : x < 0 ? "-inf" : "inf";
  if (x == 0) return "0";
  const auto count = static_cast<std::size_t>(digits) + 2;
  std::string text(count + 2, '\0');
  mpfr_exp_t exponent = 0;
  mpfr_get_str(text.data(), &exponent, 10, count, x.backend().data(), MPFR_RNDN);
  return notation(text.substr(0, text.find('\0')), exponent - static_cast<long>(count));
}

Magnitude allowed_error(const Reading& reading, const Output& output, int digits) {
  const double leading = std::floor((reading.size - size_rounding).log10);
  const Magnitude first_place{output.counts_places ? std::max(leading, -1.0) : leading};
  return first_place + error_share + Digits{1} - Digits{static_cast<double>(digits)};
}

Result rounded_result(const Complex<Mpfr>& value, const Reading& reading, const Output& output,
                      std::optional<int> wanted, Digits arithmetic_digits) {
  const PrecisionScope scope(static_cast<int>(arithmetic_digits.count) + scaling_guard_digits);
  Result result{output.name, {}, 0, error_text(reading.error), {raw_text(value.re, arithmetic_digits.count)}};
  if (output.complex) result.raw.imag = raw_text(value.im, arithmetic_digits.count);
  if (!(reading.error < Magnitude::infinite())) return result;
  if (is_zero(value) && reading.error == Magnitude::zero()) {
    result.value = result.raw;
    result.digits = wanted.value_or(static_cast<int>(arithmetic_digits.count));
    return result;
  }
  if (is_zero(value) && !output.counts_places) return result;

  const bool counts_places = output.counts_places && extent(value) < 1;
  const long leading = counts_places ? -1 : leading_place(extent(value));
  long place = static_cast<long>(std::ceil((reading.error - error_share).log10));
  if (wanted) place = std::max(place, leading + 1 - *wanted);
  if (place > leading) return result;
  result.digits = static_cast<int>(leading + 1 - place);
  // Rounding up to a power of ten would show one digit more.
  if (!output.complex && !counts_places && Multiple(value.re, place).length() > result.digits) ++place;
  const Multiple re(value.re, place);
  const Multiple im(value.im, place);
  result.value = {notation(re.digits, place)};
  if (output.complex) result.value->imag = notation(im.digits, place);
  const Magnitude miss{add_magnitudes(2 * re.miss.log10, 2 * im.miss.log10) / 2};
  result.error = error_text(sum_of(reading.error, miss));
  return result;
}

}  // namespace confinv::detail
