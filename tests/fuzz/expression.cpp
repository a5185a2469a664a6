#include "target.hpp"

#include <confinv/number.hpp>

#include <cmath>

void confinv::fuzz::try_input(std::string_view text) {
  const Number number(text);
  const std::complex<double> value = number.to_complex();
  require(!std::isnan(value.real()) && !std::isnan(value.imag()), "a number has a value");
  require(read_back(number).to_complex() == value, "a number's text has the same value");
}
