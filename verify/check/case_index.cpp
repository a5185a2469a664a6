#include "check/case_index.hpp"

#include "cases/case_file.hpp"
#include "check/records.hpp"
#include "formats/files/spelling.hpp"
#include "formats/files/text.hpp"
#include "formats/io/table.hpp"
#include "formats/io/utf8.hpp"
#include "reference/exports.hpp"

#include <algorithm>
#include <set>

namespace confinv::verify {
namespace {

/// What is left of a text after any editor: one LF for each run of line ends, no byte-order mark, and no
/// blanks at either end.
std::string loosened(std::string_view text) {
  std::string loose;
  while (!text.empty()) {
    const std::size_t length = text[0] == '\r' || text[0] == '\n' ? 1 : io::fragile_length(text);
    if (length == 0)
      loose += text[0];
    else if (!text.starts_with(io::byte_order_mark) && !loose.ends_with('\n'))
      loose += '\n';
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return std::string(files::trim(loose));
}

QuestionCells loosened(QuestionCells cells) {
  for (std::string& cell : cells) cell = loosened(unmarked(cell));
  return cells;
}

QuestionCells cells_of(const Json& entry) {
  QuestionCells cells;
  for (std::size_t k = 0; k < cells.size(); ++k)
    cells[k] = io::guarded(exported_cell(entry, question_columns[k]));
  return cells;
}

}  // namespace

CaseIndex::CaseIndex(const std::vector<Json>& cases) : taken_(cases.size()) {
  for (std::size_t k = 0; k < cases.size(); ++k) {
    const std::string name = case_name(cases[k], k);
    const std::set<Key> keys{{Match::exact, name},
                             {Match::exact, io::guarded(exported_cell(cases[k], "id"))},
                             {Match::loose, loosened(name)}};
    const QuestionCells question = loosened(cells_of(cases[k]));
    for (const Key& key : keys) by_id_[key][question].places.push_back(k);
  }
}

std::optional<CaseIndex::Key> CaseIndex::key_for(std::string_view id) const {
  if (Key exact{Match::exact, id}; by_id_.contains(exact)) return exact;
  for (const Key& key : {Key{Match::exact, unmarked(id)}, Key{Match::loose, loosened(id)},
                         Key{Match::loose, loosened(unmarked(files::plain_characters(id)))}}) {
    if (!key.second.empty() && by_id_.contains(key)) return key;
  }
  return std::nullopt;
}

bool CaseIndex::knows(std::string_view id) const { return key_for(id).has_value(); }

std::optional<std::size_t> CaseIndex::take(std::string_view id,
                                           const std::optional<QuestionCells>& question) {
  const std::optional<Key> key = key_for(id);
  if (!key) return std::nullopt;
  Namesakes& namesakes = by_id_.at(*key);
  const auto found = namesakes.size() == 1 ? namesakes.begin()
                     : question            ? namesakes.find(loosened(*question))
                                           : namesakes.end();
  if (found == namesakes.end()) return std::nullopt;
  Copies& copies = found->second;
  while (copies.next + 1 < copies.places.size() && taken_[copies.places[copies.next]]) ++copies.next;
  const std::size_t place = copies.places[copies.next];
  taken_[place] = true;
  return place;
}

std::vector<std::size_t> CaseIndex::untaken() const {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < taken_.size(); ++k)
    if (!taken_[k]) places.push_back(k);
  return places;
}

}  // namespace confinv::verify
