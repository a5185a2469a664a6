#include "reproduce/exhibit.hpp"

#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"

#include <confinv/invariants.hpp>

#include <fmt/format.h>

#include <cmath>

namespace confinv::verify {
namespace {

/// The byte of the significant digit that follows the first `count`.
std::size_t digit_after(const std::string& number, int count) {
  std::size_t place = number.find_first_of("123456789");
  for (; count > 0 && place != std::string::npos; --count)
    place = number.find_first_of("0123456789", place + 1);
  return std::min(place, number.size());
}

}  // namespace

Report Workbench::solve(const Quantity& quantity, int digits) {
  Report report = compute({quantity, {.digits = digits, .engine = Engine::bie}});
  if (report.shortfall) shortfalls_.push_back(*report.shortfall);
  return report;
}

io::Table table_headed(const std::vector<std::string>& headings) {
  io::Table table;
  for (const std::string& heading : headings) table.columns.push_back({heading});
  return table;
}

Findings picture_findings(plot::Figure figure) {
  io::Table table = table_headed({"chart", "series", "curve", "x", "y"});
  for (const plot::Chart& chart : figure.charts) {
    for (const plot::Series& series : chart.series) {
      if (series.label.empty()) continue;
      int curve = 1;
      for (const auto [x, y] : series.points) {
        if (std::isnan(x + y)) {
          ++curve;
        } else {
          table.rows.push_back({chart.title, series.label, std::to_string(curve), fmt::format("{:.3f}", x),
                                fmt::format("{:.3f}", y)});
        }
      }
    }
  }
  return {std::move(table), std::move(figure)};
}

std::vector<std::string> comparison_headings() {
  return {"paper", "ours", "printed digits", "agreeing digits", "parts at"};
}

void add_comparison(Findings& findings, const std::string& printed, const Result& ours) {
  io::Row& row = findings.table.rows.back();
  const std::string value = cell(ours);
  const Places places = places_of({printed});
  const int agreeing = agreeing_digits(printed, value);
  const bool parts = ours.value && agreeing < std::min(places.digits(), ours.digits);
  if (parts) {
    const std::size_t index = findings.table.rows.size() - 1;
    findings.partings[{index, row.size()}] = digit_after(printed, agreeing);
    findings.partings[{index, row.size() + 1}] = digit_after(value, agreeing);
  }
  row.insert(row.end(), {printed, value, std::to_string(places.digits()), std::to_string(agreeing),
                         parts ? mark_place({printed}, places.leading() - agreeing) : ""});
}

std::string cell(const Result& result) { return result.value ? result.value->real : ""; }

std::string cell(double measure) { return std::isfinite(measure) ? fmt::format("{:.3g}", measure) : ""; }

Result exact_value(const Quantity& quantity) {
  return closed_form(quantity, exact_digits).value().results.back();
}

double difference(const std::string& a, const std::string& b) {
  if (!plain_decimal(a) || !plain_decimal(b)) return NAN;
  return std::abs(Number("(" + a + ")-(" + b + ")").to_complex());
}

}  // namespace confinv::verify
