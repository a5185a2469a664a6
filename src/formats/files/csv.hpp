#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace confinv::files {

struct CsvRecord {
  std::size_t line = 0;  ///< on which it starts
  std::vector<std::string> fields{};
};

/// The records of RFC 4180, with any line ends, and without empty lines. Nothing if the text breaks its rules
/// on quotes.
std::optional<std::vector<CsvRecord>> read_csv(std::string_view text);

}  // namespace confinv::files
