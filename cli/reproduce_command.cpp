#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "formats/io/output.hpp"
#include "reproduce/reproduce.hpp"

namespace confinv::cli {
namespace {

/// The folder to make: if the name is a symbolic link to one that is not there yet, that one.
std::filesystem::path folder_to_make(std::filesystem::path name) {
  if (!name.has_filename()) name = name.parent_path();
  std::error_code cause;
  while (std::filesystem::status(name, cause).type() == std::filesystem::file_type::not_found &&
         std::filesystem::is_symlink(name, cause)) {
    name = name.parent_path() / std::filesystem::read_symlink(name);
    if (!name.has_filename()) name = name.parent_path();
  }
  return name;
}

Exit run_reproduce(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.text("--out");
  const verify::ReproduceOptions options{.folder = folder_to_make(folder),
                                         .threads = read_settings(arguments).threads,
                                         .quiet = arguments.has("--quiet")};
  const std::vector<std::string> problems =
      verify::reproduce(verify::paper_sections(arguments.list("--only")), options);
  for (const std::string& problem : problems) io::print_error(problem);
  io::print((folder / "index.html").string() + "\n");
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
