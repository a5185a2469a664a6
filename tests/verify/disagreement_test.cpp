#include "cases/case_request.hpp"
#include "check/recompute.hpp"
#include "compare/compare.hpp"
#include "compare/views.hpp"
#include "reference/fill.hpp"
#include "verify/support.hpp"

namespace confinv::test {
namespace {

TEST_CASE("reference writes no value where the closed form and the solver disagree") {
  // The radius at 1/2 is 3/4. This formula is of a point that lies 10⁻⁸ away.
  const verify::Formulas slightly_wrong = [](const Quantity& /*quantity*/, int digits) {
    return verify::closed_form(Radius{"disk", "0.5+1e-8"}, digits);
  };
  std::vector<verify::Json> cases = verify::parse_case_file(R"([
    {"id": "new", "quantity": "radius", "domain": "disk", "args": {"at": 0.5}},
    {"id": "old", "quantity": "radius", "domain": "disk", "args": {"at": 0.5}, "value": "0.75"},
    {"id": "right", "quantity": "radius", "domain": "disk", "args": {"at": "0.5+1e-8"}}])",
                                                            "cases")
                                        .cases;
  std::vector<std::string> complaints;
  const verify::Filler filler{
      verify::question_reader("cases.json", {}), 12, "",
      [&](const std::string& name, const std::string& /*reason*/) { complaints.push_back(name); },
      slightly_wrong};
  verify::Journal journal;
  io::Progress progress(true);
  const verify::FillSummary summary = filler.fill(cases, journal, progress);

  CHECK(summary.worst == studies::Fault::mismatch);
  CHECK(summary.failed == 2);
  CHECK(summary.computed == 1);
  CHECK(complaints == std::vector<std::string>{"new", "old"});
  CHECK_FALSE(cases[0].has("value"));
  CHECK(cases[0]["failure"].text == "the closed form gives 0.749999990000 but the solver 0.750000000000");
  CHECK(cases[1]["value"].text == "0.75");
  CHECK(cases[1].has("failure"));
  CHECK(cases[2]["value"].text == "0.749999990000");
  CHECK_FALSE(cases[2].has("failure"));
}

Radius pentagon_radius(const Number& at = 0) {
  return {independent("5-gon-side-1")["domain"].text.c_str(), at};
}

/// Computes as the library does, but one engine takes a point that lies 10⁻⁶ away.
verify::Computer with_faulty(const std::string& engine) {
  return [engine](const Request& request) {
    const Report report = compute(request);
    return report.engine == engine ? compute({pentagon_radius("1e-6"), request.settings}) : report;
  };
}

TEST_CASE("reference writes no value where the engines disagree") {
  const std::string faulty = GENERATE("bie", "sc");
  const bool prove = GENERATE(false, true);
  CAPTURE(faulty, prove);
  const verify::Question question{{pentagon_radius(), {.digits = 12, .prove = prove}}, "radius"};
  const studies::Reference reference =
      verify::reference_value(question, 12, verify::closed_form, with_faulty(faulty));
  CHECK(reference.fault == studies::Fault::mismatch);
  CHECK_FALSE(reference.value);
  CHECK_FALSE(reference.enclosure);
  CHECK_THAT(reference.failure, has("the engines disagree") && has("bie gives") && has("sc gives"));
}

TEST_CASE("reference writes no proved value that the closed form contradicts") {
  const verify::Formulas slightly_wrong = [](const Quantity& /*quantity*/, int digits) {
    return verify::closed_form(Radius{"disk", "0.5+1e-8"}, digits);
  };
  const verify::Question question{{Radius{"disk", "0.5"}, {.prove = true}}, "radius"};
  const studies::Reference reference = verify::reference_value(question, 12, slightly_wrong, compute);
  CHECK(reference.fault == studies::Fault::mismatch);
  CHECK_FALSE(reference.value);
  CHECK_THAT(reference.failure, has("the proof gives") && has("the closed form gives"));
}

TEST_CASE("verify passes no value on which the engines disagree, whichever of them gave it") {
  const std::string faulty = GENERATE("bie", "sc");
  for (const char* at : {"0", "1e-6"}) {
    CAPTURE(faulty, at);
    const studies::Case given{.request = {pentagon_radius()},
                              .value = compute({pentagon_radius(at)}).results.at(0).value};
    const studies::Grade grade = verify::check_given(given, {}, with_faulty(faulty));
    CHECK(grade.fault == studies::Fault::mismatch);
    CHECK_THAT(grade.detail, has("the engines disagree"));
    CHECK(grade.agreed_digits == 0);
    CHECK(verify::check_given(given, {.grading = true}, with_faulty(faulty)).fault ==
          studies::Fault::mismatch);
  }
}

TEST_CASE("compare fails where the engines disagree beyond their errors, and only there") {
  const auto compared_at = [](int digits) {
    return verify::compare_by(
        with_faulty("sc"), pentagon_radius(),
        {{.digits = digits, .engine = Engine::bie}, {.digits = 12, .engine = Engine::sc}}, {});
  };
  const studies::Comparison close = compared_at(12);
  CHECK(close.fault == studies::Fault::mismatch);
  CHECK_THAT(close.failure, has("radius at 0: the engines disagree"));
  CHECK(verify::parse_json(verify::to_json(close), "output")["failure"].text == close.failure);
  CHECK(compared_at(3).fault == studies::Fault::none);
}

}  // namespace
}  // namespace confinv::test
