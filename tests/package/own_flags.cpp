// The templates of the public headers, in a program that is compiled with flags that would ruin them.

#include <confinv/confinv.hpp>
#include <confinv/files.hpp>
#include <confinv/generic.hpp>
#include <confinv/special.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <iostream>

int main() {
  using confinv::DoubleDouble;
  // μ(1/√2) = π/2, and the half-disk has the radius 3/5 at i/2.
  const DoubleDouble half_pi = confinv::mu(confinv::EllipticModulus<DoubleDouble>{0.75, 0.75});
  const DoubleDouble gap = confinv::crowding_gap(DoubleDouble(1));
  if (half_pi.x[0] != gap.x[0] || std::abs(gap.x[1] - 6.123233995736766e-17) > 1e-30) return 1;
  if (abs(confinv::theta2_inverse(confinv::theta2(confinv::Quad(2))) - 2) > 1e-30) return 1;
  const confinv::Request request{confinv::Radius{"polygon:1,ccw(0),-1", "i/2"}, {.digits = 30}};
  for (const confinv::Report& report :
       {confinv::compute_in<DoubleDouble>({request.quantity, {.digits = 28}}),
        confinv::compute_in<boost::multiprecision::cpp_bin_float_50>(request)}) {
    const confinv::Result& radius = report.results[0];
    std::cout << radius << '\n';
    if (radius.digits < 28 || radius.value->real != "0.6" + std::string(radius.digits - 1, '0')) return 1;
  }
  return 0;
}
