#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "crowding/views.hpp"
#include "formats/files/text.hpp"
#include "formats/io/output.hpp"
#include "formats/io/progress.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <set>

namespace confinv::cli {
namespace {

double real_between(const std::string& name, const std::string& text, double least, double most) {
  Arguments one;
  one.set(name, {text});
  const std::complex<double> x = read_number(one, name).to_complex();
  if (x.imag() == 0 && x.real() >= least && x.real() <= most) return x.real();
  throw InputError(
      fmt::format("{}: {} is not a real number from {} to {}", name, files::quote(text), least, most));
}

std::vector<double> read_ratios(const Arguments& arguments) {
  if (!arguments.has("--ratio")) return {10, 20, 50, 100};
  std::vector<double> ratios;
  for (const std::string& item : arguments.list("--ratio"))
    ratios.push_back(real_between("--ratio", item, verify::least_ratio, verify::greatest_ratio));
  return ratios;
}

/// The one route that the list names. A study takes `Route::automatic` for both.
Route read_routes(Arguments arguments) {
  std::set<Route> routes;
  for (const std::string& item : arguments.list("--route")) {
    arguments.set("--route", {item});
    routes.insert(arguments.read("--route", parse_route));
  }
  return routes.size() == 1 ? *routes.begin() : Route::automatic;
}

studies::CrowdingOptions read_options(Arguments arguments) {
  studies::CrowdingOptions options;
  arguments.set("--route", {to_string(read_routes(arguments))});
  const std::vector<std::string> precisions = arguments.list("--precision");
  if (!precisions.empty()) options.precisions.clear();
  for (const std::string& item : precisions) {
    arguments.set("--precision", {item});
    options.precisions.push_back(*read_settings(arguments).precision);
    if (options.precisions.back().digits() <= limits::solver_digits) continue;
    throw LimitError(
        fmt::format("--precision: {} is past the solver's limit of {} digits", item, limits::solver_digits));
  }
  options.settings = read_settings(arguments);
  options.digits = options.settings.digits.value_or(options.digits);
  options.iteration = arguments.choice("--method", {"direct", "iteration"}) == 1;
  if (arguments.has("--step"))
    options.step =
        real_between("--step", arguments.text("--step"), verify::least_step, verify::greatest_step);
  return options;
}

studies::CrowdingStudy measure(const Arguments& arguments) {
  studies::CrowdingOptions options = read_options(arguments);
  io::Progress progress(arguments.has("--quiet"));
  options.settings.progress = [&](std::string_view activity) { progress.show(activity); };
  return studies::crowding(options);
}

Exit run_crowding(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const std::vector<double> ratios = read_ratios(arguments);
  check_plot(arguments);
  const studies::CrowdingStudy study = measure(arguments);
  io::print(format == Format::json  ? verify::to_json(study, ratios)
            : format == Format::csv ? io::to_csv(verify::sample_table(study))
                                    : verify::to_text(study, ratios));
  if (arguments.has("--plot"))
    io::write_file(arguments.text("--plot"), plot::to_svg(verify::to_figure(study)));
  return Exit::done;
}

}  // namespace

Command crowding_command() {
  const Options own{
      {"--precision", "LIST", "The arithmetics to study (double,dd,quad)"},
      {"--digits", "D", "The digits of r that count as recovering it (12)"},
      {"--route", "LIST", "The routes to sweep (disk,strip)"},
      {"--method", "M", "direct, or iteration to sweep that as well (direct)"},
      {"--ratio", "LIST", "Aspect ratios for which to give the precision needed (10,20,50,100)"},
      {"--step", "S", "The step in r (chosen for each precision)"}};
  return {"crowding", "Measure the aspect ratios at which each precision and route gives out",
          "confinv crowding --precision double --digits 6 --ratio 100 --plot crowding.svg",
          merge(own, common_options({"--solver", "--format", "--plot", "--threads", "--quiet"})),
          run_crowding};
}

}  // namespace confinv::cli
