#include "crowding/crowding.hpp"
#include "verify/support.hpp"

#include <confinv/invariants.hpp>

#include <cmath>
#include <numbers>

namespace confinv::test {
namespace {

using std::numbers::pi;

/// θ₂ rounds to 3π/2, which lies between 4 and 8, once 32·exp(−πr) is half a unit in the last place.
double rounding_ratio(int bits) { return std::log(std::ldexp(32.0, bits - 2)) / pi; }

TEST_CASE("The measured thresholds and decay are those of theory", "[slow]") {
  const verify::CrowdingStudy study = studies::crowding({.precisions = {"double", "quad"}, .digits = 8});
  const std::array bits{53, 113};
  for (std::size_t k = 0; k < bits.size(); ++k) {
    const verify::PrecisionCrowding& each = study.precisions.at(k);
    CHECK(each.rounding_threshold == std::ceil(100 * rounding_ratio(bits[k])) / 100);
    CHECK(std::abs(each.decay.value().rate - verify::exact_decay().rate) < 1e-3);
    // Seen from the rectangle's centre, corners crowd as exp(−πr/2).
    CHECK(std::abs(each.direct.kept.value().rate - verify::exact_decay().rate / 2) < 0.1);
    CHECK(each.direct.threshold.value() > each.angle.threshold.value_or(0));
    for (const verify::CrowdingSample& sample : each.direct.samples) {
      CAPTURE(sample.ratio);
      CHECK(sample.claimed <= sample.kept + 1);
      if (sample.ratio < *each.direct.threshold) CHECK(sample.kept >= study.digits);
    }
  }

  // Far past both sweeps, the precision that the study advises is enough, and 15 digits fewer are not.
  const auto digits_in = [](int precision) {
    const Modulus strip{"polygon:0,1,1+70i,70i", {0, 1, "1+70i", "70i"}};
    return compute({strip, {.digits = 8, .precision = Precision(precision)}}).results.at(0).digits;
  };
  const int needed = studies::digits_needed(study, 70).value();
  CHECK(digits_in(needed) == 8);
  CHECK(digits_in(needed - 15) < 8);
}

TEST_CASE("crowding sweeps the iteration on request, and draws", "[slow]") {
  const Scratch scratch;
  const Outcome outcome = expect(0, scratch,
                                 "confinv crowding --precision double --method iteration --step 6 --digits 6 "
                                 "--format json --plot a.svg");
  const verify::Json in_double = verify::parse_json(outcome.out, "output")["precisions"].items.at(0);
  CHECK(in_double["rounding-threshold"].text == "12.36");
  CHECK(std::stod(in_double["iteration"]["threshold"].text) > 5);  // the paper's Q3 has modulus 4.99
  for (const char* label : {"double: iteration", "double: direct", "32 exp("})
    CHECK_THAT(scratch.read("a.svg"), has(label));
}

TEST_CASE("crowding refuses bad options before it starts") {
  for (const std::string words :
       {"--ratio 0", "--ratio i", "--step 0", "--precision 5000", "--method guess", "--plot a.png"})
    CHECK_THAT(expect(2, Scratch(), "confinv crowding " + words).err, has(words.substr(0, words.find(' '))));
}

}  // namespace
}  // namespace confinv::test
