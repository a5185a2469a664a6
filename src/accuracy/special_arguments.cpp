#include <confinv/limits.hpp>
#include "accuracy/special_attempt.hpp"

#include <fmt/format.h>

namespace confinv::detail {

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

}  // namespace confinv::detail
