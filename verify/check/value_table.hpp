#pragma once

#include "check/case_index.hpp"

#include <confinv/report.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace confinv::verify {

struct ValueRow {
  std::size_t line = 0;  ///< on which it starts
  std::string id{};
  Decimal value{};                          ///< with an empty real part if the row has none
  std::optional<QuestionCells> question{};  ///< if the table has those columns
};

struct ValueTable {
  std::vector<ValueRow> rows{};
  /// The lines that hold a number as a row does, but name no case and were taken for comments or titles.
  std::vector<std::size_t> passed_over{};
};

/// Reads text that `files::decode_verbatim` gave. The ids of the cases tell a row from a comment or a title.
/// Throws ParseError.
ValueTable parse_value_table(std::string text, std::string_view source, const CaseIndex& cases);

}  // namespace confinv::verify
