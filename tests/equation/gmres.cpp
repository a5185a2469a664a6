#include "support/catch.hpp"

#include <confinv/detail/bie/equation/gmres.hpp>

#include <cmath>

using namespace confinv::detail;

TEST_CASE("GMRES solves a cyclic system, and owns up to a singular one") {
  constexpr std::size_t size = 5000;
  const auto cyclic = [](double diagonal) {
    return [=](std::span<const double> x, std::span<double> image) {
      for (std::size_t i = 0; i < x.size(); ++i) image[i] = diagonal * x[i] - x[(i + 1) % x.size()];
    };
  };
  std::vector<double> wanted(size);
  std::vector<double> right(size);
  for (std::size_t i = 0; i < size; ++i) wanted[i] = std::sin(static_cast<double>(i * i));
  cyclic(2)(wanted, right);
  const Iterate found = gmres(cyclic(2), right, 1e-13);
  CHECK(found.residual <= 1e-13);
  for (std::size_t i = 0; i < size; i += 97) CHECK(std::abs(found.x[i] - wanted[i]) < 1e-11);

  CHECK_FALSE(gmres(cyclic(1), std::vector<double>(40, 1.0), 1e-13).residual < 0.5);
}
