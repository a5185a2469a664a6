#include "formats/files/rings.hpp"
#include "formats/files/tuning.hpp"

#include "expression/access.hpp"
#include "formats/files/ring_shape.hpp"
#include "geometry/notes.hpp"
#include "geometry/region.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>

namespace confinv::files {
namespace {

/// The points of a table from `begin` up to `end`.
struct PointRun {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
};

using PointRuns = std::vector<PointRun>;

/// The domain that `make` returns, if its boundary neither crosses nor touches itself. Only such a polygon is
/// evidence for a guess about a file, since stray points easily form a slit.
std::optional<Domain> if_simple(const std::invocable auto& make) {
  try {
    Domain domain = make();
    if (detail::Access::region(domain)->index().topology().only_sense != 0) return std::nullopt;
    return domain;
  } catch (const GeometryError&) {
    return std::nullopt;
  }
}

/// A table's points, exact and as doubles.
class RingTable {
 public:
  RingTable(std::vector<TablePoint> points, std::string_view source)
      : points_(std::move(points)), source_(source) {
    for (const TablePoint& point : points_) places_.push_back(point.number.to_complex());
  }

  [[nodiscard]] const TablePoint& operator[](std::size_t k) const { return points_[k]; }
  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] RingPoints places(PointRun run) const {
    return RingPoints(places_).subspan(run.begin, run.size());
  }
  [[nodiscard]] std::string note(std::size_t k, std::string_view guess) const {
    return fmt::format("{}, line {}: {}", source_, points_[k].line, guess);
  }

  /// The polygon, without a last point that is the first but for rounding. Throws GeometryError.
  [[nodiscard]] Domain polygon(PointRun run) const {
    const RingPoints ring = places(run);
    if (std::ranges::all_of(ring, [](auto z) { return z.imag() == 0; }) && ring.size() > 2) {
      // A double may have lost a tiny y.
      if (auto simple = if_simple([&] { return exact_polygon(run); })) return *std::move(simple);
      throw GeometryError("every vertex is real; is the column of y missing?");
    }
    const auto at = [&](std::size_t k) { return ring[k]; };
    if (const std::size_t kept = points_before_rounding_gap(ring.size(), at); kept >= 3 && kept < ring.size())
      return without_last({run.begin, run.begin + kept + 1});
    // Single precision and few decimals leave a wider gap. It counts only if no simple polygon has it as a
    // side.
    constexpr double coarse_rounding = 1e-5;
    const double gap = std::abs(ring.back() - ring.front());
    double reach = 0;
    for (const std::complex<double> z : ring) reach = std::max(reach, std::abs(z - ring.front()));
    if (ring.size() < 4 || gap == 0 || gap > coarse_rounding * reach) return exact_polygon(run);
    if (auto simple = if_simple([&] { return exact_polygon(run); })) return *std::move(simple);
    if (auto simple = if_simple([&] { return without_last(run); })) return *std::move(simple);
    try {
      return exact_polygon(run);
    } catch (const GeometryError&) {
      return without_last(run);
    }
  }

  [[nodiscard]] bool is_polygon(PointRun run) const {
    return if_simple([&] { return polygon(run); }).has_value();
  }

 private:
  [[nodiscard]] Domain exact_polygon(PointRun run) const {
    return Domain::polygon(numbers_of(std::span(points_).subspan(run.begin, run.size())));
  }

  [[nodiscard]] Domain without_last(PointRun run) const {
    return detail::with_notes(
        exact_polygon({run.begin, run.end - 1}),
        {note(run.end - 1,
              "the last point is the first but for rounding, and is read as closing the outline")});
  }

