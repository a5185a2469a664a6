#include "cli/parser.hpp"

#include "cli/commands.hpp"
#include "formats/files/text.hpp"
#include "formats/io/output.hpp"
#include "formats/io/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <set>

namespace confinv::cli {
namespace {

using Commands = std::vector<Command>;

/// A command line with its options set apart. CLI11 alone would take "-i" or "-pi/4" for an option, and
/// would not let a command's options stand before its name.
struct Words {
  std::vector<std::string> options;  ///< "--name" or "--name=value"
  std::vector<std::string> positional;

  [[nodiscard]] bool has(std::string_view flag) const { return std::ranges::count(options, flag) > 0; }
};

bool is_option(std::string_view word) { return word.starts_with("--") || word == "-h"; }

std::string name_of(const std::string& word) {
  const std::map<std::string, std::string> aliases{
      {"-h", "--help"}, {"--center", "--centre"}, {"--normalization", "--normalisation"}};
  const std::string name = word.substr(0, word.find('='));
  return aliases.contains(name) ? aliases.at(name) : name;
}

Words set_options_apart(const std::vector<std::string>& given, const Commands& commands) {
  std::set<std::string> with_value;
  for (const Command& command : commands)
    for (const Option& option : command.options)
      if (!option.value.empty()) with_value.insert(option.name);

  Words words;
  auto word = given.begin();
  for (; word != given.end() && *word != "--"; ++word) {
    if (!is_option(*word)) {
      words.positional.push_back(*word);
      continue;
    }
    std::string& option = words.options.emplace_back(name_of(*word));
    if (const std::size_t sign = word->find('='); sign != std::string::npos)
      option += word->substr(sign);
    else if (with_value.contains(option) && word + 1 != given.end() && !is_option(word[1]))
      option += '=' + *++word;
  }
  if (word != given.end()) words.positional.insert(words.positional.end(), word + 1, given.end());
  return words;
}

/// Takes the first positional word as the name of one of these commands.
Command take_command(const Commands& commands, Words& words) {
  std::vector<std::string> names;
  for (const Command& command : commands) names.push_back(command.name);
  if (words.positional.empty())
    throw InputError(
        fmt::format("a command is needed: one of {}; see confinv --help", fmt::join(names, ", ")));
  const auto found = std::ranges::find(commands, words.positional.front(), &Command::name);
  if (found == commands.end())
    throw InputError(fmt::format("unknown command {}: use one of {}", files::quote(words.positional.front()),
                                 fmt::join(names, ", ")));
  words.positional.erase(words.positional.begin());
  return *found;
}

std::string overview(const Commands& commands) {
  io::Table table{.columns = {{}, {}, {}}};
  for (const Command& command : commands) table.rows.push_back({"", command.name, command.summary});
  return fmt::format(
      "Conformal invariants of plane domains, to any number of digits\n"
      "Usage: confinv COMMAND [ARGUMENTS]\n"
      "       confinv COMMAND --help\n"
      "       confinv --version\n\n"
      "Commands:\n{}\n"
      "Every number is an exact expression, such as 0.1, -1+4i, 2^12 or exp(pi*i/3).\n"
      "Exit status: 0 done, 1 mismatch, 2 bad input, 3 digits not reached.\n\n"
      "Example:\n  {}\n",
      io::to_text(table), commands.front().example);
}

bool is_flag(const Option& option) { return is_option(option.name) && option.value.empty(); }

void declare(CLI::App& app, const Option& option) {
  CLI::Option* declared = is_flag(option) ? app.add_flag(option.name)->disable_flag_override()
                                          : app.add_option(option.name)->type_name(option.value);
  declared->description(option.help)->required(option.count == Count::required);
  if (option.count != Count::any) return;
  declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (!is_option(option.name)) declared->expected(0, -1)->allow_extra_args();
}

/// Finds the mistakes for which CLI11's message would not name the cause.
void check_words(const Command& command, const Words& words) {
  std::set<std::string> seen;
  for (const std::string& word : words.options) {
    const std::string name = name_of(word);
    const auto option = std::ranges::find(command.options, name, &Option::name);
    if (option == command.options.end())
      throw InputError(
          fmt::format("{0} has no option {1}; see confinv {0} --help", command.name, files::quote(name)));
    if (option->value.empty() && word != name) throw InputError(name + " takes no value");
    if (!option->value.empty() && word.size() <= name.size() + 1)
      throw InputError(fmt::format("{} needs a value: {}", name, option->value));
    if (!seen.insert(name).second && option->count != Count::any) throw InputError(name + " is given twice");
  }
  std::size_t room = 0;
  for (const Option& option : command.options)
    if (!is_option(option.name)) room += option.count == Count::any ? words.positional.size() : 1;
  if (words.positional.size() > room)
    throw InputError(fmt::format("unexpected argument {}; quote a value that has spaces in it",
                                 files::quote(words.positional[room])));
}

Exit run(const Command& command, const Words& words, Arguments arguments) {
  CLI::App app(command.summary, "confinv " + command.name);
  app.set_help_flag("-h,--help", "Print this help");
  app.footer("Example:\n  " + CLI::detail::find_and_replace(command.example, "\n", "\n  "));
  for (const Option& option : command.options) declare(app, option);
  if (words.has("--help")) {
    io::print(app.help());
    return Exit::done;
  }
  check_words(command, words);
  // CLI11 takes "[a,b]" for a list and "{}" for an empty one, so it sees the place of each value in `values`.
  std::vector<std::string> values;
  const auto place_of = [&](std::string value) {
    values.push_back(std::move(value));
    return std::to_string(values.size() - 1);
  };
  std::vector<std::string> reversed;
  for (const std::string& word : words.options) {
    const std::size_t sign = word.find('=');
    reversed.push_back(
        sign == std::string::npos ? word : word.substr(0, sign + 1) + place_of(word.substr(sign + 1)));
  }
  if (!words.positional.empty()) reversed.emplace_back("--");
  for (const std::string& word : words.positional) reversed.push_back(place_of(word));
  std::ranges::reverse(reversed);
  try {
    app.parse(reversed);
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see confinv {} --help", error.what(), command.name));
  }
  for (const Option& option : command.options) {
    std::vector<std::string> given = app.get_option(option.name)->results();
    if (!is_flag(option))
      for (std::string& value : given) value = values.at(std::stoul(value));
    arguments.set(option.name, std::move(given));
  }
  return command.run(arguments);
}

}  // namespace

Exit dispatch(const Commands& commands, const std::vector<std::string>& words) {
  Words apart = set_options_apart(words, commands);
  if (!apart.positional.empty() && apart.positional.front() == "help") {
    apart.positional.erase(apart.positional.begin());
    apart.options.emplace_back("--help");
  }
  const auto only_asks_for_help = [&] { return apart.has("--help") && apart.positional.empty(); };
  if (apart.has("--version") || only_asks_for_help()) {
    io::print(apart.has("--version") ? "confinv " CONFINV_VERSION "\n" : overview(commands));
    return Exit::done;
  }
  Command command = take_command(commands, apart);
  Arguments arguments;
  arguments.set(computation_key, {command.name});
  if (command.wraps_computation && only_asks_for_help()) {
    command.name += " COMMAND ARGUMENTS";
  } else if (command.wraps_computation) {
    const Command computation = take_command(computing_commands(), apart);
    arguments.set(computation_key, {computation.name});
    command.name += ' ' + computation.name;
    command.options = merge(computation.options, command.options);
  }
  return run(command, apart, arguments);
}

}  // namespace confinv::cli
