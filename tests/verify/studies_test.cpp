#include "verify/support.hpp"

#include <confinv/studies.hpp>

#include <cfenv>

namespace confinv::test {
namespace {

using studies::Fault;

studies::Case disk_radius_case() { return {{Radius{"disk", "0.5"}, {.digits = 10}}}; }

TEST_CASE("The library compares variants with the closed form") {
  const studies::Comparison comparison =
      studies::compare(Radius{"ellipse:2,1", 0}, {{.nodes = 16}, {.nodes = 256}});
  CHECK(comparison.closed_form.has_value());
  CHECK(comparison.runs.at(0).agreements.at(0).digits.value() < 8);
  CHECK(comparison.runs.at(1).agreements.at(0).digits.value() > 12);
  CHECK_THROWS_AS(studies::compare(Radius{"disk", 0}, {}), InputError);
}

TEST_CASE("The library makes a reference value, and names the wrong digit of another") {
  studies::Case given = disk_radius_case();
  const studies::Reference reference = studies::reference(given);
  CHECK(reference.value.value().real == "0.7500000000");
  CHECK(reference.source == studies::Source::closed_form);
  given.value = reference.value;
  CHECK(studies::verify(given).fault == Fault::none);
  given.value = Decimal{"0.7500900"};
  const studies::Grade grade = studies::verify(given);
  CHECK(grade.fault == Fault::mismatch);
  CHECK(grade.right == 4);
  given.result = "reduced-modulus";
  CHECK(studies::reference(given).value.value().real == "-0.04578602387");
}

TEST_CASE("A bad case is a fault, and bad options of crowding are refused") {
  studies::Case misnamed = disk_radius_case();
  misnamed.result = "modulus";
  for (studies::Case given :
       {misnamed, studies::Case{{Hyperbolic{"disk", 0, {}}}}, studies::Case{{Radius{"disk", 2}}}}) {
    given.value = Decimal{"1"};
    CHECK(studies::reference(given).fault == Fault::bad_input);
    CHECK(studies::verify(given).fault == Fault::bad_input);
  }
  CHECK(studies::reference(disk_radius_case(), {.check_digits = 0}).fault == Fault::bad_input);
  CHECK_THROWS_AS(studies::crowding({.step = 0}), InputError);
  CHECK_THROWS_AS(studies::digits_needed({}, 0), InputError);
}

TEST_CASE("The library reads a case file, and names a bad case") {
  const Scratch scratch;
  const std::vector<studies::Case> cases = studies::read_cases(
      scratch.write("good.json",
                    R"([{"id": "a", "quantity": "reduced-modulus", "domain": "disk", "args": {"at": 0.5},
           "value": "-0.045786", "digits": 4, "error": "1e-6"}])"));
  REQUIRE(cases.size() == 1);
  const studies::Grade grade = studies::verify(cases[0]);
  CHECK((grade.name == "a" && grade.fault == Fault::none && grade.right == 4));
  CHECK(cases[0].error == "1e-6");
  CHECK_THROWS_WITH(studies::read_cases(scratch.write("bad.json", R"([{"quantity": "radius"}])")),
                    has(R"(case 1: the case needs a "domain")"));
}

TEST_CASE("A study runs in the standard state, and calls back in the caller's") {
  const auto gaps = [](const Settings& settings) {
    return studies::crowding({.precisions = {"double"}, .step = 9.3, .settings = settings})
        .precisions.at(0)
        .gaps;
  };
  std::vector<int> modes;
  const auto note_mode = [&] { modes.push_back(std::fegetround()); };
  std::fesetround(FE_UPWARD);
  const auto upward = gaps({.progress = [&](std::string_view) { note_mode(); }});
  studies::compare(Radius{"disk", 0}, {Settings{}}, note_mode);
  note_mode();
  std::fesetround(FE_TONEAREST);
  CHECK(modes.size() > 2);
  CHECK(std::ranges::count(modes, FE_UPWARD) == std::ssize(modes));
  CHECK(std::ranges::equal(upward, gaps({}), {}, &studies::GapSample::log10_gap,
                           &studies::GapSample::log10_gap));
}

TEST_CASE("The library passes its built-in checks", "[slow]") {
  const std::vector<studies::Grade> grades = studies::verify_built_in({.digits = 5});
  CHECK(grades.at(0).name == "disk-radius");
  CHECK(std::ranges::count(grades, Fault::none, &studies::Grade::fault) == std::ssize(grades));
}

}  // namespace
}  // namespace confinv::test
