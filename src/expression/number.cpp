#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/errors.hpp>
#include "expression/exact.hpp"

#include <fmt/format.h>

namespace confinv {
namespace {

/// Every digit of a double.
std::string exact_decimal(double x) {
  if (!std::isfinite(x)) throw ParseError(fmt::format("{} is not a finite number", x));
  constexpr int most_digits = 767;
  int exponent = 0;
  std::frexp(x, &exponent);
  return fmt::format("{:.{}g}", x, std::min(most_digits, 56 + std::abs(exponent)));
}

std::string exact_text(std::complex<double> z) {
  if (z.imag() == 0) return exact_decimal(z.real());
  return exact_decimal(z.real()) + (z.imag() < 0 ? "" : "+") + exact_decimal(z.imag()) + "i";
}

}  // namespace

Number::Number() {
  static const Number zero("0");
  expression_ = zero.expression_;
}

Number::Number(std::string_view text) {
  if (detail::trim(text) == "inf") {
    auto expression =
        std::make_shared<detail::Expression>(detail::parse_expression("1/im(1)", detail::Variable::none));
    // No step may refer to the text, which is replaced.
    for (detail::Step& step : expression->steps) {
      if (step.op == detail::Op::literal) step = {};
    }
    expression->text = "inf";
    expression->near = {detail::unbounded, 0};
    expression->infinite = true;
    expression_ = expression;
    return;
  }
  detail::call_in_standard_state([&] {
    auto expression =
        std::make_shared<detail::Expression>(detail::parse_expression(text, detail::Variable::none));
    expression_ = expression;
    const detail::PrecisionScope scope(25);
    expression->near = detail::to_point(detail::evaluate(*this));
  });
}

Number::Number(std::complex<double> value) {
  detail::call_in_standard_state([&] {
    *this = Number(exact_text(value));
    // Evaluation drops a component that is negligible beside the other.
    if (to_complex() == value) return;
    auto expression = std::make_shared<detail::Expression>(*expression_);
    expression->near = {value.real(), value.imag()};
    expression_ = expression;
  });
}

bool Number::is_infinite() const { return expression_->infinite; }

const std::string& Number::text() const { return expression_->text; }

std::complex<double> Number::to_complex() const { return detail::to_std(expression_->near); }

}  // namespace confinv
