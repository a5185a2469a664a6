#include "formats/description/pasted.hpp"

#include "expression/text.hpp"
#include "formats/description/items.hpp"
#include "formats/files/points.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

namespace confinv::detail {

bool is_pasted(std::string_view list) {
  list = trim(list);
  if (list.find_first_of("[{") != std::string_view::npos)
    return list.find_last_of("]}") != std::string_view::npos || list.starts_with('[') ||
           list.starts_with('{');
  // A tuple has a comma within its first bracket, and an expression has none.
  return list.starts_with('(') && items_of(list).front().find(',') != std::string_view::npos;
}

std::optional<std::string> with_plain_list(std::string_view description) {
  const std::size_t colon = description.rfind(':');
  const std::size_t start = colon == std::string_view::npos ? 0 : colon + 1;
  std::string plain(start == 0 ? "polygon:" : description.substr(0, start));
  const std::string_view list = description.substr(start);
  if (!(plain.ends_with("polygon:") || plain.ends_with("spline:")) || !is_pasted(list)) return std::nullopt;
  const files::PointTable table =
      files::parse_table(list, "the list", limits::vertices, files::Purpose::outline);
  for (const files::TablePoint& point : table.points) {
    if (point.divider != 0) throw ParseError("the list has several rings, but a domain has one boundary");
    plain.append(point.number.text()).push_back(',');
  }
  plain.pop_back();
  return plain;
}

}  // namespace confinv::detail
