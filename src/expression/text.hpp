#pragma once

#include <string>
#include <string_view>

namespace confinv::detail {

/// The text without blanks at either end.
std::string_view trim(std::string_view text);

/// A user's text in quotes for a one-line message: cut short if long, and with "?" for each control
/// character.
std::string in_quotes(std::string_view text);

/// The same for a row of a file, where a tab is no fault and is shown as a space.
std::string quote(std::string_view text);

}  // namespace confinv::detail
