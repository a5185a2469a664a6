#pragma once

#include "cases/case_file.hpp"
#include "cases/question.hpp"
#include "formats/io/progress.hpp"
#include "reference/journal.hpp"

#include <confinv/invariants.hpp>

namespace confinv::verify {

struct FillSummary {
  std::size_t computed = 0;
  std::size_t resumed = 0;  ///< taken from the journal
  std::size_t failed = 0;   ///< counted under neither of those
  Fault worst = Fault::none;
};

/// Fills in cases, going on past any that fail.
struct Filler {
  QuestionReader read;
  int check_digits = 0;
  std::string recipe;  ///< everything outside a case that its fields depend on
  /// Told the name of each case that fails, and why.
  std::function<void(const std::string& name, const std::string& reason)> complain;
  Formulas formulas = closed_form;
  Computer computer = compute;

  /// A case with no new value keeps what it had, and gains "failure". Throws FileError for the journal.
  FillSummary fill(std::vector<Json>& cases, Journal& journal, io::Progress& progress) const;
};

}  // namespace confinv::verify
