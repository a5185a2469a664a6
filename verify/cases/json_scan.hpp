#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace confinv::verify {

/// JSON text made ready for a parser that would round its numbers, and refuse those past a double's range.
struct ScannedJson {
  /// Strings are untouched. Between them, every line end is "\n", byte-order marks are blanks, and a number
  /// that might overflow is a zero of the same width.
  std::string text{};
  std::vector<std::string_view> numbers{};  ///< all of them as written, in order
};

/// The numbers point into `text`. What is malformed stays so, for the parser to report.
ScannedJson scan_json(std::string_view text);

}  // namespace confinv::verify
