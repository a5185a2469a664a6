#pragma once

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace confinv::verify {

/// How one result of one run stands to the reference.
struct Agreement {
  std::optional<int>
      digits{};           ///< of the unrounded number; absent if there is nothing better to compare with
  bool at_least = false;  ///< the reference has no more digits
};

struct Run {
  Settings settings{};
  std::optional<Report> report{};
  std::string refusal{};                ///< why there is no report, such as a limit of this solver
  std::vector<Agreement> agreements{};  ///< one for each result
};

struct Comparison {
  Quantity quantity{};
  std::vector<Run> runs{};
  std::optional<std::string>
      closed_form{};  ///< its method; without one the reference is the most precise run
  std::vector<Result> reference{};
};

/// Computes the quantity with each of the settings, and calls `finished` after each run.
/// Throws the first run's InputError if every run is refused.
Comparison compare(const Quantity& quantity, const std::vector<Settings>& variants,
                   const std::function<void()>& finished);

}  // namespace confinv::verify
