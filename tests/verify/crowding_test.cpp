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
  const verify::CrowdingStudy study =
      studies::crowding({.precisions = {"double", "quad"}, .digits = 8, .settings = {.route = Route::disk}});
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
  CHECK(in_double["strip-iteration"]["at-least"].text == "true");
  for (const char* label : {"double: iteration", "double: direct", "double: strip-iteration", "32 exp("})
    CHECK_THAT(scratch.read("a.svg"), has(label));
}

TEST_CASE("The iteration keeps the digits of the direct method in longer arithmetic", "[slow]") {
  // No sample keeps 40 digits, so no threshold is searched for.
  const verify::CrowdingStudy study = studies::crowding({.precisions = {"dd", "quad", "30"},
                                                         .digits = 40,
                                                         .iteration = true,
                                                         .step = 32,
                                                         .settings = {.route = Route::disk}});
  for (const verify::PrecisionCrowding& each : study.precisions) {
    CAPTURE(each.precision.name());
    const verify::CrowdingSample& sample = each.iteration.value().samples.at(1);
    CHECK(sample.kept > each.direct.samples.at(1).kept - 1);
    CHECK((sample.claimed >= 7 && sample.claimed <= sample.kept));
    CHECK(std::abs(each.disk_limit.value() - each.predicted_limit) < 2);
  }
}

TEST_CASE("The disk loses its last digit near the predicted ratio, where the strip holds") {
  const verify::CrowdingStudy study = studies::crowding({.precisions = {"double"}, .digits = 8, .step = 8});
  const verify::PrecisionCrowding& each = study.precisions.at(0);
  CHECK(std::abs(8 * std::exp(-pi * each.predicted_limit / 2) / 1e-16 - 1) < 1e-9);
  const double limit = each.disk_limit.value();
  CHECK(std::abs(limit - each.predicted_limit) < 2);
  CHECK(each.strip_at_limit.value().ratio == limit);
  CHECK(each.strip_at_limit->kept > 11);
  CHECK(each.strip.value().threshold == 1000);
  for (const verify::CrowdingSample& sample : each.strip->samples) {
    CAPTURE(sample.ratio);
    CHECK(sample.claimed <= sample.kept + 1);
  }

  const int needed = studies::strip_digits_needed(study, 300).value();
  CHECK(needed < 20);
  const Modulus rectangle{"polygon:0,1,1+300i,300i", {0, 1, "1+300i", "300i"}};
  const Settings advised{.digits = 8, .precision = Precision(needed), .route = Route::strip};
  CHECK(compute({rectangle, advised}).results.at(0).digits == 8);
}

TEST_CASE("crowding sweeps the routes that are named, in every view") {
  const Scratch scratch;
  const std::string command = "confinv crowding --precision double --digits 6 --step 12 ";
  const auto swept = [&](const std::string& route) {
    const std::string out = expect(0, scratch, command + "--format json --route " + route).out;
    return verify::parse_json(out, "output")["precisions"].items.at(0);
  };
  const verify::Json disk = swept("disk");
  CHECK((disk.has("direct") && disk.has("disk-limit") && !disk.has("strip") && !disk.has("strip-at-limit")));
  const verify::Json strip = swept("strip");
  CHECK((strip.has("strip") && !strip.has("direct") && !strip.has("disk-limit")));
  CHECK(std::stod(strip["strip-at-limit"]["r"].text) == std::stod(strip["predicted-limit"].text));

  const std::string csv = expect(0, scratch, command + "--route strip,disk --format csv --plot a.svg").out;
  CHECK(lines_of(csv).at(0) ==
        "precision,route,r,kept,claimed,log10_gap,threshold,rounding_threshold,"
        "at_least,disk_limit,predicted_limit,strip_kept,strip_claimed");
  for (const char* row : {"\ndouble,direct,12,", "\ndouble,strip,1000,"}) CHECK_THAT(csv, has(row));
  CHECK_THAT(scratch.read("a.svg"), has("last digit, r = " + disk["disk-limit"].text));
  for (const char* label : {"predicted, r = 24.8", "the strip keeps"})
    CHECK_THAT(scratch.read("a.svg"), has(label));
}

TEST_CASE("crowding refuses bad options before it starts") {
  for (const std::string words : {"--ratio 0", "--ratio i", "--step 0", "--precision 5000", "--method guess",
                                  "--route disk,ring", "--plot a.png"})
    CHECK_THAT(expect(2, Scratch(), "confinv crowding " + words).err, has(words.substr(0, words.find(' '))));
}

}  // namespace
}  // namespace confinv::test
