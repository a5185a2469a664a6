#include "formats/files/read.hpp"

#include "formats/files/outline_list.hpp"
#include "formats/files/points.hpp"
#include "formats/files/rings.hpp"
#include "formats/files/shapes.hpp"
#include "formats/files/text.hpp"
#include "geometry/notes.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace confinv::files {
namespace {

std::string count_of_parts(std::size_t count) {
  return count == 1 ? "one part" : count == 2 ? "two parts" : fmt::format("{} parts", count);
}

std::string label_of_part(const Part& part) { return part.name + (part.is_hole ? ", a hole" : ""); }

/// `line` is where the parts of a table meet, and 0 for a format that declares its parts.
[[noreturn]] void refuse_several(const std::vector<Part>& parts, std::string_view source, std::size_t line) {
  constexpr std::size_t most_listed = 4;  // keeps the message to one line
  std::string list;
  for (std::size_t k = 0; k < std::min(parts.size(), most_listed); ++k)
    list += fmt::format("{}{}: {}", k == 0 ? "" : "; ", k + 1, label_of_part(parts[k]));
  if (parts.size() > most_listed) list += "; ...";
  const std::string cause =
      fmt::format("there are {} ({}), but a domain has one boundary; pick one with --part K",
                  count_of_parts(parts.size()), list);
  if (line == 0) throw ParseError(fmt::format("{}: {}", source, cause));
  throw ParseError(
      fmt::format("{}, line {}: {}, or, if all are vertices of one outline, remove what parts them", source,
                  line, cause));
}

Domain domain_of_part(const Part& part, std::string_view place) {
  return naming_place(part.domain, [&] { return std::string(place); });
}

Domain pick_part(Parts parts, std::string_view source, std::size_t line, const FileOptions& options) {
  const std::size_t count = parts.list.size();
  if (count == 0) throw ParseError(fmt::format("{} holds no outline", source));
  if (count > 1 && !options.part) refuse_several(parts.list, source, line);
  const std::size_t number = options.part.value_or(1);
  if (number < 1 || number > count)
    throw InputError(fmt::format("{} has {}, counted from 1, so there is no part {}", source,
                                 count_of_parts(count), number));
  const Part& part = parts.list[number - 1];
  if (count == 1) return detail::with_notes(domain_of_part(part, source), std::move(parts.notes));
  const std::string place = fmt::format("{}, part {} of {} ({})", source, number, count, label_of_part(part));
  parts.notes.push_back(place + ": the rest of the file is left out");
  return detail::with_notes(domain_of_part(part, place), std::move(parts.notes));
}

}  // namespace

Domain parse_outline(std::string_view text, std::string_view source, const FileOptions& options) {
  if (std::optional<Parts> shapes = read_shapes(text, source))
    return pick_part(std::move(*shapes), source, 0, options);
  TableRings rings = find_rings(parse_table(text, source, limits::vertices, Purpose::outline), source);
  return pick_part(std::move(rings.parts), source, rings.line, options);
}

}  // namespace confinv::files

namespace confinv {

PointList read_point_list(const std::filesystem::path& path) {
  return detail::in_standard_state([&]() -> PointList {
    files::PointTable table = files::parse_table(files::read_text(path), files::source_name(path),
                                                 limits::results, files::Purpose::list);
    return {files::numbers_of(table.points), std::move(table.notes)};
  });
}

std::vector<Number> read_points(const std::filesystem::path& path) { return read_point_list(path).points; }

Domain read_domain(const std::filesystem::path& path, const FileOptions& options) {
  return detail::in_standard_state(
      [&] { return files::parse_outline(files::read_text(path), files::source_name(path), options); });
}

Domain read_polygon(const std::filesystem::path& path) { return read_domain(path); }

}  // namespace confinv
