#include "formats/io/report.hpp"

#include "formats/io/json.hpp"
#include "formats/io/labels.hpp"
#include "formats/io/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

namespace confinv::io {
namespace {

std::size_t iterations(const Report& report) { return report.history.size() - 1; }

std::string shown(const Result& result) {
  std::ostringstream text;
  text << result;
  return text.str();
}

std::string shown(const Enclosure& enclosure) {
  const auto& [low, high] = enclosure;
  const std::string real = fmt::format("[{}, {}]", low.real, high.real);
  return low.imag ? fmt::format("{}+[{}, {}]i", real, *low.imag, high.imag.value()) : real;
}

bool has_proof(const Report& report) {
  return std::ranges::any_of(report.results,
                             [](const Result& result) { return result.enclosure.has_value(); });
}

Table results_table(const Report& report, const Quantity& quantity) {
  const Label first = report.results.empty() ? Label{} : label_of(quantity, 0);
  Table table{.columns = {{"name"}}};
  if (first.point) table.columns.push_back({"point"});
  if (!first.side_text().empty()) table.columns.push_back({"side", Align::right});
  table.columns.insert(table.columns.end(), {{"value"}, {"digits", Align::right}, {"error"}});
  const bool proved = has_proof(report);
  if (proved) table.columns.push_back({"proved to lie in"});
  for (std::size_t k = 0; k < report.results.size(); ++k) {
    const Result& result = report.results[k];
    const Label label = label_of(quantity, k);
    Row& row = table.rows.emplace_back(Row{result.name});
    if (label.point) row.push_back(*label.point);
    if (!label.side_text().empty()) row.push_back(label.side_text());
    row.insert(row.end(),
               {result.note ? "skipped" : shown(result), std::to_string(result.digits), result.error});
    if (proved) row.push_back(result.enclosure ? shown(*result.enclosure) : "");
  }
  return table;
}

Table history_table(const Report& report) {
  Table table{.columns = {{"step", Align::right}, {"history (unrounded)"}}};
  for (const std::string& iterate : report.history)
    table.rows.push_back({std::to_string(table.rows.size()), iterate});
  return table;
}

std::string json_list(std::vector<std::string> items) {
  for (std::string& item : items) item = json_string(item);
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string json_result(const Result& result, const Label& label) {
  std::string text = R"({"name": )" + json_string(result.name) + label.json_members();
  if (result.note) text += R"(, "note": )" + json_string(*result.note);
  return text + ", " + json_members(result) + '}';
}

/// In brackets, "-1+4i" is no formula to a spreadsheet and is still the same number to us.
std::string csv_point(const std::string& point) { return is_formula(point) ? '(' + point + ')' : point; }

}  // namespace

std::string to_text(const Report& report, const Quantity& quantity) {
  std::string text = to_text(results_table(report, quantity));
  if (!report.history.empty()) text += '\n' + to_text(history_table(report));
  text += "\nprecision " + report.precision;
  if (report.engine == "sc") text += ", engine sc";
  if (report.nodes > 0) text += fmt::format(", solver {}, {} nodes", report.solver, report.nodes);
  if (report.route == "strip") text += ", route strip";
  if (!report.history.empty()) text += fmt::format(", {} iterations", iterations(report));
  text += '\n';
  for (const std::string& note : report.notes) text += "note: " + note + '\n';
  if (report.shortfall) text += "shortfall: " + *report.shortfall + '\n';
  return text;
}

std::string to_json(const Report& report, const Quantity& quantity) {
  std::string text =
      fmt::format(R"({{"schema": 1, "precision": {}, "solver": {}, "nodes": {}, "seconds": {:.4f},)",
                  json_string(report.precision), json_string(report.solver), report.nodes, report.seconds);
  text += fmt::format(R"( "engine": {},)", json_string(report.engine));
  if (!report.route.empty()) text += fmt::format(R"( "route": {},)", json_string(report.route));
  if (report.shortfall) text += fmt::format("\n \"shortfall\": {},", json_string(*report.shortfall));
  if (!report.notes.empty()) text += fmt::format("\n \"notes\": {},", json_list(report.notes));
  if (!report.history.empty())
    text +=
        fmt::format("\n \"iterations\": {}, \"history\": {},", iterations(report), json_list(report.history));
  text += "\n \"results\": [";
  for (std::size_t k = 0; k < report.results.size(); ++k)
    text += (k == 0 ? "\n  " : ",\n  ") + json_result(report.results[k], label_of(quantity, k));
  return text + "]}\n";
}

std::string to_csv(const Report& report, const Quantity& quantity) {
  Row header{"name",   "point",     "side",   "value", "value_im",   "digits",  "error", "raw",
             "raw_im", "precision", "solver", "nodes", "iterations", "history", "notes", "shortfall"};
  const bool proved = has_proof(report);
  if (proved) header.insert(header.end(), {"low", "high", "low_im", "high_im"});
  std::string text = csv_line(header);
  const Row run{report.precision,
                report.solver,
                std::to_string(report.nodes),
                report.history.empty() ? "" : std::to_string(iterations(report)),
                fmt::format("{}", fmt::join(report.history, " ")),
                fmt::format("{}", fmt::join(report.notes, "; ")),
                report.shortfall.value_or("")};
  for (std::size_t k = 0; k < report.results.size(); ++k) {
    const Result& result = report.results[k];
    const Label label = label_of(quantity, k);
    const Decimal value = result.value.value_or(Decimal{});
    Row row{result.name,
            csv_point(label.point.value_or("")),
            label.side_text(),
            value.real,
            value.imag.value_or(""),
            std::to_string(result.digits),
            result.error,
            result.raw.real,
            result.raw.imag.value_or("")};
    row.insert(row.end(), run.begin(), run.end());
    const auto [low, high] = result.enclosure.value_or(Enclosure{});
    if (proved) row.insert(row.end(), {low.real, high.real, low.imag.value_or(""), high.imag.value_or("")});
    text += csv_line(row);
  }
  return text;
}

}  // namespace confinv::io
