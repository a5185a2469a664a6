#include "support/catch.hpp"

#include <confinv/detail/premap/premap.hpp>

namespace confinv::detail {
namespace {

TEST_CASE("a premap carries a point, a tiny offset and the derivative, there and back") {
  const Premap<double> premap{{Root<double>{{0.25, 0}, -1}, Inversion<double>{{-1, 0.5}}}};
  const auto plain = [](std::complex<double> z) {
    return 1.0 / (std::sqrt(0.25 - z) - std::complex(-1.0, 0.5));
  };
  const std::complex<double> z{-0.5, 0.75};
  const std::complex<double> derivative = plain(z) * plain(z) / (2.0 * std::sqrt(0.25 - z));
  const Point offset{3e-60, -4e-60};

  const Carried<double> image = premap.forward({{z.real(), z.imag()}, offset});
  CHECK(std::abs(to_std(image.base) - plain(z)) < 1e-15);
  CHECK(std::abs(to_std(image.derivative) - derivative) < 1e-15);
  CHECK(std::abs(to_std(image.offset) - derivative * to_std(offset)) < 1e-74);

  const Carried<double> back = premap.backward(image);
  CHECK(std::abs(to_std(back.base) - z) < 4e-15);
  CHECK(abs(back.offset - offset) < 1e-73);
  CHECK(abs(back.derivative - Point{1, 0}) < 4e-15);
}

TEST_CASE("an inversion keeps the digits of a far point") {
  const Carried<double> image = Inversion<double>{}.forward({{1, 0}, {1e90, 0}});
  CHECK(std::abs(image.point().re * 1e90 - 1) < 1e-15);
  CHECK(std::abs(Inversion<double>{}.backward(image).point().re / 1e90 - 1) < 1e-15);
}

}  // namespace
}  // namespace confinv::detail
