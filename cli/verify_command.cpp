#include "cases/case_file.hpp"
#include "cases/case_request.hpp"
#include "check/recompute.hpp"
#include "check/suite.hpp"
#include "check/values.hpp"
#include "check/views.hpp"
#include "cli/commands.hpp"
#include "cli/faults.hpp"
#include "cli/options.hpp"
#include "formats/files/text.hpp"
#include "formats/io/output.hpp"
#include "formats/io/progress.hpp"

#include <confinv/limits.hpp>

#include <algorithm>

namespace confinv::cli {
namespace {

using verify::Grade;

struct Job {
  std::string name;
  std::function<Grade()> run;
};

int read_check_digits(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("--check-digits", 1, limits::solver_digits)
                              .value_or(studies::VerifyOptions{}.check_digits));
}

std::vector<Job> built_in_jobs(const Arguments& arguments, const Settings& settings) {
  if (arguments.has("--values") || arguments.has("--grade")) throw InputError("grading needs a case file");
  std::vector<Job> jobs;
  const int check_digits = read_check_digits(arguments);
  for (const verify::KnownValue& known : verify::built_in_suite(settings)) {
    jobs.push_back({known.name, [=] { return verify::check_known(known, settings, check_digits); }});
  }
  return jobs;
}

std::vector<Job> file_jobs(const Arguments& arguments, const Settings& settings) {
  const std::string& path = arguments.text("CASES");
  std::vector<verify::Json> cases = verify::read_case_file(path).cases;
  if (cases.empty()) throw InputError(files::source_name(path) + " has no cases");
  if (arguments.has("--values")) {
    verify::TabledCases tabled = verify::with_values(cases, arguments.text("--values"));
    for (const std::string& note : tabled.notes) io::print_error("note: " + note);
    cases = std::move(tabled.cases);
  }
  const studies::VerifyOptions options{settings.digits, arguments.has("--grade") || arguments.has("--values"),
                                       read_check_digits(arguments)};
  const auto read = std::make_shared<const verify::QuestionReader>(verify::question_reader(path, arguments));
  std::vector<Job> jobs;
  for (verify::Json& entry : cases) {
    std::string name = verify::case_name(entry, jobs.size());
    jobs.push_back({std::move(name),
                    [=, entry = std::move(entry)] { return verify::check_case(entry, *read, options); }});
  }
  return jobs;
}

std::vector<Grade> run_all(const std::vector<Job>& jobs, bool as_text, bool quiet) {
  std::size_t width = 2;
  for (const Job& job : jobs) width = std::max(width, std::min<std::size_t>(job.name.size(), 40));
  if (as_text) io::print(verify::heading_line(width));
  io::Progress progress(quiet, jobs.size());
  std::vector<Grade> grades;
  for (const Job& job : jobs) {
    progress.show(job.name);
    Grade& grade = grades.emplace_back(job.run());
    grade.name = job.name;
    progress.advance();
    if (!as_text) continue;
    progress.clear();
    io::print(verify::grade_line(grade, width));
  }
  return grades;
}

Exit run_verify(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const Settings settings = read_settings(arguments);
  const std::vector<Job> jobs =
      arguments.has("CASES") ? file_jobs(arguments, settings) : built_in_jobs(arguments, settings);
  const std::vector<Grade> grades = run_all(jobs, format == Format::text, arguments.has("--quiet"));
  io::print(format == Format::json  ? verify::to_json(grades)
            : format == Format::csv ? verify::to_csv(grades)
                                    : verify::summary_lines(grades));
  const Grade& worst = *std::ranges::max_element(grades, {}, &Grade::fault);
  if (worst.fault != verify::Fault::none) io::print_error(worst.name + ": " + worst.detail);
  return exit_for(worst.fault);
}

}  // namespace

Command verify_command() {
  const Options own{
      {"CASES", "", "A case file; without one, the built-in closed forms and identities"},
      {"--digits", "D", "Check this many digits (all that a case claims; 12 of the built-in ones)"},
      {"--check-digits", "D", "The most digits to which the integral equation confirms another engine (30)"},
      {"--grade", "", "Count the right digits of each value; with --digits, fewer than D is a mismatch"},
      {"--values", "FILE", "Grade another program's values: a table of id and value"}};
  return {"verify", "Recompute cases and name the first wrong digit",
          "confinv verify --digits 10\n"
          R"(echo '[{"quantity": "mu", "args": {"x": 0.5}, "value": "2.0094593"}]' | confinv verify -)",
          merge(own, common_options({"--prove", "--engine", "--precision", "--solver", "--route", "--format",
                                     "--threads", "--quiet"})),
          run_verify};
}

}  // namespace confinv::cli
