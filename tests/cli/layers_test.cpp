#include "support/catch.hpp"
#include "support/process.hpp"

namespace confinv::test {
namespace {

/// What scripts/check-layers says of a small tree in which this file has this line.
Outcome check_layers(const std::string& file, const std::string& line) {
  return Scratch().run(R"(
    for file in include/confinv/{domain,detail/bie/mesh/mesh}.hpp src/{geometry/side,bie/map/solve}.hpp \
        verify/cases/json.hpp cli/command.hpp )" +
                       file + R"(; do
      mkdir -p "${file%/*}" && touch "$file"
    done
    echo ')" + line + R"(' >"$file"
    ')" CONFINV_SOURCE_DIR "/scripts/check-layers' .");
}

TEST_CASE("The check of the layers lets a file include lower layers and public headers") {
  CHECK(check_layers("src/bie/map/a.cpp", "#include <confinv/detail/bie/mesh/mesh.hpp>").status == 0);
  CHECK(check_layers("src/scalar/a.cpp", "#include <confinv/domain.hpp>").status == 0);
  CHECK(check_layers("cli/a.cpp", R"(#include "cases/json.hpp")").status == 0);
}

TEST_CASE("The check of the layers names a file that runs against them") {
  for (const auto& [file, line] : std::vector<std::pair<std::string, std::string>>{
           {"src/geometry/a.cpp", "#include <confinv/detail/bie/mesh/mesh.hpp>"},
           {"src/bie/mesh/a.cpp", R"(#include "../map/solve.hpp")"},
           {"src/plot/a.cpp", R"(#include "cases/json.hpp")"},
           {"verify/cases/a.cpp", R"(#include "cli/command.hpp")"},
           {"include/confinv/a.hpp", R"(#include "geometry/side.hpp")"},
           {"include/confinv/detail/bie/map/a.hpp", R"(#include "geometry/side.hpp")"},
           {"src/unlisted/a.cpp", ""}}) {
    const Outcome outcome = check_layers(file, line);
    INFO(file << '\n' << outcome.err);
    CHECK(outcome.status == 1);
    CHECK(outcome.err.starts_with(file + ':'));
  }
}

}  // namespace
}  // namespace confinv::test
