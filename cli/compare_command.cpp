#include "cli/commands.hpp"
#include "cli/faults.hpp"
#include "cli/options.hpp"
#include "compare/views.hpp"
#include "formats/io/output.hpp"
#include "formats/io/progress.hpp"
#include "formats/requests/quantities.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace confinv::cli {
namespace {

constexpr std::size_t most_runs = 10'000;

/// Where engines are compared, each takes only its own settings, and runs that are then alike are made once.
std::vector<Settings> fitted_to_engines(std::vector<Settings> variants) {
  std::vector<Settings> fitted;
  std::set<std::optional<int>> sc_digits;
  for (Settings& settings : variants) {
    if (settings.engine == Engine::bie) settings.prove = false;
    if (settings.engine != Engine::sc) {
      fitted.push_back(std::move(settings));
    } else if (sc_digits.insert(settings.digits).second) {
      fitted.push_back({.digits = settings.digits,
                        .threads = settings.threads,
                        .engine = Engine::sc,
                        .prove = settings.prove});
    }
  }
  return fitted;
}

/// Every combination of the lists. With no list at all, the precisions of the integral equation vary.
std::vector<Settings> read_variants(Arguments arguments) {
  const std::vector<std::string> lists{"--engine", "--precision", "--solver",
                                       "--route",  "--nodes",     "--digits"};
  const auto is_list = [&](const std::string& name) { return arguments.list(name).size() > 1; };
  // Left to itself, the library would change engine part of the way through a list of tolerances.
  if (!arguments.has("--engine") && !arguments.has("--prove"))
    arguments.set("--engine", {to_string(Engine::bie)});
  const bool has_precisions =
      !arguments.has("--prove") && arguments.list("--engine") != std::vector{to_string(Engine::sc)};
  if (has_precisions && !arguments.has("--precision") && std::ranges::none_of(lists, is_list)) {
    arguments.set("--precision", {"double,dd,quad"});
  }
  std::vector<Arguments> combinations{arguments};
  for (const std::string& name : lists) {
    const std::vector<std::string> items = arguments.list(name);
    if (items.empty()) continue;
    if (combinations.size() * items.size() > most_runs) {
      throw LimitError("the lists make more runs than the limit of " + std::to_string(most_runs));
    }
    for (const Arguments& partial : std::exchange(combinations, {})) {
      for (const std::string& item : items) combinations.emplace_back(partial).set(name, {item});
    }
  }
  std::vector<Settings> variants(combinations.size());
  std::ranges::transform(combinations, variants.begin(), read_settings);
  return is_list("--engine") ? fitted_to_engines(std::move(variants)) : variants;
}

studies::Comparison compare(const Arguments& arguments) {
  std::vector<Settings> variants = read_variants(arguments);
  const Quantity quantity = requests::read_quantity(arguments);
  io::Progress progress(arguments.has("--quiet"), variants.size());
  for (Settings& settings : variants)
    settings.progress = [&](std::string_view activity) { progress.show(activity); };
  studies::Comparison comparison = studies::compare(quantity, variants, [&] { progress.advance(); });
  for (studies::Run& each : comparison.runs)
    if (each.report)
      each.report->notes.insert(each.report->notes.end(), arguments.notes().begin(), arguments.notes().end());
  return comparison;
}

Exit run_compare(const Arguments& arguments) {
  const Format format = read_format(arguments);
  check_plot(arguments);
  const studies::Comparison comparison = compare(arguments);
  io::print(format == Format::json  ? verify::to_json(comparison)
            : format == Format::csv ? verify::to_csv(comparison)
                                    : verify::to_text(comparison));
  if (arguments.has("--plot"))
    io::write_file(arguments.text("--plot"), plot::to_svg(verify::to_chart(comparison)));
  if (comparison.fault != studies::Fault::none) io::print_error(comparison.failure);
  return exit_for(comparison.fault);
}

}  // namespace

Command compare_command() {
  const Options own{
      {"--engine", "LIST", "Engines, such as bie,sc; the exit status is 1 if they disagree (bie)"},
      {"--precision", "LIST",
       "Arithmetics, such as double,dd,quad,50 (the first three, if nothing else varies)"},
      {"--solver", "LIST", "Solvers, such as fmm,dense,lu"},
      {"--route", "LIST", "Routes, such as disk,strip"},
      {"--nodes", "LIST", "Sizes of the trapezoidal mesh, such as 2^8,2^10,2^12"},
      {"--digits", "LIST", "Tolerances, as digits wanted, such as 5,10,20"},
      {"--plot", "FILE.svg", "Also draw the convergence"}};
  return {.name = "compare",
          .summary = "Run a command with several engines, precisions, solvers, routes or meshes",
          .example =
              "confinv compare radius ellipse:2,1 --at 0 --precision double,dd,quad,40\n"
              "confinv compare modulus polygon:0,1,1+20i,20i --vertices 1,2,3,4 --route disk,strip\n"
              "confinv compare radius polygon:0,2,1+2i,i --at 1+i --engine bie,sc\n"
              "confinv compare radius regular:4 --at 0 --nodes 2^6,2^8,2^10 --plot mesh.svg",
          .options = merge(own, common_options({"--format", "--threads", "--quiet"})),
          .run = run_compare,
          .wraps_computation = true};
}

}  // namespace confinv::cli
