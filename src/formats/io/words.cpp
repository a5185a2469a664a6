#include "formats/io/words.hpp"

#include "formats/description/pasted.hpp"
#include "formats/files/spline_file.hpp"
#include "formats/files/text.hpp"

#include <confinv/errors.hpp>
#include <confinv/files.hpp>

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <optional>

namespace confinv::io {
namespace {

std::string_view without_brackets(std::string_view list) {
  const bool enclosed =
      (list.starts_with('[') && list.ends_with(']')) || (list.starts_with('{') && list.ends_with('}'));
  return enclosed ? list.substr(1, list.size() - 2) : list;
}

/// The file that "@FILE" or "-" names.
std::optional<std::string_view> named_file(std::string_view word) {
  if (word == "@") throw InputError("a file name must follow @");
  if (word.starts_with('@')) return word.substr(1);
  if (word == "-") return word;
  return std::nullopt;
}

bool is_file(std::string_view name) {
  std::error_code missing;
  return std::filesystem::exists(name, missing);
}

std::complex<double> value_of(std::string_view text) {
  int plain = 0;
  const char* end = text.data() + text.size();
  const auto [stop, failure] = std::from_chars(text.data(), end, plain);
  if (stop == end && failure == std::errc{}) return plain;
  try {
    const Number number(text);
    return number.is_infinite() ? std::nan("") : number.to_complex();
  } catch (const ParseError&) {
    return std::nan("");
  }
}

}  // namespace

std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char c : without_brackets(files::trim(list))) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (c == ',' && depth <= 0)
      items.emplace_back();
    else
      items.back() += c;
  }
  for (std::size_t k = 0; k < items.size(); ++k) {
    items[k] = std::string(files::trim(items[k]));
    if (items[k].empty())
      throw ParseError(fmt::format("item {} of the list {} is empty", k + 1, files::quote(list)));
  }
  return items;
}

long parse_integer(std::string_view text, long least, long most) {
  const std::complex<double> value = value_of(text);
  if (value != std::round(value.real()))
    throw ParseError(fmt::format("{} is not a whole number", files::quote(text)));
  if (value.real() < static_cast<double>(least))
    throw InputError(fmt::format("{} is too small: the least is {}", files::quote(text), least));
  if (value.real() > static_cast<double>(most) || value.real() >= 0x1p63)
    throw LimitError(fmt::format("{} is past the limit of {}", files::quote(text), most));
  return std::lround(value.real());
}

PointList parse_points(std::string_view list) {
  if (const auto file = named_file(list)) return read_point_list(*file);
  const std::vector<std::string> items = split_list(list);
  std::vector<Number> points;
  try {
    for (const std::string& item : items) points.emplace_back(item);
  } catch (const ParseError& error) {
    if (is_file(list)) throw ParseError(fmt::format("{}; for the file, write @{}", error.what(), list));
    if (items.size() == 1) throw;
    throw ParseError(fmt::format("item {}: {}", points.size() + 1, error.what()));
  }
  return {.points = std::move(points)};
}

Domain parse_domain(std::string_view word, const FileOptions& options) {
  const auto file_after = [&](std::string_view kind) {
    return word.starts_with(kind) ? named_file(word.substr(kind.size())) : std::nullopt;
  };
  for (const std::string_view kind : {"", "polygon:"}) {
    if (const auto file = file_after(kind)) return read_domain(*file, options);
  }
  if (const auto file = file_after("spline:")) return files::read_spline(*file, options);
  for (const std::string_view kind : {"polygon:", "spline:"}) {
    const auto file = file_after(fmt::format("open:{}", kind));
    if (file && options.part)
      throw InputError("--part picks a closed outline, and an open arc takes all the points of its file");
    if (file) return files::read_open_arc(*file, kind);
  }
  const bool exists = word != "disk" && is_file(word);
  const bool has_kind = word.find(':') != std::string_view::npos ||
                        (detail::is_pasted(word) && word.find_first_of(", ") != std::string_view::npos &&
                         word.find_last_of(")]}") + 2 >= word.size());
  if (exists || (!has_kind && word.find_first_of("./") != std::string_view::npos))
    return read_domain(word, options);
  if (options.part)
    throw InputError(fmt::format("--part picks an outline of a file, and {} is no file", files::quote(word)));
  try {
    return {word};
  } catch (const ParseError& error) {
    if (has_kind) throw;
    throw ParseError(fmt::format("{}; nor is there a file of that name", error.what()));
  }
}

}  // namespace confinv::io
