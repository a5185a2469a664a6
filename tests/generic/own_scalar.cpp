#include "support/truth.hpp"

#include <confinv/generic.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>

using namespace confinv;
using boost::multiprecision::cpp_bin_float_50;

TEST_CASE("the solver runs in a type that the library does not ship") {
  const Domain half_disk = "polygon:1,ccw(0),-1";
  test::check_holds(compute_in<cpp_bin_float_50>({Radius{half_disk, "i/2"}}).results[0], "3/5", 46);
  test::check_holds(
      compute_in<cpp_bin_float_50>({Radius{half_disk, "i/2"}, {.digits = 6, .solver = Solver::lu}})
          .results[0],
      "3/5", 6);
  test::check_holds(compute_in<cpp_bin_float_50>({Special{SpecialFunction::mu, "sqrt(1/2)"}}).results[0],
                    "pi/2", 47);
}
