#pragma once

#include "cases/case_file.hpp"

#include <filesystem>

namespace confinv::verify {

/// The cases that a table names, each with the table's value in place of its own, in the table's order.
/// A row has an id, a value and perhaps an imaginary part; or a header names the columns id, value and
/// value_im. Throws FileError, and ParseError for a row that names no case, or more than one.
std::vector<Json> with_values(const std::vector<Json>& cases, const std::filesystem::path& table);

}  // namespace confinv::verify
