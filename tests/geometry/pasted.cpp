#include "support/errors.hpp"

#include <confinv/confinv.hpp>

namespace confinv::test {
namespace {

TEST_CASE("A list of vertices is read as it is pasted") {
  const std::string list = GENERATE(
      "[0, 2, 2+1i, -0.5+1i]", "[0 2 2+1i -0.5+1i]", "[0; 2; 2 + 1i; -0.5 + 1i]", "[0 0; 2 0; 2 1; -0.5 1]",
      "v = [0 0; 2 0; 2 1; -0.5 1];", "[[0, 0], [2, 0], [2, 1], [-0.5, 1]]",
      "[(0, 0), (2, 0), (2, 1), (-0.5, 1)]", "np.array([0, 2, 2+1j, -0.5+1j])",
      "array([ 0. +0.j,  2. +0.j,  2. +1.j, -0.5+1.j])", "[ 0. +0.j  2. +0.j  2. +1.j -0.5+1.j]",
      "[[ 0.   0. ]\n [ 2.   0. ]\n [ 2.   1. ]\n [-0.5  1. ]]", "(0, 2, 2+1j, -0.5+1j)",
      "{0, 2, 2 + I, -1/2 + I}", "{{0, 0}, {2, 0}, {2, 1}, {-1/2, 1}}");
  CAPTURE(list);
  for (const std::string kind : {"polygon:", "spline:", ""}) {
    const Domain domain = kind + list;
    REQUIRE(domain.sides() == 4);
    CHECK(domain.vertex(3).to_complex() == std::complex(2.0, 1.0));
    CHECK(domain.vertex(4).to_complex() == std::complex(-0.5, 1.0));
    CHECK(Domain(domain.text()).sides() == 4);
  }
}

TEST_CASE("A damaged pasted list is refused, and brackets round an expression are no list") {
  check_throws<ParseError>([] { Domain("polygon:[0, 1, 1+i"); }, {"bracket"});
  check_throws<ParseError>([] { Domain("polygon:[[[0,0],[4,0],[0,4]],[[1,1],[2,1],[1,2]]]"); }, {"rings"});
  CHECK(Domain("polygon:(1+i)/2,(2),3i").sides() == 3);
}

}  // namespace
}  // namespace confinv::test
