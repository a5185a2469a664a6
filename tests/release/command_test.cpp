// The commands and files of release 1.0 keep working.

#include "support/catch.hpp"
#include "support/process.hpp"

#include <nlohmann/json.hpp>

namespace confinv::test {
namespace {

using nlohmann::json;

/// A folder with the files of release 1.0.
struct OldFiles : Scratch {
  OldFiles() { std::filesystem::copy(CONFINV_SOURCE_DIR "/tests/release/1.0", path()); }

  /// The output of a command that must end with this status.
  std::string output(const std::string& command, int status = 0) const {
    const Outcome outcome = run(command);
    INFO(command << '\n' << outcome.err);
    REQUIRE(outcome.status == status);
    return outcome.out;
  }
};

/// Every member of the old value is in the new one, with the same type. The length of a list may depend on
/// the processor, so its first item stands for all.
void check_keeps_fields(const json& old, const json& now) {
  REQUIRE(std::string(now.type_name()) == old.type_name());
  if (old.is_array() && !old.empty()) {
    REQUIRE_FALSE(now.empty());
    check_keeps_fields(old.front(), now.front());
  }
  if (!old.is_object()) return;
  for (const auto& member : old.items()) {
    INFO(member.key());
    REQUIRE(now.contains(member.key()));
    check_keeps_fields(member.value(), now.at(member.key()));
  }
}

TEST_CASE("Every command and flag of release 1.0 is accepted, and every JSON field is there") {
  const OldFiles files;
  const json runs = json::parse(files.read("runs.json"));
  REQUIRE(runs.size() == 21);
  for (const json& run : runs) {
    const auto command = run.at("command").get<std::string>();
    INFO(command);
    const std::string output = files.output(command, run.at("status").get<int>());
    if (run.contains("output")) check_keeps_fields(run.at("output"), json::parse(output));
  }
}

TEST_CASE("The values that release 1.0 wrote open whole, and are right") {
  const OldFiles files;
  CHECK(lines_of(files.output("confinv verify reference.json")).back() == "11 cases: 11 ok");
  CHECK(lines_of(files.output("confinv verify cases.json --values reference.csv --digits 4")).back() ==
        "11 cases: 11 ok");
}

TEST_CASE("The shards of release 1.0 merge into the files that it wrote") {
  const OldFiles files;
  files.output("confinv reference --merge shard-1.json shard-2.json --out new.json --out new.csv");
  CHECK(files.read("new.json") == files.read("reference.json"));
  CHECK(files.read("new.csv") == files.read("reference.csv"));
}

TEST_CASE("A case file of release 1.0 is filled in with all the fields that it got then") {
  const OldFiles files;
  files.output("confinv reference cases.json --digits 8 --out new.json");
  const json old = json::parse(files.read("reference.json"));
  const json now = json::parse(files.read("new.json"));
  check_keeps_fields(old, now);
  REQUIRE(now.at("cases").size() == old.at("cases").size());
  for (std::size_t k = 0; k < old.at("cases").size(); ++k)
    check_keeps_fields(old.at("cases").at(k), now.at("cases").at(k));
}

}  // namespace
}  // namespace confinv::test
