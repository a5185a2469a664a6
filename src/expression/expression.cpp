#include "expression/expression.hpp"
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <charconv>
#include <optional>

namespace confinv::detail {
namespace {

using Id = std::uint32_t;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

/// Writes the steps, and spells out the functions that are not steps themselves.
class Builder {
 public:
  explicit Builder(Expression& expression) : expression_(expression) {}

  Id leaf(Op op, std::size_t place = 0, std::size_t length = 0) {
    return push({op, op == Op::t, static_cast<Id>(place), static_cast<Id>(length)});
  }
  Id apply(Op op, Id a) { return apply(op, a, a); }
  Id apply(Op op, Id a, Id b) {
    return push({op, expression_.steps[a].varies || expression_.steps[b].varies, a, b});
  }

  Id power(Id base, Id exponent) {
    const std::optional<long> whole = integer_at(exponent);
    if (!whole) return apply(Op::exp, apply(Op::multiply, exponent, apply(Op::log, base)));
    std::optional<Id> product;
    for (long rest = std::abs(*whole); rest > 0; rest /= 2) {
      if (rest % 2 == 1) product = product ? apply(Op::multiply, *product, base) : base;
      if (rest > 1) base = apply(Op::multiply, base, base);
    }
    // The last step must be the value, so x¹ is 1·x.
    return product ? apply(*whole < 0 ? Op::divide : Op::multiply, one(), *product) : one();
  }

  std::optional<Id> function(std::string_view name, Id x) {
    using Named = std::pair<std::string_view, Op>;
    for (const auto& [known, op] :
         {Named{"sqrt", Op::sqrt}, Named{"exp", Op::exp}, Named{"log", Op::log}, Named{"sin", Op::sin},
          Named{"cos", Op::cos}, Named{"conj", Op::conj}, Named{"re", Op::re}, Named{"im", Op::im}}) {
      if (name == known) return apply(op, x);
    }
    if (name == "abs") return apply(Op::sqrt, apply(Op::re, apply(Op::multiply, x, apply(Op::conj, x))));
    if (name == "arg") return apply(Op::im, apply(Op::log, x));
    if (name == "tan") return tan(x);
    if (name == "sinh") return over_i(apply(Op::sin, by_i(x)));
    if (name == "cosh") return apply(Op::cos, by_i(x));
    if (name == "tanh") return over_i(tan(by_i(x)));
    if (name == "asinh") return asinh(x);
    if (name == "asin") return over_i(asinh(by_i(x)));
    if (name == "acos")
      return over_i(apply(Op::log, apply(Op::add, x, by_i(root_of_one_plus_square(by_i(x))))));
    if (name == "acosh") return acosh(x);
    if (name == "atanh") return atanh(x);
    if (name == "atan") return over_i(atanh(by_i(x)));
    return std::nullopt;
  }

  Id by_i(Id x) { return apply(Op::multiply, x, leaf(Op::i)); }

 private:
  Id push(const Step& step) {
    if (expression_.steps.size() >= limits::operations) {
      throw LimitError(fmt::format("{} is past the limit of {} operations in an expression",
                                   in_quotes(expression_.text), limits::operations));
    }
    expression_.steps.push_back(step);
    return static_cast<Id>(expression_.steps.size() - 1);
  }

  [[nodiscard]] std::optional<long> integer_at(Id id) const {
    const bool negated = expression_.steps[id].op == Op::negate;
    const Step& step = expression_.steps[negated ? expression_.steps[id].left : id];
    if (step.op != Op::literal) return std::nullopt;
    const char* first = expression_.text.data() + step.left;
    int value = 0;
    const auto [end, fault] = std::from_chars(first, first + step.right, value);
    if (fault != std::errc() || end != first + step.right) return std::nullopt;
    return negated ? -value : value;
  }

  Id one() { return leaf(Op::one); }
  Id over_i(Id x) { return apply(Op::negate, by_i(x)); }
  Id of_sum(Op outer, Id a, Op sign, Id b) { return apply(outer, apply(sign, a, b)); }
  Id root_of_one_plus_square(Id x) { return of_sum(Op::sqrt, apply(Op::multiply, x, x), Op::add, one()); }
  Id asinh(Id x) { return of_sum(Op::log, x, Op::add, root_of_one_plus_square(x)); }

  Id tan(Id x) {
    const Id sine = apply(Op::sin, x);
    return apply(Op::divide, sine, apply(Op::cos, x));
  }

  Id acosh(Id x) {
    const Id above = of_sum(Op::sqrt, x, Op::add, one());
    return of_sum(Op::log, x, Op::add, apply(Op::multiply, above, of_sum(Op::sqrt, x, Op::subtract, one())));
  }

