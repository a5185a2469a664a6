#include "formats/io/report.hpp"

#include "support/catch.hpp"

#include <nlohmann/json.hpp>

namespace confinv::io {
namespace {

// Made-up results: only their form matters here.
const Result complex_result{"map", Decimal{"0.50", "-0.25"}, 2, "4e-3", {"0.501", "-0.249"}};
const Result unknown_result{"derivative", std::nullopt, 0, "inf", {"nan", "nan"}};

Report awkward_report() {
  return {.results = {complex_result, unknown_result},
          .precision = "dd",
          .solver = "fmm",
          .nodes = 64,
          .shortfall = "no digit holds",
          .notes = {"a \"note\", with \\ and \t"}};
}

Quantity one_point() { return Map{.domain = "disk", .points = {"-1/2+i/4"}, .derivative = true}; }

TEST_CASE("JSON carries complex and unknown values, notes and the shortfall") {
  using nlohmann::json;
  const json report = json::parse(to_json(awkward_report(), one_point()));
  CHECK(report["notes"] == json(awkward_report().notes));
  CHECK(report["shortfall"] == "no digit holds");
  CHECK(report["results"] == json::parse(R"([
    {"name": "map", "point": "-1/2+i/4", "value": ["0.50", "-0.25"], "digits": 2, "error": "4e-3",
     "raw": ["0.501", "-0.249"]},
    {"name": "derivative", "point": "-1/2+i/4", "value": null, "digits": 0, "error": "inf",
     "raw": ["nan", "nan"]}])"));
}

TEST_CASE("Text and CSV show no unrounded number as a value") {
  CHECK(to_text(awkward_report(), one_point())
            .starts_with("name        point     value       digits  error\n"
                         "map         -1/2+i/4  0.50-0.25i       2  4e-3\n"
                         "derivative  -1/2+i/4  unknown          0  inf\n"));
  const std::string csv = to_csv(awkward_report(), one_point());
  CHECK_THAT(csv, Catch::Matchers::Matches("name,point,side,value,value_im,digits,error,raw,raw_im,.*\n"
                                           R"(map,\(-1/2\+i/4\),,0.50,-0.25,2,4e-3,0.501,-0.249,dd,fmm,64,.*)"
                                           "\nderivative,[^,]*,,,,0,inf,nan,nan,.*,no digit holds\n"));
}

}  // namespace
}  // namespace confinv::io
