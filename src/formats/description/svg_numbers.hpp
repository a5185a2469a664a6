#pragma once

#include <boost/multiprecision/gmp.hpp>

#include <cstdio>
#include <string>
#include <string_view>

namespace confinv::svg {

using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// A decimal, or "(P/Q)" where there is none. It reads back as an expression, and through `Scanner`.
std::string text_of(const Rational& value);

/// The complex number x + iy.
struct Pair {
  Rational x{};
  Rational y{};

  bool operator==(const Pair&) const = default;
  Pair operator+(const Pair& other) const { return {x + other.x, y + other.y}; }
  Pair operator-(const Pair& other) const { return {x - other.x, y - other.y}; }
  Pair operator*(const Pair& other) const { return {x * other.x - y * other.y, x * other.y + y * other.x}; }

  [[nodiscard]] std::string expression() const;
  /// Throws LimitError if sums and products have made a numerator or a denominator too long.
  void check_length() const;
};

/// Reads the numbers and letters of path data, lists of points and lists of transforms.
class Scanner {
 public:
  static constexpr int end = EOF;

  /// Messages call the text `what`.
  Scanner(std::string_view text, std::string_view what) : text_(text), what_(what) {}

  /// The next character that is no blank and no comma.
  int peek();
  char take() { return text_[at_++]; }
  /// The letters that follow at once.
  std::string_view word();
  /// A decimal, or a fraction "(P/Q)".
  Rational number();
  Pair pair() { return {number(), number()}; }

  /// Throws ParseError.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  [[nodiscard]] int current() const {
    return at_ < text_.size() ? static_cast<unsigned char>(text_[at_]) : end;
  }
  std::string_view run_of_digits();
  bool take_sign();
  Rational decimal();

  std::string_view text_;
  std::string_view what_;
  std::size_t at_ = 0;
};

}  // namespace confinv::svg
