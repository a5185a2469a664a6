#include "formats/description/items.hpp"

#include "expression/text.hpp"
#include "geometry/exact_boundary.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {

std::vector<std::string_view> items_of(std::string_view list) {
  std::vector<std::string_view> items;
  std::size_t start = 0;
  long depth = 0;
  for (std::size_t k = 0; k <= list.size(); ++k) {
    if (k < list.size()) {
      depth += list[k] == '(' ? 1 : list[k] == ')' ? -1 : 0;
      if (list[k] != ',' || depth > 0) continue;
    }
    if (items.size() > 2 * limits::vertices) too_many_vertices();
    items.push_back(trim(list.substr(start, k - start)));
    start = k + 1;
  }
  return items;
}

Number number_in(std::string_view text, std::string_view kind, std::size_t item) {
  try {
    Number number(text);
    if (number.is_infinite()) throw ParseError("the number must be finite");
    return number;
  } catch (const ParseError& error) {
    throw ParseError(fmt::format("{}, item {}: {}", kind, item + 1, error.what()));
  }
}

}  // namespace confinv::detail
