// Splines and open arcs through the points of a file.

#include "formats/files/spline_file.hpp"

#include "expression/access.hpp"
#include "expression/exact.hpp"
#include "formats/description/trailing_edge.hpp"
#include "formats/files/outline_list.hpp"
#include "formats/files/text.hpp"
#include "geometry/notes.hpp"
#include "geometry/region.hpp"

#include <confinv/detail/scalar/host_state.hpp>

#include <fmt/format.h>

namespace confinv::files {
namespace {

Domain through_points(std::string text, const std::vector<Number>& points, const std::string& source) {
  for (const Number& point : points) text.append(point.text()).push_back(',');
  text.pop_back();
  return naming_place([&] { return Domain(text); }, [&] { return source; });
}

}  // namespace

Domain read_spline(const std::filesystem::path& path, const FileOptions& options) {
  const Domain outline = read_domain(path, options);
  return detail::in_standard_state([&] {
    const std::string source = source_name(path);
    const detail::ExactBoundary& exact = detail::Access::region(outline)->exact();
    const auto is_straight = [](const auto& shape) {
      return std::holds_alternative<detail::Straight>(shape);
    };
    if (!std::ranges::all_of(exact.shapes, is_straight))
      throw InputError(
          fmt::format("{}: a spline runs through points, but this outline has curved sides", source));
    std::vector<Number> points = exact.vertices;
    std::vector<std::string> notes = outline.notes();
    // The outline has dropped one last point that repeats the first, so a further one marks a corner.
    if (detail::same(points.front(), points.back()) || detail::has_sharp_edge(points)) {
      points.push_back(exact.vertices.front());
    } else if (detail::has_blunt_edge(points)) {
      points.insert(points.end(), {exact.vertices.back(), exact.vertices.front(), exact.vertices.front()});
      notes.push_back(source +
                      ": the first and last points are read as the corners of a blunt trailing edge, "
                      "and are joined by a straight side");
    }
    return detail::with_notes(through_points("spline:", points, source), std::move(notes));
  });
}

Domain read_open_arc(const std::filesystem::path& path, std::string_view kind) {
  PointList list = read_point_list(path);
  return detail::with_notes(through_points(fmt::format("open:{}", kind), list.points, source_name(path)),
                            std::move(list.notes));
}

}  // namespace confinv::files
