#include "cases/case_request.hpp"
#include "cli/commands.hpp"
#include "cli/faults.hpp"
#include "cli/options.hpp"
#include "formats/files/spelling.hpp"
#include "formats/files/text.hpp"
#include "formats/io/output.hpp"
#include "reference/exports.hpp"
#include "reference/fill.hpp"
#include "reference/shards.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <climits>

namespace confinv::cli {
namespace {

namespace fs = std::filesystem;
using verify::CaseFile;

enum class Form { json, csv, cpp };

Form form_of(const fs::path& out, const Arguments& arguments) {
  if (arguments.has("--format"))
    return static_cast<Form>(arguments.choice("--format", {"json", "csv", "cpp"}));
  const std::string extension = files::lower_case(out.extension().string());
  if (extension == ".h" || extension == ".hpp" || extension == ".hh" || extension == ".hxx") return Form::cpp;
  return extension == ".csv" ? Form::csv : Form::json;
}

void check_outputs(const Arguments& arguments) {
  if (!arguments.has("--out")) throw InputError("--out is required");
  if (!arguments.has("CASES")) throw InputError("a case file is required");
  for (const std::string& out : arguments.all("--out")) {
    io::check_writable(out);
    const bool exports = form_of(out, arguments) != Form::json;
    const bool partial = arguments.has("--shard");
    if (exports && partial) throw InputError("a shard is written as JSON; export with --merge");
    for (const std::string& input : arguments.all("CASES")) {
      std::error_code missing;
      if ((exports || partial) && fs::equivalent(input, out, missing))
        throw InputError(
            fmt::format("{} would replace its own case file, {}", exports ? "an export" : "a shard", out));
    }
  }
}

void write_outputs(const CaseFile& file, const Arguments& arguments) {
  for (const std::string& out : arguments.all("--out")) {
    const Form form = form_of(out, arguments);
    io::write_file(out, form == Form::cpp   ? to_cpp_header(file)
                        : form == Form::csv ? to_csv(file)
                                            : to_json(file));
  }
}

void complain(const std::string& name, const std::string& reason) { io::print_error(name + ": " + reason); }

/// Standard output may be one of the outputs, and then has room for nothing else.
void summarise(const Arguments& arguments, const std::string& line) {
  if (!arguments.has("--quiet") && std::ranges::none_of(arguments.all("--out"), io::is_stream))
    io::print(line + '\n');
}

Exit merge_files(const Arguments& arguments) {
  for (const std::string name :
       {"--shard", "--digits", "--check-digits", "--solver", "--route", "--engine", "--prove"}) {
    if (arguments.has(name)) throw InputError(name + " cannot be used with --merge, which computes nothing");
  }
  std::vector<verify::NamedCaseFile> parts;
  for (const std::string& path : arguments.all("CASES")) {
    parts.push_back({files::source_name(path), verify::read_case_file(path)});
  }
  const CaseFile whole = verify::merge_shards(std::move(parts));
  write_outputs(whole, arguments);
  verify::Fault worst = verify::Fault::none;
  for (std::size_t k = 0; k < whole.cases.size(); ++k) {
    const verify::Json& entry = whole.cases[k];
    if (entry.has("value") && !entry.has("failure")) continue;
    complain(case_name(entry, k), entry.has("failure") ? entry["failure"].text : "the case has no value");
    worst = std::max(worst, entry.has("value") ? verify::Fault::shortfall : verify::Fault::bad_input);
  }
  summarise(arguments, fmt::format("cases: {} written", whole.cases.size()));
  return exit_for(worst);
}

/// Beside the first output that is a regular file. A stream has no folder to keep it in.
verify::Journal open_journal(const Arguments& arguments) {
  const std::string suffix = ".journal";
  for (const std::string& out : arguments.all("--out")) {
    if (io::is_stream(out)) continue;
    const std::string name = fs::path(out).filename();
    const bool fits = name.size() + suffix.size() <= NAME_MAX;
    return verify::Journal(
        fs::path(out).replace_filename((fits ? name : verify::fingerprint(name)) + suffix));
  }
  return {};
}

verify::Filler filler_for(Arguments arguments) {
  const Settings settings = read_settings(arguments);
  const int digits = settings.digits.value_or(verify::default_digits);
  const long check_digits = arguments.integer("--check-digits", 1, limits::solver_digits)
                                .value_or(studies::ReferenceOptions{}.check_digits);
  arguments.set("--digits", {std::to_string(digits)});
  return {verify::question_reader(arguments.text("CASES"), arguments), static_cast<int>(check_digits),
          fmt::format("{} {} {} {} {} {} {}", CONFINV_VERSION, digits, check_digits,
                      to_string(settings.solver), settings.route ? to_string(*settings.route) : "-",
                      to_string(settings.engine), settings.prove),
          complain};
}

Exit fill_file(const Arguments& arguments) {
  if (arguments.all("CASES").size() > 1) throw InputError("give one case file, or --merge with the shards");
  const verify::Filler filler = filler_for(arguments);
  CaseFile file = verify::read_case_file(arguments.text("CASES"));
  if (arguments.has("--shard")) {
    file = verify::take_shard(file, arguments.read("--shard", verify::parse_shard), filler.recipe);
  }
  verify::Journal journal = open_journal(arguments);
  io::Progress progress(arguments.has("--quiet"), file.cases.size());
  const verify::FillSummary summary = filler.fill(file.cases, journal, progress);
  progress.clear();
  write_outputs(file, arguments);
  // After a failure the journal stays, so that a run with the case mended computes that one alone.
  if (summary.failed == 0) journal.discard();
  summarise(arguments, fmt::format("cases: {} computed, {} resumed, {} failed", summary.computed,
                                   summary.resumed, summary.failed));
  return exit_for(summary.worst);
}

Exit run_reference(const Arguments& arguments) {
  check_outputs(arguments);
  return arguments.has("--merge") ? merge_files(arguments) : fill_file(arguments);
}

}  // namespace

Command reference_command() {
  const Options own{
      {"CASES", "", "A case file; with --merge, the shards", Count::any},
      {"--out", "FILE", "Where to write: JSON, or by its ending .csv or a C++ .hpp; may be repeated",
       Count::any},
      {"--format", "F", "json, csv or cpp, whatever the ending"},
      {"--check-digits", "D", "The most digits of a cross-check by the solver (30)"},
      {"--shard", "K/N", "Do only every Nth case, from the Kth"},
      {"--merge", "", "Compute nothing: join shards, or export one finished file"}};
  return {"reference", "Fill in a case file with values, and export them",
          R"(echo '[{"quantity": "radius", "domain": "regular:5", "args": {"at": 0}}]' > cases.json)"
          "\n"
          "confinv reference cases.json --digits 20 --out values.json --out values.hpp\n"
          "confinv reference cases.json --digits 50 --prove --out proved.json\n"
          "confinv reference cases.json --shard 1/2 --out part-1.json\n"
          "confinv reference cases.json --shard 2/2 --out part-2.json\n"
          "confinv reference --merge part-1.json part-2.json --out values.json",
          merge(own, common_options(
                         {"--digits", "--prove", "--engine", "--solver", "--route", "--threads", "--quiet"})),
          run_reference};
}

}  // namespace confinv::cli