  Id atanh(Id x) {
    const Id unit = one();
    const Id above = of_sum(Op::log, unit, Op::add, x);
    const Id twice = apply(Op::subtract, above, of_sum(Op::log, unit, Op::subtract, x));
    return apply(Op::divide, twice, apply(Op::add, unit, unit));
  }

  Expression& expression_;
};

/// Recursive descent. A power binds tighter than a sign before it, and groups to the right.
class Parser {
 public:
  Parser(Expression& expression, Variable variable)
      : text_(expression.text), variable_(variable), build_(expression) {
    sum();
    if (peek() == ')') fail("a \")\" closes nothing");
    if (at_ < text_.size()) fail("an operator such as + or * is missing");
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw ParseError(fmt::format("cannot read {}: {} at character {}", in_quotes(text_), cause, at_ + 1));
  }

  [[nodiscard]] char char_at(std::size_t place) const { return place < text_.size() ? text_[place] : '\0'; }

  char peek() {
    while (char_at(at_) == ' ' || char_at(at_) == '\t') ++at_;
    return char_at(at_);
  }

  bool take(std::string_view token) {
    peek();
    const bool found = text_.substr(at_).starts_with(token);
    if (found) at_ += token.size();
    return found;
  }

  bool take_minus() { return take("-") || take("−"); }

  Id sum() {
    for (Id value = product();;) {
      const bool plus = take("+");
      if (!plus && !take_minus()) return value;
      value = build_.apply(plus ? Op::add : Op::subtract, value, product());
    }
  }

  Id product() {
    for (Id value = signed_power();;) {
      const bool times = take("*");
      if (!times && !take("/")) return value;
      value = build_.apply(times ? Op::multiply : Op::divide, value, signed_power());
    }
  }

  Id signed_power() {
    if (depth_++ > limits::nesting) {
      throw LimitError(
          fmt::format("{} is past the limit of {} levels of nesting", in_quotes(text_), limits::nesting));
    }
    Id value = 0;
    if (take_minus()) {
      value = build_.apply(Op::negate, signed_power());
    } else if (take("+")) {
      value = signed_power();
    } else {
      value = atom();
      if (take("^") || take("**")) value = build_.power(value, signed_power());
    }
    --depth_;
    return value;
  }

  Id bracketed() {
    const Id value = sum();
    if (!take(")")) fail("a \")\" is missing");
    return value;
  }

  Id atom() {
    if (take("(")) return bracketed();
    if (is_digit(peek()) || (peek() == '.' && is_digit(char_at(at_ + 1)))) return literal();
    if (!is_letter(peek())) fail("a number, a name or \"(\" is expected");
    const std::size_t start = at_;
    while (is_letter(char_at(at_)) || is_digit(char_at(at_))) ++at_;
    const std::string_view name = text_.substr(start, at_ - start);
    if (name == "i" || name == "j") return build_.leaf(Op::i);
    if (name == "pi") return build_.leaf(Op::pi);
    if (name == "e") return build_.apply(Op::exp, build_.leaf(Op::one));
    if (name == "t" && variable_ == Variable::t) return build_.leaf(Op::t);
    const bool called = take("(");
    if (const auto value = called ? build_.function(name, bracketed()) : std::nullopt) return *value;
    at_ = start;
    fail(fmt::format("there is no {} {}", called ? "function" : "constant", in_quotes(name)));
  }

  void skip_digits() {
    while (is_digit(char_at(at_))) ++at_;
  }

  Id literal() {
    const std::size_t start = at_;
    skip_digits();
    if (char_at(at_) == '.') ++at_;
    skip_digits();
    const std::size_t digits = at_ + (char_at(at_ + 1) == '-' || char_at(at_ + 1) == '+' ? 2 : 1);
    if ((char_at(at_) == 'e' || char_at(at_) == 'E') && is_digit(char_at(digits))) {
      at_ = digits;
      skip_digits();
    }
    const Id value = build_.leaf(Op::literal, start, at_ - start);
    if ((char_at(at_) != 'i' && char_at(at_) != 'j') || is_letter(char_at(at_ + 1))) return value;
    ++at_;
    return build_.by_i(value);
  }

  std::string_view text_;
  Variable variable_;
  Builder build_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace

Expression parse_expression(std::string_view text, Variable variable) {
  if (text.size() > limits::file_bytes)
    throw LimitError("an expression is past the limit on the size of a file");
  Expression expression{std::string(text), {}, {}};
  const Parser parser(expression, variable);
  return expression;
}

}  // namespace confinv::detail
