#include "cases/case_request.hpp"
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

}  // namespace
}  // namespace confinv::test
