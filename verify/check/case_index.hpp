#pragma once

#include "cases/json.hpp"

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace confinv::verify {

/// The columns of the CSV export that say what a case asks, and the cells of one row in them.
inline constexpr std::array<std::string_view, 3> question_columns{"quantity", "domain", "args"};
using QuestionCells = std::array<std::string, question_columns.size()>;

/// Finds the case that a row of a table stands for. A case answers to its name and to the id that the CSV
/// export has for it. Only if none does are blanks, line ends and a spreadsheet's marks overlooked.
class CaseIndex {
 public:
  explicit CaseIndex(const std::vector<Json>& cases);

  [[nodiscard]] bool knows(std::string_view id) const;

  /// The place in the file of the case with this id. The question tells apart cases that share an id, and
  /// those that ask the same one are given out in order. Nothing if the id is unknown or still ambiguous.
  std::optional<std::size_t> take(std::string_view id, const std::optional<QuestionCells>& question);

  /// The places of the cases that `take` has never given.
  [[nodiscard]] std::vector<std::size_t> untaken() const;

 private:
  /// Cases that ask one question under one id.
  struct Copies {
    std::vector<std::size_t> places{};
    std::size_t next = 0;  ///< those before it are taken
  };
  using Namesakes = std::map<QuestionCells, Copies>;
  enum class Match { exact, loose };
  using Key = std::pair<Match, std::string>;

  [[nodiscard]] std::optional<Key> key_for(std::string_view id) const;

  std::map<Key, Namesakes> by_id_;
  std::vector<bool> taken_;
};

}  // namespace confinv::verify
