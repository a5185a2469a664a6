#include "formats/requests/boundary_points.hpp"

#include "formats/files/text.hpp"
#include "formats/io/words.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::requests {
namespace {

constexpr std::string_view vertex_word = "vertex";

Number point_or_vertex(std::string_view item, const Domain& domain) {
  if (item.find(vertex_word) == std::string_view::npos) return {item};
  const std::string_view rest = files::trim(item.substr(vertex_word.size()));
  if (!item.starts_with(vertex_word) || !rest.starts_with('(') || rest.find(')') + 1 != rest.size())
    throw ParseError(fmt::format("{} names no vertex: write vertex(K) by itself", files::quote(item)));
  return domain.vertex(io::parse_integer(rest.substr(1, rest.size() - 2), 1, limits::vertices));
}

}  // namespace

std::vector<Number> read_points_or_vertices(const Arguments& arguments, const std::string& name,
                                            const Domain& domain) {
  const std::string& given = arguments.text(name);
  const bool names_vertex = !given.starts_with('@') && given.find(vertex_word) != std::string::npos &&
                            given.find('(') != std::string::npos;
  if (!names_vertex) return arguments.points(name);
  return arguments.read(name, [&](const std::string& list) {
    std::vector<Number> points;
    for (const std::string& item : io::split_list(list)) {
      try {
        points.push_back(point_or_vertex(item, domain));
      } catch (const InputError& error) {
        throw InputError(fmt::format("item {}: {}", points.size() + 1, error.what()));
      }
    }
    return points;
  });
}

std::vector<Number> read_marked_points(const Arguments& arguments, const std::string& name,
                                       const Domain& domain, std::size_t count) {
  std::vector<Number> points = read_points_or_vertices(arguments, name, domain);
  if (points.size() != count)
    throw InputError(fmt::format("{} takes {} numbers, not {}", name, count, points.size()));
  return points;
}

}  // namespace confinv::requests
