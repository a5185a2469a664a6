#include "formats/requests/options.hpp"

#include "formats/io/words.hpp"

#include <confinv/limits.hpp>

#include <algorithm>
#include <cctype>

namespace confinv::requests {
namespace {

Precision parse_precision(const std::string& text) {
  const bool is_name = std::ranges::none_of(text, [](unsigned char c) { return std::isdigit(c) != 0; });
  if (is_name || std::isalpha(static_cast<unsigned char>(text.front())) != 0) return {text};
  return Precision(static_cast<int>(io::parse_integer(text, 1, limits::digits)));
}

}  // namespace

Options common_options(const std::vector<std::string_view>& names) {
  Options options{
      {"--digits", "D", "Significant digits wanted (12)"},
      {"--prove", "", "Prove every digit, and give an enclosure"},
      {"--engine", "E", "auto, bie (the integral equation) or sc (Schwarz-Christoffel) (auto)"},
      {"--precision", "P", "Pin the arithmetic: double, dd, quad, or a number of digits for MPFR"},
      {"--solver", "S", "auto, fmm, dense or lu (auto)"},
      {"--route", "R",
       "auto, disk or strip (auto; disk with --precision, --nodes, --centre or the iteration)"},
      {"--nodes", "N", "Pin the mesh: N trapezoidal nodes in all"},
      {"--grading", "P", "Kress's grading at the corners of that mesh (3)"},
      {"--centre", "Z", "The auxiliary point inside the boundary (chosen automatically)"},
      {"--format", "F", "text, json or csv (text)"},
      {"--plot", "FILE.svg", "Also draw a picture"},
      {"--threads", "N", "Threads to use (all cores)"},
      {"--quiet", "", "Show no progress"},
  };
  std::erase_if(options, [&](const Option& option) { return std::ranges::count(names, option.name) == 0; });
  return options;
}

Settings read_settings(const Arguments& arguments) {
  constexpr long steepest_grading = 100;
  Settings settings;
  if (const auto digits = arguments.integer("--digits", 1, limits::digits))
    settings.digits = static_cast<int>(*digits);
  if (arguments.has("--precision")) settings.precision = arguments.read("--precision", parse_precision);
  if (arguments.has("--solver")) settings.solver = arguments.read("--solver", parse_solver);
  if (arguments.has("--route")) settings.route = arguments.read("--route", parse_route);
  if (arguments.has("--engine")) settings.engine = arguments.read("--engine", parse_engine);
  settings.prove = arguments.has("--prove");
  settings.nodes = arguments.integer("--nodes", 1, limits::nodes);
  if (const auto grading = arguments.integer("--grading", 1, steepest_grading)) {
    if (!settings.nodes) throw InputError("--grading applies only to the mesh of --nodes");
    settings.grading = static_cast<int>(*grading);
  }
  if (arguments.has("--centre")) settings.centre = read_number(arguments, "--centre");
  settings.threads = static_cast<int>(arguments.integer("--threads", 0, limits::threads).value_or(0));
  return settings;
}

Number read_number(const Arguments& arguments, const std::string& name) {
  return read_numbers(arguments, name, 1).front();
}

std::vector<Number> read_numbers(const Arguments& arguments, const std::string& name, std::size_t count) {
  std::vector<Number> numbers = arguments.points(name);
  if (numbers.size() != count)
    throw InputError(name + " takes " + (count == 1 ? "one number" : std::to_string(count) + " numbers") +
                     ", not " + std::to_string(numbers.size()));
  return numbers;
}

}  // namespace confinv::requests
