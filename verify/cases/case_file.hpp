#pragma once

#include "cases/json.hpp"

#include <confinv/report.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

// The format is described in docs/case-files.md. Every version of it stays readable.
namespace confinv::verify {

/// The newest version that this program reads, and the one that it writes.
inline constexpr int case_schema = 1;

struct CaseFile {
  /// The members of the file but "cases". Absent for a bare array, which is always version 1.
  std::optional<Json> header{};
  /// As they were read. A malformed one is found when it is used, so that it costs no other.
  std::vector<Json> cases{};
};

/// Throws FileError, or InputError for what is not a case file of a version that we know.
CaseFile read_case_file(const std::filesystem::path& path);
CaseFile parse_case_file(std::string_view text, std::string_view source);

/// JSON text with one case a line.
std::string to_json(const CaseFile& file);

/// The case's id, or else "case N" for the one at this index.
std::string case_name(const Json& entry, std::size_t index);

/// A decimal string, or a pair of them if the number is complex.
Json to_json(const Decimal& number);

/// The "value" of a case as it is written, if it has one. Throws InputError unless it is a text or a pair.
std::optional<Decimal> value_of(const Json& entry);

}  // namespace confinv::verify
