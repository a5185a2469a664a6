#include "formats/requests/arguments.hpp"

#include "formats/files/text.hpp"
#include "formats/io/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace confinv::requests {

Options merge(Options options, const Options& more) {
  for (const Option& option : more) {
    const auto namesake = std::ranges::find(options, option.name, &Option::name);
    if (namesake == options.end())
      options.push_back(option);
    else
      *namesake = option;
  }
  return options;
}

const std::string& Arguments::text(const std::string& name) const {
  if (!has(name)) throw InputError(name + " is required");
  return values_.at(name).front();
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  return has(name) ? read(name, io::split_list) : std::vector<std::string>{};
}

std::optional<long> Arguments::integer(const std::string& name, long least, long most) const {
  if (!has(name)) return std::nullopt;
  return read(name, [&](const std::string& value) { return io::parse_integer(value, least, most); });
}

std::size_t Arguments::choice(const std::string& name, const std::vector<std::string_view>& words) const {
  if (!has(name)) return 0;
  const auto found = std::ranges::find(words, text(name));
  if (found == words.end())
    throw InputError(
        fmt::format("{}: {} is none of {}", name, files::quote(text(name)), fmt::join(words, ", ")));
  return found - words.begin();
}

std::vector<Number> Arguments::points(const std::string& name) const {
  PointList given = read(name, io::parse_points);
  notes_.insert(notes_.end(), given.notes.begin(), given.notes.end());
  return std::move(given.points);
}

void Arguments::set(const std::string& name, std::vector<std::string> values) {
  if (values.empty())
    values_.erase(name);
  else
    values_[name] = std::move(values);
}

}  // namespace confinv::requests
