#pragma once

#include <confinv/detail/scalar/scalar.hpp>

#include <boost/multiprecision/mpfr.hpp>

namespace confinv {

/// MPFR at the calling thread's default precision.
using Mpfr = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<0>,
                                           boost::multiprecision::et_off>;

namespace detail {

/// Sets this thread's MPFR precision for its own lifetime. Within it every new value, copies included,
/// has that precision, whatever its operands have.
class PrecisionScope {
 public:
  explicit PrecisionScope(int digits) {
    Mpfr::thread_default_precision(static_cast<unsigned>(digits));
    Mpfr::thread_default_variable_precision_options(Options::assume_uniform_precision);
  }
  ~PrecisionScope() {
    Mpfr::thread_default_precision(digits_);
    Mpfr::thread_default_variable_precision_options(options_);
  }
  PrecisionScope(const PrecisionScope&) = delete;
  PrecisionScope& operator=(const PrecisionScope&) = delete;

  static int current() { return static_cast<int>(Mpfr::thread_default_precision()); }

 private:
  using Options = boost::multiprecision::variable_precision_options;
  unsigned digits_ = Mpfr::thread_default_precision();
  Options options_ = Mpfr::thread_default_variable_precision_options();
};

template <>
inline int precision_bits<Mpfr>() {
  return static_cast<int>(boost::multiprecision::detail::digits10_2_2(Mpfr::thread_default_precision()));
}

template <>
inline Mpfr pi<Mpfr>() {
  Mpfr value;
  mpfr_const_pi(value.backend().data(), MPFR_RNDN);
  return value;
}

template <>
inline double magnitude<Mpfr>(const Mpfr& x) {
  long exponent = 0;
  const double fraction = mpfr_get_d_2exp(&exponent, x.backend().data(), MPFR_RNDN);
  return std::log10(std::abs(fraction)) +
         (std::isnormal(fraction) ? static_cast<double>(exponent) / bits_per_digit : 0);
}

/// The decimal digits that MPFR needs to carry this many bits.
inline int digits_for_bits(int bits) { return static_cast<int>(std::ceil(bits / bits_per_digit)); }

}  // namespace detail
}  // namespace confinv
