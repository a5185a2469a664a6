#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/quantities.hpp"
#include "formats/io/labels.hpp"
#include "formats/io/output.hpp"
#include "formats/io/progress.hpp"
#include "formats/io/report.hpp"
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
  return verify::plot_svg(request.quantity, request.settings);
}

Exit run(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const bool quiet = arguments.has("--quiet");
  check_plot(arguments);
  Request request{.settings = read_settings(arguments)};
  request.quantity = read_quantity(arguments);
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

Command on_domain(Command command) {
  const Options domain{{"DOMAIN", "",
                        "polygon:Z,Z,... | regular:N | disk | ellipse:A,B | slit-disk:A,B |\n"
                        "curve:FORMULA | path:SVG | a file of vertices, WKT, GeoJSON or SVG |\n"
                        "- for standard input",
                        Count::required}};
  const Options part{{"--part", "K", "Which outline of a file that has several, counted from 1"}};
  command.options = merge(merge(merge(domain, command.options), part),
                          common_options({"--digits", "--precision", "--solver", "--nodes", "--grading",
                                          "--centre", "--format", "--plot", "--threads", "--quiet"}));
  command.run = run;
  return command;
}

Option skip_outside_option() {
  return {"--skip-outside", "", "Give a point that is not in the domain no value, and a note"};
}

Command radius_command() {
  return on_domain({"radius",
                    "Conformal radius and reduced modulus, or logarithmic capacity",
                    "confinv radius regular:4 --at 0 --digits 25",
                    {{"--at", "Z", "The point inside"},
                     {"--exterior", "", "Of the exterior at infinity: the logarithmic capacity"}}});
}

Command hyperbolic_command() {
  return on_domain({"hyperbolic",
                    "Hyperbolic distance from one point to others",
                    "confinv hyperbolic polygon:6+i,1+i,1+4i,-1+4i,-1-i,6-i --from 2i --to 1,2,3,4,5",
                    {{"--from", "Z", "The first point", Count::required},
                     {"--to", "LIST", "The other points: Z,Z,... or @FILE", Count::required},
                     skip_outside_option()}});
}

Command harmonic_command() {
  return on_domain({"harmonic",
                    "Harmonic measure of every side, one side, or a boundary arc",
                    "confinv harmonic regular:5 --at 0,0.5i --side 1",
                    {{"--at", "LIST", "The points inside: Z,Z,... or @FILE", Count::required},
                     {"--side", "K", "The side from vertex K to the next, counted from 1"},
                     {"--arc", "Z1,Z2", "The boundary from Z1 counterclockwise to Z2"},
                     skip_outside_option()}});
}

Command modulus_command() {
  return on_domain({"modulus",
                    "Conformal modulus of a quadrilateral",
                    "confinv modulus polygon:0,1,1+2i,2i --vertices 1,2,3,4",
                    {{"--vertices", "K,K,K,K", "The vertices that go to 0, 1, 1+ir, ir, counted from 1"},
                     {"--points", "Z,Z,Z,Z", "Or any four boundary points"},
                     {"--method", "M", "direct or iteration (direct)"}}});
}

Command map_command() {
  return on_domain({"map",
                    "The conformal map onto a disk, its exterior or a rectangle",
                    "confinv map regular:4 --at 0 --points 0.5,0.25i --derivative",
                    {{"--at", "Z", "Onto a disk, with Z going to 0"},
                     {"--exterior", "", "The outside onto the outside of a disk"},
                     {"--rectangle", "Z,Z,Z,Z", "Onto a rectangle, with these going to 0, 1, 1+ir, ir"},
                     {"--points", "LIST", "The points to map: Z,Z,... or @FILE", Count::required},
                     {"--inverse", "", "Map from the image back to the domain"},
                     {"--derivative", "", "Also give the derivative"},
                     {"--normalisation", "N", "unit-radius or unit-derivative (unit-radius)"},
                     skip_outside_option()}});
}

Command special_command() {
  const Options own{
      {"FUNCTION", "", "mu | mu-inverse | ellipk | crowding-gap | theta2 | theta2-inverse", Count::required},
      {"X", "", "The argument; for ellipk the modulus k, not its square", Count::required}};
  return {
      "special", "Elliptic integral, Groetzsch modulus and crowding functions",
      "confinv special mu 1e-30 --digits 50",
      merge(own, common_options({"--digits", "--precision", "--solver", "--format", "--threads", "--quiet"})),
      run};
}

}  // namespace

std::vector<Command> computing_commands() {
  return {radius_command(),  hyperbolic_command(), harmonic_command(),
          modulus_command(), map_command(),        special_command()};
}

}  // namespace confinv::cli
