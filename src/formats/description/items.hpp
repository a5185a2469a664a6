#pragma once

#include <confinv/number.hpp>

#include <string_view>
#include <vector>

namespace confinv::detail {

/// The items of a list, without blanks. A comma inside brackets separates nothing. Throws LimitError.
std::vector<std::string_view> items_of(std::string_view list);

/// The finite number in an item, counted from 0, of a description of this kind. Throws ParseError.
Number number_in(std::string_view text, std::string_view kind, std::size_t item);

}  // namespace confinv::detail
