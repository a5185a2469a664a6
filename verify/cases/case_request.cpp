#include "cases/case_request.hpp"

#include "formats/files/text.hpp"
#include "formats/requests/options.hpp"
#include "formats/requests/quantities.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace confinv::verify {
namespace {

using requests::Arguments;
using requests::Computation;
using requests::Option;

std::string text_of(const Json& entry, std::string_view field) {
  if (!entry[field].is_text()) throw InputError(fmt::format(R"(the case needs a text "{}")", field));
  return entry[field].text;
}

const Computation& computation_for(const std::string& quantity, bool has_domain) {
  const std::string name = quantity == "reduced-modulus" ? "radius"
                           : quantity == "derivative"    ? "map"
                                                         : quantity;
  const Computation* found = requests::find_computation(name);
  if (found != nullptr && name != "special") return *found;
  if (!has_domain) return *requests::find_computation("special");
  throw InputError(
      fmt::format("{} is no quantity of a domain: use radius, reduced-modulus, hyperbolic, harmonic, "
                  "modulus, map or derivative",
                  files::quote(quantity)));
}

/// The word that would follow the option on a command line.
std::string word_of(const std::string& key, const Json& value) {
  std::vector<std::string> items;
  for (const Json& item : value.kind == Json::Kind::array ? value.items : std::vector{value}) {
    if (!item.is_text() || item.text == "-" || item.text.starts_with('@')) {
      throw InputError(fmt::format("the argument {} must be a number, a text or a list of them, and no file",
                                   files::quote(key)));
    }
    items.push_back(item.text);
  }
  return fmt::format("{}", fmt::join(items, ","));
}

void set_option(Arguments& arguments, const Computation& command, const std::string& key, const Json& value) {
  constexpr std::array about_output{"format", "plot", "quiet", "threads"};
  const auto option = std::ranges::find(command.options, "--" + key, &Option::name);
  if (option == command.options.end() || std::ranges::count(about_output, key) > 0) {
    throw InputError(fmt::format("{} has no argument {}", command.name, files::quote(key)));
  }
  if (!option->value.empty()) return arguments.set(option->name, {word_of(key, value)});
  if (value.kind != Json::Kind::boolean)
    throw InputError(fmt::format("the argument {} must be true or false", files::quote(key)));
  // A case's own "prove": false overrides the command's --prove.
  arguments.set(option->name, value.text == "true" ? std::vector{value.text} : std::vector<std::string>{});
}

/// A special function takes one argument, under any name that is no option's.
void set_args(Arguments& arguments, const Computation& command, const Json& args) {
  if (args.kind != Json::Kind::object) throw InputError(R"(the case needs an object "args")");
  for (std::size_t k = 0; k < args.keys.size(); ++k) {
    const std::string& key = args.keys[k];
    if (args.items[k].kind == Json::Kind::null) continue;
    const bool is_option = std::ranges::count(command.options, "--" + key, &Option::name) > 0;
    if (command.name == "special" && !is_option && !arguments.has("X")) {
      arguments.set("X", {word_of(key, args.items[k])});
    } else {
      set_option(arguments, command, key, args.items[k]);
    }
  }
  if (command.name == "special" && !arguments.has("X"))
    throw InputError(R"("args" needs the function's argument, such as {"x": 0.5})");
}

/// A file of vertices is looked for beside the case file first.
std::string located(const std::string& domain, const std::filesystem::path& folder) {
  if (domain == "-") throw InputError("a case cannot read its domain from standard input");
  // A description such as spline:@FILE names its file after the sign.
  const std::size_t sign = domain.find(":@");
  std::error_code missing;
  const bool is_file = domain != "disk" && std::filesystem::is_regular_file(folder / domain, missing);
  const std::size_t start = is_file || sign == std::string::npos ? 0 : sign + 2;
  if (start > 0 && domain.substr(start) == "-")
    throw InputError("a case cannot read its domain from standard input");
  const std::filesystem::path beside = folder / domain.substr(start);
  return is_file || (start > 0 && std::filesystem::is_regular_file(beside, missing))
             ? domain.substr(0, start) + beside.string()
             : domain;
}

Question read_question(const Json& entry, Arguments arguments, const std::filesystem::path& folder) {
  if (entry.kind != Json::Kind::object) throw InputError("a case must be a JSON object");
  const std::string quantity = text_of(entry, "quantity");
  const std::string domain = entry.has("domain") ? text_of(entry, "domain") : "";
  const Computation& command = computation_for(quantity, !domain.empty());
  if (command.name != "special" && domain.empty()) throw InputError(R"(the case needs a "domain")");
  arguments.set(requests::computation_key, {command.name});
  arguments.set("FUNCTION", {quantity});
  arguments.set("DOMAIN", {located(domain, folder)});
  set_args(arguments, command, entry["args"]);
  if (quantity == "derivative") arguments.set("--derivative", {"true"});

  Question question{{requests::read_quantity(arguments), requests::read_settings(arguments)}, quantity};
  if (const auto* special = std::get_if<Special>(&question.request.quantity))
    question.result = to_string(special->function);
  check_one_value(question.request.quantity);
  return question;
}

}  // namespace

QuestionReader question_reader(const std::filesystem::path& case_file, const Arguments& given) {
  return [folder = case_file.parent_path(), given](const Json& entry) {
    return read_question(entry, given, folder);
  };
}

}  // namespace confinv::verify
