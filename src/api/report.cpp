#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/report.hpp>

#include <ostream>

namespace confinv {
namespace {

/// Through MPFR, which reads any exponent. Rounding twice is harmless with this many digits between.
double nearest_double(const std::string& text) {
  return detail::in_standard_state([&] {
    const detail::PrecisionScope scope(40);
    Mpfr value;
    mpfr_strtofr(value.backend().data(), text.c_str(), nullptr, 10, MPFR_RNDN);
    return detail::to_double(value);
  });
}

}  // namespace

double Decimal::to_double() const { return nearest_double(real); }

std::complex<double> Decimal::to_complex() const { return {to_double(), imag ? nearest_double(*imag) : 0}; }

std::ostream& operator<<(std::ostream& out, const Result& result) {
  if (!result.value) return out << "unknown";
  const auto& [real, imag] = *result.value;
  return out << (imag ? real + (imag->starts_with('-') ? "" : "+") + *imag + 'i' : real);
}

AccuracyError::AccuracyError(Report report)
    : Error(report.shortfall.value_or("the digits wanted were not reached")),
      report_(std::make_shared<Report>(std::move(report))) {}

}  // namespace confinv
