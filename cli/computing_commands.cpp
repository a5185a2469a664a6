#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "formats/io/labels.hpp"
#include "formats/io/output.hpp"
#include "formats/io/progress.hpp"
#include "formats/io/report.hpp"
#include "formats/requests/quantities.hpp"
#include "plot/plot.hpp"

#include <confinv/invariants.hpp>

#include <unistd.h>

#include <algorithm>

namespace confinv::cli {
namespace {

Report compute_with_progress(Request& request, bool quiet) {
  io::Progress progress(quiet);
  request.settings.progress = [&](std::string_view activity) { progress.show(activity); };
  return compute(request);
}

void print_report(const Report& report, const Quantity& quantity, Format format) {
  io::print(format == Format::json  ? io::to_json(report, quantity)
            : format == Format::csv ? io::to_csv(report, quantity)
                                    : io::to_text(report, quantity));
  const bool already_seen = format == Format::text && isatty(STDOUT_FILENO) != 0;
  if (report.shortfall && !already_seen) io::print_error(*report.shortfall);
}

std::string draw(Request& request, bool quiet) {
  io::Progress progress(quiet);
  request.settings.progress = [&](std::string_view activity) {
    progress.show("drawing: " + std::string(activity));
  };
  return plot::plot_svg(request.quantity, request.settings);
}

Exit run(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const bool quiet = arguments.has("--quiet");
  check_plot(arguments);
  Request request{.settings = read_settings(arguments)};
  request.quantity = requests::read_quantity(arguments);
  Report report = compute_with_progress(request, quiet);
  const auto has_note = [](const Result& result) { return result.note.has_value(); };
  // No number of digits would give a result that does not exist.
  if (!arguments.has("--skip-outside") && std::ranges::any_of(report.results, has_note))
    throw GeometryError(report.shortfall.value());
  report.notes.insert(report.notes.end(), arguments.notes().begin(), arguments.notes().end());
  print_report(report, request.quantity, format);
  if (arguments.has("--plot")) {
    request.quantity = io::without_skipped(std::move(request.quantity), report);
    io::write_file(arguments.text("--plot"), draw(request, quiet));
  }
  return report.shortfall ? Exit::shortfall : Exit::done;
}

}  // namespace

std::vector<Command> computing_commands() {
  std::vector<Command> commands;
  for (const requests::Computation& each : requests::computations())
    commands.push_back({each.name, each.summary, each.example, each.options, run});
  return commands;
}

}  // namespace confinv::cli
