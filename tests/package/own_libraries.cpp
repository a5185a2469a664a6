// A program that uses the same inline code as confinv does, compiled in another way.

#include <confinv/confinv.hpp>

#include <qd/dd_real.h>
#include <Eigen/LU>

#include <iostream>

namespace {

/// Makes the compiler emit its own copies of Eigen's allocator and LU, and of QD's arithmetic.
double own_work(double x) {
  const Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(40, 40) * x;
  const dd_real third = dd_real(x) / dd_real(3.0);
  return matrix.partialPivLu().solve(Eigen::VectorXd::Ones(40)).sum() +
         to_double(third * third + third - third);
}

}  // namespace

int main(int argc, char** /*argv*/) {
  using confinv::Solver;
  std::cout << own_work(argc) << '\n';
  // The half-disk has the radius 3/5 at i/2.
  for (const confinv::Settings& settings :
       {confinv::Settings{.digits = 12, .solver = Solver::lu}, confinv::Settings{.digits = 12},
        confinv::Settings{.digits = 20, .solver = Solver::lu}, confinv::Settings{.digits = 27}}) {
    const confinv::Result radius = confinv::conformal_radius("polygon:1,ccw(0),-1", "i/2", settings);
    std::cout << radius << '\n';
    if (!radius.value || radius.value->real != "0.6" + std::string(*settings.digits - 1, '0')) return 1;
  }
}
