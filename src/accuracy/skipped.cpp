#include "accuracy/skipped.hpp"
#include "expression/text.hpp"

#include <fmt/format.h>

namespace confinv::detail {

Result no_result(const Output& output) {
  return {
      output.name, {}, 0, "inf", {"nan", output.complex ? std::optional<std::string>("nan") : std::nullopt}};
}

namespace {

void clear_absent_derivatives(const Job& job, Report& report) {
  for (std::size_t k = 0; k < job.size(); ++k) {
    if (job.traits[k].derivative != Trait::Derivative::absent) continue;
    Result& derivative = report.results[2 * k + 1] = no_result(job.outputs.back());
    derivative.note = "there is no derivative at this corner";
    if (job.selection) continue;
    report.shortfall = fmt::format(
        "there is no derivative to give at {}, the image of a convex corner, where it is infinite",
        in_quotes(job.images[k].text()));
  }
}

void restore_skipped(const Job& job, std::span<const std::size_t> beyond, Report& report) {
  const Selection& selection = *job.selection;
  const std::size_t each = job.outputs.size();
  const std::string_view place = job.images.empty() ? "the domain" : "the image of the map";
  std::vector<Result> results;
  std::vector<std::size_t> outside;
  std::vector<std::size_t> singular;
  for (std::size_t listed = 0, k = 0; listed < selection.points.size(); ++listed) {
    const bool solved = k < selection.kept.size() && selection.kept[k] == listed;
    if (solved && !std::ranges::binary_search(beyond, k)) {
      std::move(report.results.begin() + k * each, report.results.begin() + (k + 1) * each,
                std::back_inserter(results));
      if (results.back().note) singular.push_back(listed);
    } else {
      for (const Output& output : job.outputs)
        results.emplace_back(no_result(output)).note = fmt::format("the point is not in {}", place);
      outside.push_back(listed);
    }
    k += solved ? 1 : 0;
  }
  report.results = std::move(results);

  const auto note = [&](const std::vector<std::size_t>& points, const std::string& cause) {
    if (points.empty()) return;
    report.notes.push_back(fmt::format(
        "skipped {} of {} points {}: {}{}", points.size(), selection.points.size(), cause,
        in_quotes(selection.points[points.front()].text()), points.size() > 1 ? " is the first" : ""));
  };
  note(outside, fmt::format("as not in {}", place));
  note(singular, "as corners with no derivative");
}

}  // namespace

void account_for_points(const Job& job, std::span<const std::size_t> beyond, Report& report) {
  clear_absent_derivatives(job, report);
  if (job.selection) {
    restore_skipped(job, beyond, report);
  } else if (!beyond.empty()) {
    report.notes.push_back(fmt::format("{} lay just outside the image, and was moved onto its boundary{}",
                                       in_quotes(job.images[beyond.front()].text()),
                                       beyond.size() > 1 ? ", as were others" : ""));
  }
}

}  // namespace confinv::detail
