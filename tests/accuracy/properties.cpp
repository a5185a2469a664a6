#include "support/truth.hpp"

#include <random>

using namespace confinv;
using namespace confinv::test;

namespace {

/// A star-shaped domain round 0, with straight and curved sides, that can be moved and reversed exactly.
class RandomDomain {
 public:
  explicit RandomDomain(unsigned seed) : random_(seed) {
    const unsigned count = 4 + random_() % 2;
    std::vector<std::complex<double>> corners;
    for (unsigned k = 0; k < count; ++k)
      corners.push_back(std::polar(draw(0.5, 1.3), 2 * std::numbers::pi * (k + draw(-0.2, 0.2)) / count));
    for (unsigned k = 0; k < count; ++k) {
      vertices_.push_back(spelled(corners[k]));
      const std::complex<double> bulge{0.5, draw(-0.1, 0.1)};
      bulges_.push_back(
          random_() % 2 == 0 ? "" : spelled(corners[k] + (corners[(k + 1) % count] - corners[k]) * bulge));
    }
    point_ = vertices_[0] + "*0.9";
  }

  /// Every kind of invariant, after z ↦ move(z), where `move` is a format.
  [[nodiscard]] std::vector<Quantity> quantities(const std::string& move = "{}",
                                                 bool reversed = false) const {
    const auto at = [&](const std::string& z) { return fmt::format(fmt::runtime(move), z); };
    std::string text;
    for (std::size_t n = 0; n < vertices_.size(); ++n) {
      const std::size_t k = reversed ? vertices_.size() - 1 - n : n;
      const std::string side = bulges_[k].empty() ? "" : ",via(" + at(bulges_[k]) + ")";
      text +=
          reversed ? "," + at(vertices_[(k + 1) % vertices_.size()]) + side : "," + at(vertices_[k]) + side;
    }
    const Domain domain = "polygon:" + text.substr(1);
    return {Hyperbolic{domain, at("0.1i"), {at(point_)}},
            Harmonic{domain, {at(point_)}, {}, Arc{at(vertices_[1]), at(vertices_[2])}},
            Modulus{domain, {at(vertices_[0]), at(vertices_[1]), at(vertices_[2]), at(vertices_[3])}},
            Radius{domain, at(point_)}, Radius{domain}};
  }

 private:
  double draw(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() % 1000) / 1000;
  }
  static std::string spelled(std::complex<double> z) {
    return fmt::format("({:.3f}{:+.3f}i)", z.real(), z.imag());
  }

  std::mt19937 random_;
  std::vector<std::string> vertices_;
  std::vector<std::string> bulges_;
  std::string point_;
};

}  // namespace

TEST_CASE("invariants do not depend on similarity, orientation or the auxiliary point") {
  const unsigned seed = GENERATE(1U, 2U, 3U);
  const RandomDomain domain(seed);
  const Settings settings{.digits = 10};
  const std::vector<Quantity> plain = domain.quantities();
  const std::vector<Quantity> moved = domain.quantities("1000-7i+3*exp(2i)*{}");
  const std::vector<Quantity> reversed = domain.quantities("{}", true);
  for (std::size_t k = 0; k < plain.size(); ++k) {
    CAPTURE(seed, k);
    const Result result = results(plain[k], settings)[0];
    check_overlap(result, results(reversed[k], settings)[0]);
    check_overlap(result, results(plain[k], {.digits = 10, .centre = "-0.1-0.05i"})[0]);
    const std::string factor = std::holds_alternative<Radius>(plain[k]) ? "3*" : "";
    check_holds(results(moved[k], {.digits = 8})[0], factor + result.raw.real, 8);
  }
}

TEST_CASE("the estimate covers the true error across a sweep of tolerances", "[slow]") {
  const unsigned seed = GENERATE(4U, 5U, 6U);
  for (const Quantity& quantity : RandomDomain(seed).quantities()) {
    // A value of our own, from other meshes and another centre, with more digits than any below.
    const Number reference = number(results(quantity, {.digits = 21, .centre = "0.05"})[0].raw);
    for (const int digits : {1, 2, 4, 7, 10, 13, 17}) {
      CAPTURE(seed, quantity.index(), digits);
      check_holds(results(quantity, {.digits = digits})[0], reference, digits);
    }
    check_holds(results(quantity, {.precision = "double"})[0], reference, 9);
    check_holds(compute({quantity, {.nodes = 400}}).results[0], reference, 0);
  }
}
