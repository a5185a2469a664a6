#include "accuracy/special_attempt.hpp"

#include "expression/exact.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {

namespace {

/// The two numbers that decide a special function, each to the current precision: k and k′; the distances of
/// θ₂ from the ends of its range; or else the argument twice. Throws InputError.
std::array<Mpfr, 2> special_arguments(const Special& special) {
  const Number& argument = special.argument;
  const std::string name = to_string(special.function);
  const Mpfr x = evaluate_real(argument, "the argument of " + name);
  const auto require = [&](bool holds, std::string_view range) {
    if (!holds)
      throw InputError(fmt::format("{} needs {}, and {} is not", name, range, in_quotes(argument.text())));
  };
  if (special.function == SpecialFunction::mu || special.function == SpecialFunction::ellipk) {
    const bool is_mu = special.function == SpecialFunction::mu;
    const Mpfr below = evaluate(difference(1, argument)).re;
    const Mpfr above = evaluate(difference(argument, -1)).re;
    require(below > 0 && (is_mu ? x : above) > 0,
            is_mu ? "k strictly between 0 and 1" : "k strictly between -1 and 1");
    const Mpfr complement = sqrt(below * above);
    return {is_mu ? x : complement, complement};
  }
  if (special.function == SpecialFunction::theta2_inverse) {
    std::array gaps{evaluate(difference(argument, "pi/2")).re, evaluate(difference("3*pi/2", argument)).re};
    require(gaps[0] > 0 && gaps[1] > 0, "an angle strictly between pi/2 and 3*pi/2");
    return gaps;
  }
  require(x > 0, "an argument above 0");
  const double decay = special.function == SpecialFunction::mu_inverse ? 1 : std::numbers::pi;
  if (special.function != SpecialFunction::theta2 && x * decay > limits::exponent * std::numbers::ln10) {
    throw LimitError(fmt::format("{} of {} is past the limit of {} on a decimal exponent", name,
                                 in_quotes(argument.text()), limits::exponent));
  }
  return {x, x};
}

}  // namespace

void check_argument(const Special& special) { special_arguments(special); }

Outcome special_attempt(const Special& special, const ScalarType& type) {
  const double digits = type.digits.count;
  const auto in_range = [&](const Mpfr& x) {
    return std::abs(magnitude(x)) < -type.least.log10 - 2 * digits;
  };
  const auto [x, y] = [&] {
    const PrecisionScope scope(static_cast<int>(digits) + 4);
    return special_arguments(special);
  }();
  const auto [value, condition] =
      in_range(x) && in_range(y) ? type.special(special.function, x, y) : std::pair{Mpfr(std::nan("")), 0.0};
  // A mean takes about log₂(digits) steps, and each rounds.
  const Magnitude size{magnitude(value)};
  const Magnitude error = size - type.digits + Digits{std::log10(8 + std::log2(digits) + 2 * condition)};
  Outcome outcome{{in_range(value) ? Reading{to_double(value), size, error, Magnitude{0}, Magnitude::zero()}
                                   : Reading{}}};
  const PrecisionScope scope(static_cast<int>(digits) + 5);
  outcome.values.push_back({to_mpfr(value), Mpfr(0)});
  return outcome;
}

}  // namespace confinv::detail
