#pragma once

#include "cases/case_file.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace confinv::verify {

struct TabledCases {
  /// Those that the table names, each with the table's value in place of its own, in the table's order.
  std::vector<Json> cases{};
  /// Of the cases that have no row, and of the lines that look like rows but were not taken for them.
  std::vector<std::string> notes{};
};

/// A row has an id, a value and perhaps an imaginary part; or a header names the columns id, value and
/// value_im. Throws FileError, and ParseError for a row that names no case, or cases that differ.
TabledCases with_values(const std::vector<Json>& cases, const std::filesystem::path& table);

}  // namespace confinv::verify
