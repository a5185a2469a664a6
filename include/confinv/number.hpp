#pragma once

#include <complex>
#include <concepts>
#include <memory>
#include <string>
#include <string_view>

namespace confinv {

namespace detail {
struct Expression;
struct Access;
}  // namespace detail

/// An exact complex number, such as "0.1", "-1+4i", "1-1e-30" or "exp(pi*i/3)". It is kept as an
/// expression and evaluated afresh at each precision. Copies are cheap and may be shared by threads.
class Number {
 public:
  /// Zero.
  Number();
  /// "inf" is the point at infinity. Throws ParseError if any other text is malformed or has no finite value,
  /// and LimitError.
  Number(std::string_view text);
  Number(const char* text) : Number(std::string_view(text)) {}
  Number(const std::string& text) : Number(std::string_view(text)) {}
  template <std::integral I>
  Number(I value) : Number(std::to_string(value)) {}
  /// The binary value, exactly: Number(0.1) is not one tenth, Number("0.1") is.
  explicit Number(std::complex<double> value);
  explicit Number(double value) : Number(std::complex<double>(value)) {}

  /// Text that reads back as the same number.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] std::complex<double> to_complex() const;
  [[nodiscard]] bool is_infinite() const;

 private:
  friend struct detail::Access;
  std::shared_ptr<const detail::Expression> expression_;
};

}  // namespace confinv
