#pragma once

#include "formats/files/columns.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace confinv::files {

enum class Role { other, x, y, z, index, angle };

/// What a heading such as "X", "x (mm)", "Re(z)" or "pos_x" says of its column.
struct Heading {
  Role role = Role::other;
  bool exact = false;  ///< one word, units aside: "x" is the coordinate sooner than "x_error" is
  std::string word{};  ///< that gives the role
  std::string rest{};  ///< the other words
};

using Header = std::vector<Heading>;

Columns columns_of(const Header& header, Role role);

struct FoundHeader {
  Header header{};
  std::size_t next_row = 0;  ///< 0 if the header is a comment
};

/// The header nearest above the first full row: a line of its own, or else a comment. Notes a title that has
/// a header's words, and throws ParseError for a line that may be either.
FoundHeader find_header(Sheet& sheet, std::size_t first_row);

}  // namespace confinv::files
