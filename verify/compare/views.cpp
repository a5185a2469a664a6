#include "compare/views.hpp"

#include "cases/question.hpp"
#include "compare/compare.hpp"
#include "digits/agreement.hpp"
#include "formats/io/json.hpp"
#include "formats/io/labels.hpp"
#include "formats/io/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace confinv::verify {
namespace {

using io::Align;

/// What would have to be raised for more digits.
std::string limit_of(const Run& run) {
  const bool has_tolerance = run.settings.digits || !is_pinned(run.settings);
  if (has_tolerance && !run.report->shortfall) return "tolerance";
  return run.report->bottleneck == Bottleneck::mesh ? "mesh" : "arithmetic";
}

std::string wanted_of(const Run& run) {
  return run.settings.digits ? std::to_string(*run.settings.digits) : "";
}

/// The integral equation goes without saying, if it is the only engine.
bool shows_engines(const std::vector<Run>& runs) {
  return std::ranges::any_of(runs, [&](const Run& run) {
    return run.settings.engine != runs.front().settings.engine ||
           (run.report && run.report->engine == to_string(Engine::sc));
  });
}

/// The settings of one of these runs, as its user gave them.
std::string name_of(const Settings& settings, const std::vector<Run>& runs) {
  std::vector<std::string> parts;
  if (shows_engines(runs)) parts.push_back("engine " + to_string(settings.engine));
  if (settings.prove) parts.emplace_back("proved");
  if (settings.precision) parts.push_back("precision " + settings.precision->name());
  if (settings.solver != Solver::automatic) parts.push_back("solver " + to_string(settings.solver));
  if (settings.route) parts.push_back("route " + to_string(*settings.route));
  if (settings.nodes) parts.push_back(fmt::format("{} nodes", *settings.nodes));
  if (settings.digits) parts.push_back(fmt::format("{} digits", *settings.digits));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string reference_name(const Comparison& comparison) {
  return comparison.closed_form ? "the closed form" : "the most precise run";
}

io::Row text_row(const Run& run, std::size_t index) {
  const Report& report = *run.report;
  const Result& result = report.results[index];
  const Agreement& agreement = run.agreements[index];
  return {report.engine,
          report.precision,
          report.solver,
          report.route.empty() ? "-" : report.route,
          wanted_of(run),
          std::to_string(report.nodes),
          fmt::format("{:.3f}", report.seconds),
          std::to_string(result.digits),
          agreement.digits ? fmt::format("{}{}", agreement.at_least ? ">=" : "", *agreement.digits) : "-",
          limit_of(run),
          result.value ? to_string(*result.value) : "unknown"};
}

void drop_column(io::Table& table, const std::string& heading) {
  const auto place = std::ranges::find(table.columns, heading, &io::Column::heading) - table.columns.begin();
  table.columns.erase(table.columns.begin() + place);
  for (io::Row& row : table.rows) row.erase(row.begin() + place);
}

/// A run that took the disk, and was not asked to, has nothing to say of its route.
bool shows_route(const Run& run) {
  return run.settings.route || (run.report && run.report->route == "strip");
}

io::Table text_table(const Comparison& comparison) {
  io::Table table{{{"result"},
                   {"engine"},
                   {"precision"},
                   {"solver"},
                   {"route"},
                   {"wanted", Align::right},
                   {"nodes", Align::right},
                   {"seconds", Align::right},
                   {"claimed", Align::right},
                   {"agree", Align::right},
                   {"limited by"},
                   {"value"}}};
  for (std::size_t k = 0; k < comparison.reference.size(); ++k) {
    std::string name = result_name(comparison, k);
    for (const Run& run : comparison.runs) {
      if (!run.report) continue;
      io::Row& row = table.rows.emplace_back(text_row(run, k));
      row.insert(row.begin(), std::exchange(name, ""));
    }
  }
  if (!comparison.runs.front().settings.digits) drop_column(table, "wanted");
  if (!shows_engines(comparison.runs)) drop_column(table, "engine");
  if (std::ranges::none_of(comparison.runs, shows_route)) drop_column(table, "route");
  return table;
}

/// A run's refusal or shortfall, and its notes.
std::vector<std::string> remarks_on(const Run& run) {
  if (!run.report) return {run.refusal};
  std::vector<std::string> remarks = run.report->notes;
  if (run.report->shortfall) remarks.push_back(*run.report->shortfall);
  return remarks;
}

std::string json_result(const Comparison& comparison, const Result& result, std::size_t index) {
  const io::Label label = io::label_of(comparison.quantity, index);
  return R"("name": )" + io::json_string(result.name) + label.json_members() + ", " +
         io::json_members(result);
}

std::string json_run(const Comparison& comparison, const Run& run) {
  std::vector<std::string> remarks = remarks_on(run);
  for (std::string& remark : remarks) remark = io::json_string(remark);
  std::string text = fmt::format(R"({{"settings": {}, "wanted": {}, "notes": [{}],)",
                                 io::json_string(name_of(run.settings, comparison.runs)),
                                 run.settings.digits ? wanted_of(run) : "null", fmt::join(remarks, ", "));
  std::vector<std::string> results;
  for (std::size_t k = 0; k < run.agreements.size(); ++k) {
    const auto& [digits, at_least] = run.agreements[k];
    results.push_back(fmt::format("\n   {{{}, \"agree\": {}, \"at-least\": {}}}",
                                  json_result(comparison, run.report->results[k], k),
                                  digits ? std::to_string(*digits) : "null", at_least));
  }
  if (const auto& report = run.report) {
    text += fmt::format(
        R"( "precision": "{}", "solver": "{}", "nodes": {}, "seconds": {:.4f}, "limited-by": "{}",)",
        report->precision, report->solver, report->nodes, report->seconds, limit_of(run));
    text += fmt::format(R"( "engine": "{}",)", report->engine);
    if (!report->route.empty()) text += fmt::format(R"( "route": "{}",)", report->route);
  }
  return fmt::format(R"({} "results": [{}]}})", text, fmt::join(results, ","));
}

/// The fewest digits of any result of the run.
struct Worst {
  double claimed = NAN;
  double agreeing = NAN;
};

Worst worst_of(const Run& run) {
  Worst worst;
  for (std::size_t k = 0; k < run.agreements.size(); ++k) {
    worst.claimed = std::fmin(worst.claimed, run.report->results[k].digits);
    if (const auto digits = run.agreements[k].digits) worst.agreeing = std::fmin(worst.agreeing, *digits);
  }
  return worst;
}

enum class Abscissa { nodes, tolerance, precision };

Abscissa abscissa_of(const std::vector<Run>& runs) {
  const auto varies = [&](auto member) {
    return std::ranges::any_of(
        runs, [&](const Run& run) { return run.settings.*member != runs[0].settings.*member; });
  };
  if (varies(&Settings::nodes)) return Abscissa::nodes;
  return varies(&Settings::digits) ? Abscissa::tolerance : Abscissa::precision;
}

/// The runs that differ only in the abscissa, under the name of what they share.
std::vector<std::pair<std::string, std::vector<const Run*>>> families_of(const std::vector<Run>& runs,
                                                                         Abscissa abscissa) {
  std::vector<std::pair<std::string, std::vector<const Run*>>> families;
  for (const Run& run : runs) {
    if (!run.report) continue;
    Settings shared = run.settings;
    if (abscissa == Abscissa::nodes) shared.nodes.reset();
    if (abscissa == Abscissa::tolerance) shared.digits.reset();
    if (abscissa == Abscissa::precision) shared.precision.reset();
    const std::string name = name_of(shared, runs);
    auto family = std::ranges::find_if(families, [&](const auto& known) { return known.first == name; });
    if (family == families.end()) family = families.insert(family, {name, {}});
    family->second.push_back(&run);
  }
  return families;
}

}  // namespace

std::string to_text(const Comparison& comparison) {
  std::string text = io::to_text(text_table(comparison)) +
                     "\nagree: digits of the unrounded number that agree with " + reference_name(comparison) +
                     (comparison.closed_form ? " (" + *comparison.closed_form + ")\n" : "\n");
  for (const Run& run : comparison.runs) {
    for (const std::string& remark : remarks_on(run))
      text += fmt::format("{}: {}\n", name_of(run.settings, comparison.runs), remark);
  }
  return text;
}

std::string to_csv(const Comparison& comparison) {
  std::string text =
      io::csv_line({"result", "precision", "solver", "wanted", "nodes", "seconds", "claimed", "agree",
                    "limited_by", "value", "value_im", "at_least", "reference", "notes", "route", "engine"});
  const std::string reference = comparison.closed_form ? "closed form" : "most precise run";
  for (std::size_t k = 0; k < comparison.reference.size(); ++k) {
    for (const Run& run : comparison.runs) {
      const std::string notes = fmt::format("{}", fmt::join(remarks_on(run), "; "));
      io::Row row{result_name(comparison, k)};
      if (const auto& report = run.report) {
        const Decimal value = report->results[k].value.value_or(Decimal{});
        const auto& [digits, at_least] = run.agreements[k];
        row.insert(row.end(),
                   {report->precision, report->solver, wanted_of(run), std::to_string(report->nodes),
                    fmt::format("{:.4f}", report->seconds), std::to_string(report->results[k].digits),
                    digits ? std::to_string(*digits) : "", limit_of(run), value.real, value.imag.value_or(""),
                    at_least ? "true" : "false", reference, notes, report->route, report->engine});
      } else {
        row.resize(13);
        row.insert(row.end(), {name_of(run.settings, comparison.runs) + ": " + notes, "", ""});
      }
      text += io::csv_line(row);
    }
  }
  return text;
}

std::string to_json(const Comparison& comparison) {
  std::vector<std::string> reference;
  for (const Result& result : comparison.reference) {
    reference.push_back('{' + json_result(comparison, result, reference.size()) + '}');
  }
  std::vector<std::string> runs;
  for (const Run& run : comparison.runs) runs.push_back(json_run(comparison, run));
  return fmt::format(
      "{{\"schema\": 1, \"source\": \"{}\",{}\n \"reference\": [\n  {}],\n \"runs\": [\n  {}]}}\n",
      comparison.closed_form ? "closed form" : "most precise run",
      comparison.fault == Fault::none
          ? ""
          : fmt::format("\n \"failure\": {},", io::json_string(comparison.failure)),
      fmt::join(reference, ",\n  "), fmt::join(runs, ",\n  "));
}

plot::Chart to_chart(const Comparison& comparison) {
  const Abscissa abscissa = abscissa_of(comparison.runs);
  const auto has_no_mesh = [](const Run& run) { return run.report && run.report->nodes == 0; };
  // Runs without a mesh have no place against the nodes: they are left out if the mesh is the subject.
  const bool by_nodes = abscissa == Abscissa::nodes ? !std::ranges::all_of(comparison.runs, has_no_mesh)
                                                    : abscissa == Abscissa::tolerance &&
                                                          std::ranges::none_of(comparison.runs, has_no_mesh);
  plot::Chart chart{.title = fmt::format("Convergence of {} to {}", comparison.reference.at(0).name,
                                         reference_name(comparison)),
                    .x = {by_nodes ? "nodes" : "decimal digits of the arithmetic", by_nodes},
                    .y = {comparison.reference.size() > 1 ? "digits of the worst result" : "digits"}};
  constexpr double margin = 1.2;
  plot::Range span{HUGE_VAL, 0};
  for (const auto& [name, runs] : families_of(comparison.runs, abscissa)) {
    if (by_nodes && has_no_mesh(*runs.front())) continue;
    const std::string colour = plot::palette(chart.series.size() / 2);
    const std::string prefix = name.empty() ? "" : name + ": ";
    plot::Series agreeing{.label = prefix + "agree", .marker = plot::Marker::circle, .colour = colour};
    plot::Series claimed{.label = prefix + "claimed",
                         .line = plot::Line::dashed,
                         .marker = plot::Marker::ring,
                         .colour = colour};
    for (const Run* run : runs) {
      const double x =
          by_nodes ? static_cast<double>(run->report->nodes) : Precision(run->report->precision).digits();
      const Worst worst = worst_of(*run);
      agreeing.points.push_back({x, worst.agreeing});
      claimed.points.push_back({x, worst.claimed});
      span = {std::min(span.low, x / margin), std::max(span.high, x * margin)};
      if (!by_nodes) chart.annotations.push_back({run->report->precision, claimed.points.back(), {1, -1}});
    }
    for (plot::Series* series : {&agreeing, &claimed}) {
      std::ranges::stable_sort(series->points, {}, &plot::ChartPoint::x);
      chart.series.push_back(*series);
    }
  }
  if (by_nodes && span.low > 0) chart.x.range = span;
  return chart;
}

}  // namespace confinv::verify
