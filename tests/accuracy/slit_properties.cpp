// Random slits and notches in random polygons, inside and outside.

#include "support/truth.hpp"

#include <fmt/ranges.h>

#include <random>

namespace confinv::test {
namespace {

/// A polygon round 0 whose sides carry slits, notches and slots, all of which reach into the domain.
class SlitPolygon {
 public:
  explicit SlitPolygon(unsigned seed) : random_(seed), exterior_(seed % 3 == 2) {
    const unsigned count = 3 + random_() % 2;
    std::vector<std::complex<double>> corners;
    for (unsigned k = 0; k < count; ++k)
      corners.push_back(std::polar(draw(0.85, 1.15), 2 * std::numbers::pi * (k + draw(-0.1, 0.1)) / count));
    for (unsigned k = 0; k < count; ++k) {
      vertices_.push_back(text_of(corners[k]));
      if (k < 2) add_cut(corners[k], corners[k + 1], (2 * seed + k) % 5);
    }
    point_ = text_of(std::polar(exterior_ ? draw(2, 3) : draw(0, 0.05), draw(0, 7)));
  }

  /// The measure of each side, after z ↦ move(z), where `move` is a format for a Möbius map.
  [[nodiscard]] Harmonic measures(const std::string& move = "{}") const {
    const auto at = [&](const std::string& z) { return fmt::format(fmt::runtime(move), z); };
    std::vector<std::string> items;
    for (std::size_t k = 0; k < vertices_.size(); ++k) {
      const std::string middle =
          fmt::format("(({}+{})/2)", vertices_[k], vertices_[(k + 1) % vertices_.size()]);
      items.push_back(fmt::format("{},via({})", at(vertices_[k]), at(middle)));
    }
    return {.domain = fmt::format("polygon:{}", fmt::join(items, ",")),
            .at = {at(point_)},
            .exterior = exterior_};
  }

  /// To a point just beyond the end of the first cut.
  [[nodiscard]] Hyperbolic distance(const std::string& move = "{}") const {
    const Harmonic moved = measures(move);
    return {moved.domain, moved.at[0], {fmt::format(fmt::runtime(move), beyond_)}, false, exterior_};
  }

 private:
  double draw(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() % 1000) / 1000;
  }
  static std::string text_of(std::complex<double> z) {
    return fmt::format("({:.3f}{:+.3f}i)", z.real(), z.imag());
  }
  static std::string plus(const std::string& a, const std::string& b) { return fmt::format("({}+{})", a, b); }

  void add_cut(std::complex<double> from, std::complex<double> to, unsigned kind) {
    const std::string side = fmt::format("({}-{})", text_of(to), text_of(from));
    const std::string base = plus(text_of(from), fmt::format("{:.2f}*{}", draw(0.4, 0.6), side));
    const double inward = exterior_ ? -1 : 1;
    const double length = draw(0.08, 0.15);
    const std::complex<double> stem =
        (to - from) / std::abs(to - from) * std::polar(length, inward * draw(1, 2.1));
    const std::string tip = plus(base, text_of(stem));
    const std::string first = plus(tip, text_of(stem * std::polar(0.5, inward * draw(0.5, 1.5))));
    const std::string second = plus(tip, text_of(stem * std::polar(0.4, -inward * draw(0.5, 1.5))));
    const std::string gap = fmt::format("1e-{}*{}", 2 + random_() % 7, side);
    const std::vector<std::vector<std::string>> cuts{{base, tip, base},
                                                     {base, tip, first, tip, base},
                                                     {base, tip, first, tip, second, tip, base},
                                                     {base, tip, plus(base, gap)},
                                                     {base, tip, plus(tip, gap), plus(base, gap)}};
    vertices_.insert(vertices_.end(), cuts[kind].begin(), cuts[kind].end());
    if (beyond_.empty()) beyond_ = plus(tip, text_of(stem * 0.3));
  }

  std::mt19937 random_;
  bool exterior_;
  std::vector<std::string> vertices_;
  std::string point_;
  std::string beyond_;
};

TEST_CASE("the measures of all the sides of a slit polygon sum to 1") {
  const unsigned seed = GENERATE(range(0U, 6U));
  CAPTURE(seed);
  const detail::PrecisionScope scope(30);
  Mpfr sum(0);
  Mpfr error(0);
  for (const Result& side : results(SlitPolygon(seed).measures(), {.precision = "double"})) {
    sum += Mpfr(side.raw.real);
    error += Mpfr(side.error);
  }
  CHECK(error < 1e-10);
  CHECK(abs(sum - 1) <= error);
}

TEST_CASE("a Möbius map keeps the invariants of a slit polygon, though it is opened by other maps") {
  const unsigned seed = GENERATE(range(0U, 6U));
  CAPTURE(seed);
  const SlitPolygon polygon(seed);
  const Settings settings{.precision = "double"};
  const std::string move = "1/({}-4-i)";
  const std::vector<Result> here = results(polygon.measures(), settings);
  const std::vector<Result> there = results(polygon.measures(move), settings);
  for (std::size_t k = 0; k < here.size(); ++k) check_overlap(here[k], there[k]);
  check_overlap(results(polygon.distance(), settings)[0], results(polygon.distance(move), settings)[0]);
}

TEST_CASE("the estimate covers the true error on a slit polygon, at every tolerance", "[slow]") {
  const unsigned seed = GENERATE(range(6U, 12U));
  CAPTURE(seed);
  const SlitPolygon polygon(seed);
  // Our own values, far more accurate, and from a Möbius image.
  const std::string move = "1/({}+5i)";
  const std::vector<Result> measures = results(polygon.measures(move), {.digits = 18});
  const Result distance = results(polygon.distance(move), {.digits = 18})[0];
  for (const int digits : {2, 5, 8, 11}) {
    const std::vector<Result> found = results(polygon.measures(), {.digits = digits});
    for (std::size_t k = 0; k < found.size(); ++k) check_holds(found[k], number(measures[k].raw), digits);
    check_holds(results(polygon.distance(), {.digits = digits})[0], number(distance.raw), digits);
  }
}

}  // namespace
}  // namespace confinv::test
