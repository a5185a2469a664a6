#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace confinv::detail {

/// Whether a list has the brackets of MATLAB, NumPy, Python or Mathematica, which no list of our own has.
bool is_pasted(std::string_view list);

/// The description with any such list written as our own. A list alone is a polygon. Throws ParseError.
std::optional<std::string> with_plain_list(std::string_view description);

}  // namespace confinv::detail
