#pragma once

#include "cases/case_file.hpp"
#include "support/catch.hpp"
#include "support/process.hpp"

#include <algorithm>
#include <string>

namespace confinv::test {

inline const std::string data_folder = CONFINV_SOURCE_DIR "/data/";

/// The case with this id.
inline verify::Json case_in(const verify::CaseFile& file, const std::string& id) {
  const auto found =
      std::ranges::find_if(file.cases, [&](const auto& entry) { return entry["id"].text == id; });
  REQUIRE(found != file.cases.end());
  return *found;
}

/// A case whose value owes nothing to confinv.
inline verify::Json independent(const std::string& id) {
  static const verify::CaseFile file = verify::read_case_file(data_folder + "independent.json");
  return case_in(file, id);
}

inline void write_cases(const Scratch& scratch, const std::string& name, std::vector<verify::Json> cases) {
  scratch.write(name, to_json(verify::CaseFile{.cases = std::move(cases)}));
}

/// Runs a script that must end with this status.
inline Outcome expect(int status, const Scratch& scratch, const std::string& script) {
  Outcome outcome = scratch.run(script);
  INFO(script << '\n' << outcome.out << outcome.err);
  REQUIRE(outcome.status == status);
  return outcome;
}

inline auto has(const std::string& part) {
  return Catch::Matchers::Predicate<std::string>(
      [=](const std::string& text) { return text.find(part) != std::string::npos; }, "has " + part);
}

}  // namespace confinv::test
