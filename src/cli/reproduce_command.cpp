#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "io/output.hpp"
#include "reproduce/reproduce.hpp"

namespace confinv::cli {
namespace {

Exit run_reproduce(const Arguments& arguments) {
  const verify::ReproduceOptions options{.folder = arguments.text("--out"),
                                         .threads = read_settings(arguments).threads,
                                         .quiet = arguments.has("--quiet")};
  const std::vector<std::string> problems =
      verify::reproduce(verify::paper_sections(arguments.list("--only")), options);
  for (const std::string& problem : problems) io::print_error(problem);
  io::print((options.folder / "index.html").string() + "\n");
  return problems.empty() ? Exit::done : Exit::shortfall;
}

}  // namespace

Command reproduce_command() {
  const Options own{{"--out", "DIR", "The folder for index.html and the CSV and SVG files; made if missing",
                     Count::required},
                    {"--only", "LIST", "Only these tables and figures, such as table-1,figure-5"}};
  return {.name = "reproduce",
          .summary = "Every table and figure of the paper, beside its printed digits",
          .example = "confinv reproduce --out paper --only table-1,figure-1",
          .options = merge(own, common_options({"--threads", "--quiet"})),
          .run = run_reproduce};
}

}  // namespace confinv::cli
