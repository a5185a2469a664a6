#pragma once

#include "cases/case_file.hpp"

#include <string>

// Cases in the forms that other people's tests read. Fields that the format does not define are left out.
namespace confinv::verify {

/// The text that the exports have for a case in this column.
std::string exported_cell(const Json& entry, std::string_view column);

/// A header row, then one row a case.
std::string to_csv(const CaseFile& file);

/// A C++17 header with an array of the cases that have a value, as decimal strings.
std::string to_cpp_header(const CaseFile& file);

}  // namespace confinv::verify
