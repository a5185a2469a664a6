#pragma once

#include <confinv/report.hpp>

#include <optional>
#include <string>
#include <string_view>

// Exact comparison of numbers in decimal notation. A place is a power of ten: the 5 of 1.25 is at place −2.
namespace confinv::verify {

/// A decimal number as other programs print it (1.5D-3, 1.5*^-3, +.5, a Unicode minus) in the notation of
/// `Decimal`, with the same digits. Absent for anything else, "nan" and "inf" included.
std::optional<std::string> plain_decimal(std::string_view text);

/// How digits are counted.
enum class Counting {
  significant,
  places_below_one,  ///< for a quantity that may be zero: decimal places where it is below 1
};

/// The way in which `Result::digits` counts for results of this name.
Counting counting_for(std::string_view result_name);

/// How many leading digits of `value` are right, given a reference that is within one unit of its last place.
/// All that both show are right if the two are within one unit of the last of them. Otherwise a digit is
/// right if the texts are the same up to it, or the difference is at most half a unit of its place: so the
/// next digit is always one that differs. It is 0 if either is no number.
int agreeing_digits(const Decimal& value, const Decimal& reference,
                    Counting counting = Counting::significant);
int agreeing_digits(std::string_view value, std::string_view reference);

/// log₁₀(|value − exact| / |exact|), at any size; NaN if either is no number.
double log10_relative_error(std::string_view value, std::string_view exact);

/// The places of a number's digits. For a complex number, the highest and lowest of either part.
struct Places {
  std::optional<long> first{};  ///< of the first digit that is not 0
  long last = 0;                ///< of the last digit written

  /// The place of the digit that counts as the first.
  [[nodiscard]] long leading(Counting counting = Counting::significant) const;
  /// The digits from that one down to `place`; at least 0.
  [[nodiscard]] int digits_to(long place, Counting counting = Counting::significant) const;
  [[nodiscard]] int digits(Counting counting = Counting::significant) const {
    return digits_to(last, counting);
  }
};

// The functions below throw ParseError for a text that is no decimal number.

Places places_of(const Decimal& number);

/// The place of the last digit that `agreeing_digits` counts.
long agreeing_place(const Decimal& value, const Decimal& reference);

/// Whether each part is within `tolerance` of some number that the reference may stand for.
bool within(const Decimal& value, const Decimal& reference, std::string_view tolerance);

/// The numbers whose parts are within `radius` of those of `centre`.
Enclosure around(const Decimal& centre, std::string_view radius);

/// Whether some number lies in both. It is false if the bounds of either are in the wrong order.
bool overlap(const Enclosure& a, const Enclosure& b);

/// The same number, with zeros appended down to `place`.
Decimal padded(const Decimal& number, long place);

/// The text with the digit at `place` in square brackets, as 1.2[5]07, and at most three digits after it.
std::string mark_place(const Decimal& number, long place);

/// "1.25" or "0.5-0.25i".
std::string to_string(const Decimal& number);

}  // namespace confinv::verify
