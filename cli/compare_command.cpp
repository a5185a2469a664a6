#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "compare/views.hpp"
#include "formats/io/output.hpp"
#include "formats/io/progress.hpp"
#include "formats/requests/quantities.hpp"

#include <algorithm>
#include <utility>

namespace confinv::cli {
namespace {

constexpr std::size_t most_runs = 10'000;

/// Every combination of the lists. With no list at all, the precisions vary.
std::vector<Settings> read_variants(Arguments arguments) {
  const std::vector<std::string> lists{"--precision", "--solver", "--route", "--nodes", "--digits"};
  const auto is_list = [&](const std::string& name) { return arguments.list(name).size() > 1; };
  if (!arguments.has("--precision") && std::ranges::none_of(lists, is_list)) {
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
  return variants;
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
  // That some runs fall short is what a comparison is there to show.
  const auto succeeded = [](const studies::Run& each) { return each.report && !each.report->shortfall; };
  if (std::ranges::any_of(comparison.runs, succeeded)) return Exit::done;
  io::print_error("no run reached the digits wanted");
  return Exit::shortfall;
}

}  // namespace

Command compare_command() {
  const Options own{{"--precision", "LIST",
                     "Arithmetics, such as double,dd,quad,50 (the first three, if nothing else varies)"},
                    {"--solver", "LIST", "Solvers, such as fmm,dense,lu"},
                    {"--route", "LIST", "Routes, such as disk,strip"},
                    {"--nodes", "LIST", "Sizes of the trapezoidal mesh, such as 2^8,2^10,2^12"},
                    {"--digits", "LIST", "Tolerances, as digits wanted, such as 5,10,20"},
                    {"--plot", "FILE.svg", "Also draw the convergence"}};
  return {.name = "compare",
          .summary = "Run a command at several precisions, solvers, routes or meshes, side by side",
          .example =
              "confinv compare radius ellipse:2,1 --at 0 --precision double,dd,quad,40\n"
              "confinv compare modulus polygon:0,1,1+20i,20i --vertices 1,2,3,4 --route disk,strip\n"
              "confinv compare radius regular:4 --at 0 --nodes 2^6,2^8,2^10 --plot mesh.svg",
          .options = merge(own, common_options({"--format", "--threads", "--quiet"})),
          .run = run_compare,
          .wraps_computation = true};
}

}  // namespace confinv::cli