  std::vector<TablePoint> points_;
  std::vector<std::complex<double>> places_;
  std::string source_;
};

/// The rings of Surfer's BLN layout, which has a row "count, flag" before each; none for another table.
PointRuns counted_rings(const RingTable& table) {
  PointRuns runs;
  for (std::size_t k = 0; k < table.size(); k = runs.back().end) {
    const std::complex<double> head = table.places({k, k + 1}).front();
    const bool fits = head.real() >= 4 && head.real() < static_cast<double>(table.size() - k);
    if (!fits || head.real() != std::round(head.real()) || (head.imag() != 0 && head.imag() != 1)) return {};
    runs.push_back({k + 1, k + 1 + static_cast<std::size_t>(head.real())});
    if (!returns_to_start(table.places(runs.back()))) return {};
  }
  return runs;
}

/// Parts the table where that is certain: at dividers, and round each ring that returns to its first point.
PointRuns closed_runs(const RingTable& table) {
  PointRuns runs;
  std::size_t begin = 0;
  std::size_t block = 0;  // the first point after the latest gap
  const auto end_at = [&](std::size_t end) {
    if (end > begin) runs.push_back({begin, end});
    begin = block = end;
  };
  for (std::size_t k = 0; k < table.size(); ++k) {
    if (table[k].divider != 0) end_at(k);
    if (table[k].after_gap) block = k;
    if (!returns_to_start(table.places({begin, k + 1}))) {
      if (block == begin || !returns_to_start(table.places({block, k + 1}))) continue;
      end_at(block);
    }
    const auto repeats = [&] {
      const auto point = [&](std::size_t j) {
        return table.places({begin, k + 2})[j < 2 ? j : k + 1 - begin];
      };
      return table.places({k, k + 2})[0] == table.places({k, k + 2})[1] || has_rounding_gap(3, point);
    };
    while (k + 1 < table.size() && repeats() && !table[k + 1].after_gap && table[k + 1].divider == 0) ++k;
    // One more copy of the closing point, however it is set off, starts no ring.
    if (k + 2 == table.size() && repeats()) ++k;
    end_at(k + 1);
  }
  end_at(table.size());
  return runs;
}

/// Parts a run at those of its gaps that seem to end a ring.
PointRuns split_at_gaps(const RingTable& table, PointRun run, std::vector<std::string>& notes) {
  std::vector<std::size_t> gaps;
  for (std::size_t k = run.begin + 1; k < run.end; ++k)
    if (table[k].after_gap) gaps.push_back(k);
  if (gaps.empty() || run.size() < 4 || returns_to_start(table.places(run))) return {run};

  const auto split_where = [&](auto is_end) {
    PointRuns runs{run};
    for (const std::size_t gap : gaps) {
      if (!is_end(PointRun{runs.back().begin, gap}, PointRun{gap, run.end})) continue;
      runs.back().end = gap;
      runs.push_back({gap, run.end});
    }
    return runs;
  };
  // Each gap costs a pass over the run. A table with more gaps than this is no set of rings that joins up.
  constexpr std::size_t most_work = 20'000'000;
  PointRuns likely = split_where([&](PointRun before, PointRun after) {
    return gaps.size() * run.size() <= most_work && look_separate(table.places(before), table.places(after));
  });
  const auto can_be_read = [&](const PointRuns& runs) {
    return runs.size() > 1 && std::ranges::any_of(runs, [](PointRun part) { return part.size() >= 3; }) &&
           std::ranges::all_of(runs,
                               [&](PointRun part) { return part.size() < 3 || table.is_polygon(part); });
  };
  if (can_be_read(likely)) return likely;
  if (!table.is_polygon(run)) {
    const PointRuns all = split_where([](PointRun, PointRun) { return true; });
    return can_be_read(all) ? all : PointRuns{run};
  }
  if (std::ranges::any_of(gaps, [&](std::size_t gap) { return gap - run.begin >= 3 || run.end - gap >= 3; }))
    notes.push_back(table.note(
        gaps.front(), "the points from here on are read as vertices of the same outline as those above"));
  return {run};
}

std::string name_of_run(const RingTable& table, PointRun run) {
  const std::size_t first = std::min(table[run.begin].line, table[run.end - 1].line);
  const std::size_t last = std::max(table[run.begin].line, table[run.end - 1].line);
  if (run.size() == 1) return fmt::format("the lone point on line {}", first);
  return first == last ? fmt::format("{} points on line {}", run.size(), first)
                       : fmt::format("lines {} to {}", first, last);
}

}  // namespace

TableRings find_rings(PointTable points, std::string_view source) {
  const auto shared = std::make_shared<const RingTable>(std::move(points.points), source);
  const RingTable& table = *shared;
  TableRings rings{.parts = {.notes = std::move(points.notes)}};
  std::vector<std::string>& notes = rings.parts.notes;

  PointRuns runs = counted_rings(table);
  if (!runs.empty()) {
    notes.push_back(table.note(0, "this row is read as the count and flag of a BLN outline, not as a point"));
  } else {
    for (const PointRun closed : closed_runs(table))
      for (const PointRun run : split_at_gaps(table, closed, notes)) runs.push_back(run);
  }
  // Zipper's layout. After a closed ring and a gap, the point can be no vertex.
  if (runs.size() == 2 && runs[1].size() == 1 && table[runs[1].begin].after_gap &&
      returns_to_start(table.places(runs[0]))) {
    notes.push_back(
        table.note(runs[1].begin, "this lone point after the closed outline is no vertex, and is left out"));
    runs.pop_back();
  }

  for (const PointRun run : runs) {
    const bool is_hole = run.size() >= 3 && run.begin != runs[0].begin && runs[0].size() >= 3 &&
                         rings.parts.list.size() < tuning::most_holes_tested &&
                         surrounds(table.places(runs[0]), table.places(run));
    rings.parts.list.push_back(
        {name_of_run(table, run), is_hole, [shared, run] { return shared->polygon(run); }});
  }
  if (runs.size() > 1) {
    const TablePoint& start = table[runs[1].begin];
    rings.line = start.divider != 0 ? start.divider : start.line;
  }
  return rings;
}

}  // namespace confinv::files
