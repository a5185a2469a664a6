#include "crowding/views.hpp"

#include "cases/json.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace confinv::verify {
namespace {

using io::Align;

struct NamedRoute {
  std::string name;
  const CrowdingRoute* route;
  bool solves = true;
};

std::vector<NamedRoute> routes_of(const PrecisionCrowding& each) {
  std::vector<NamedRoute> routes{{"theta2", &each.angle, false}, {"direct", &each.direct}};
  if (each.iteration) routes.push_back({"iteration", &*each.iteration});
  return routes;
}

double at(const LineFit& line, double ratio) { return line.start - line.rate * ratio; }

/// A fitted log₁₀ of the gap, as factor·exp(−rate·r).
double factor_of(const LineFit& decay) { return std::pow(10, decay.start); }
double rate_of(const LineFit& decay) { return decay.rate * std::numbers::ln10; }

std::string fixed(std::optional<double> x, int places, const char* absent = "-") {
  return x && std::isfinite(*x) ? fmt::format("{:.{}f}", *x, places) : absent;
}

std::optional<double> loss_of(const CrowdingRoute& route) {
  return route.kept ? std::optional(route.kept->rate) : std::nullopt;
}

/// The cheapest --precision that has this many digits.
std::string precision_with(int digits) {
  for (const Precision precision : {"double", "dd", "quad"}) {
    if (precision.digits() >= digits) return precision.name();
  }
  return std::to_string(digits);
}

io::Table decay_table(const CrowdingStudy& study) {
  io::Table table{{{"fit"}, {"A", Align::right}, {"b", Align::right}, {"b/ln 10", Align::right}}};
  const auto add = [&](const std::string& name, const LineFit& decay) {
    table.rows.push_back({name, fixed(factor_of(decay), 3), fixed(rate_of(decay), 5), fixed(decay.rate, 5)});
  };
  for (const PrecisionCrowding& each : study.precisions) {
    if (each.decay) add(each.precision.name(), *each.decay);
  }
  add("exact", exact_decay());
  add("paper", paper_decay());
  return table;
}

io::Table kept_table(const PrecisionCrowding& each) {
  const std::vector<NamedRoute> routes = routes_of(each);
  io::Table table{{{"r", Align::right}}};
  for (const NamedRoute& route : routes) table.columns.push_back({route.name, Align::right});
  for (const CrowdingSample& leading : each.direct.samples) {
    io::Row& row = table.rows.emplace_back(io::Row{fmt::format("{}", leading.ratio)});
    for (const auto& [name, route, solves] : routes) {
      const auto sample = std::ranges::find(route->samples, leading.ratio, &CrowdingSample::ratio);
      if (sample == route->samples.end()) {
        row.emplace_back("-");
      } else {
        row.push_back(fixed(sample->kept, 1) +
                      (solves ? fmt::format(" {:>4}", fmt::format("({})", sample->claimed)) : ""));
      }
    }
  }
  return table;
}

io::Table needs_table(const CrowdingStudy& study, const std::vector<double>& ratios) {
  io::Table table{{{"r", Align::right}, {"digits", Align::right}, {"--precision"}}};
  for (const double ratio : ratios) {
    const auto digits = digits_needed(study, ratio);
    table.rows.push_back({fmt::format("{}", ratio), digits ? std::to_string(*digits) : "-"});
    if (digits)
      table.rows.back().push_back(*digits > limits::solver_digits ? "past the solver's limit"
                                                                  : precision_with(*digits));
  }
  return table;
}

Json number(std::optional<double> x, int places) {
  const std::string text = fixed(x, places, "");
  return text.empty() ? Json{} : Json{Json::Kind::number, text};
}

Json json_decay(const std::optional<LineFit>& decay) {
  if (!decay) return {};
  return Json::object().set("factor", number(factor_of(*decay), 6)).set("rate", number(rate_of(*decay), 8));
}

Json json_route(const NamedRoute& named) {
  Json samples = Json::array({});
  for (const auto& [ratio, kept, claimed] : named.route->samples) {
    samples.items.push_back(Json::object().set("r", number(ratio, 2)).set("kept", number(kept, 2)));
    if (named.solves) samples.items.back().set("claimed", Json::integer(claimed));
  }
  return Json::object()
      .set("threshold", number(named.route->threshold, 1))
      .set("loss", number(loss_of(*named.route), 3))
      .set("samples", std::move(samples));
}

std::string json_precision(const PrecisionCrowding& each) {
  Json entry = Json::object();
  entry.set("precision", Json::string(each.precision.name()))
      .set("rounding-threshold", number(each.rounding_threshold, 2))
      .set("decay", json_decay(each.decay));
  for (const NamedRoute& route : routes_of(each)) entry.set(route.name, json_route(route));
  return to_line(entry);
}

plot::Chart decay_chart(const CrowdingStudy& study) {
  plot::Chart chart{.title = "The gap 3π/2 − θ₂", .x = {"aspect ratio r"}, .y = {"log₁₀ of the gap"}};
  double farthest = 1;
  for (const PrecisionCrowding& each : study.precisions)
    farthest = std::max(farthest, each.rounding_threshold + 2);
  const auto add_line = [&](std::string label, const LineFit& line, plot::Line style, std::string colour) {
    chart.series.push_back({std::move(label),
                            {{1, at(line, 1)}, {farthest, at(line, farthest)}},
                            style,
                            plot::Marker::none,
                            std::move(colour),
                            1});
  };
  add_line("32 exp(−πr)", exact_decay(), plot::Line::solid, "#999");
  add_line("the paper's fit", paper_decay(), plot::Line::dotted, "#000");
  // Precisions share most of their points, so the marker drawn last is the smallest.
  constexpr std::array markers{plot::Marker::circle, plot::Marker::triangle, plot::Marker::ring};
  const double bottom = at(exact_decay(), farthest);
  for (std::size_t k = study.precisions.size(); k-- > 0;) {
    const PrecisionCrowding& each = study.precisions[k];
    const std::string name = each.precision.name();
    plot::Series gaps{name + ": gap", {}, plot::Line::none, markers.at(k % markers.size()), plot::palette(k)};
    for (const auto& [ratio, gap] : each.gaps) gaps.points.push_back({ratio, gap});
    const double end = each.rounding_threshold;
    chart.series.push_back(std::move(gaps));
    chart.series.push_back({fmt::format("{}: θ₂ rounds at r = {:.2f}", name, end),
                            {{end, bottom}, {end, 0}},
                            plot::Line::dashed,
                            plot::Marker::none,
                            plot::palette(k),
                            1});
  }
  return chart;
}

plot::Chart kept_chart(const CrowdingStudy& study) {
  plot::Chart chart{.title = "Digits of r that are kept", .x = {"aspect ratio r"}, .y = {"digits"}};
  double farthest = 1;
  for (std::size_t k = 0; k < study.precisions.size(); ++k) {
    for (const auto& [name, route, solves] : routes_of(study.precisions[k])) {
      plot::Series series{
          fmt::format("{}: {}", study.precisions[k].precision.name(), solves ? name : "through θ₂"),
          {},
          solves ? plot::Line::solid : plot::Line::dotted,
          !solves            ? plot::Marker::none
          : name == "direct" ? plot::Marker::circle
                             : plot::Marker::triangle,
          plot::palette(k)};
      for (const CrowdingSample& sample : route->samples)
        series.points.push_back({sample.ratio, sample.kept});
      farthest = std::max(farthest, route->samples.back().ratio);
      chart.series.push_back(std::move(series));
    }
  }
  const auto wanted = static_cast<double>(study.digits);
  chart.series.push_back({fmt::format("{} digits", study.digits),
                          {{1, wanted}, {farthest, wanted}},
                          plot::Line::dashed,
                          plot::Marker::none,
                          "#999",
                          1});
  return chart;
}

}  // namespace

io::Table threshold_table(const CrowdingStudy& study) {
  io::Table table{{{"precision"}, {"theta2 rounds", Align::right}}};
  for (const PrecisionCrowding& each : study.precisions) {
    io::Row& row = table.rows.emplace_back(io::Row{each.precision.name(), fixed(each.rounding_threshold, 2)});
    for (const auto& [name, route, solves] : routes_of(each)) {
      row.insert(row.end(), {fixed(route->threshold, 1), fixed(loss_of(*route), 2)});
      if (table.rows.size() > 1) continue;
      table.columns.insert(table.columns.end(),
                           {{name + " keeps", Align::right}, {name + " loss", Align::right}});
    }
  }
  return table;
}

io::Table sample_table(const CrowdingStudy& study) {
  io::Table table{{{"precision"},
                   {"route"},
                   {"r", Align::right},
                   {"kept", Align::right},
                   {"claimed", Align::right},
                   {"log10_gap", Align::right},
                   {"threshold", Align::right},
                   {"rounding_threshold", Align::right}}};
  for (const PrecisionCrowding& each : study.precisions) {
    for (const auto& [name, route, solves] : routes_of(each)) {
      for (std::size_t k = 0; k < route->samples.size(); ++k) {
        const auto& [ratio, kept, claimed] = route->samples[k];
        table.rows.push_back({each.precision.name(), name, fmt::format("{}", ratio), fixed(kept, 2),
                              solves ? std::to_string(claimed) : "",
                              solves ? "" : fixed(each.gaps[k].log10_gap, 6, ""),
                              fixed(route->threshold, 1, ""), fixed(each.rounding_threshold, 2)});
      }
    }
  }
  return table;
}

std::string to_text(const CrowdingStudy& study, const std::vector<double>& ratios) {
  std::string text = fmt::format(
      "Thresholds: the r at which theta2 rounds to 3pi/2, and the r up to which each route keeps {} digits.\n"
      "The loss is in decimal places per unit of r.\n{}\n"
      "Decay of the gap: 3pi/2 - theta2 = A exp(-b r)\n{}",
      study.digits, io::to_text(threshold_table(study)), io::to_text(decay_table(study)));
  for (const PrecisionCrowding& each : study.precisions) {
    text += fmt::format("\nDigits of r kept (and claimed) in precision {}\n{}", each.precision.name(),
                        io::to_text(kept_table(each)));
  }
  return text + fmt::format(
                    "\nArithmetic needed for {} digits by the direct route, extrapolated from the sweeps\n{}",
                    study.digits, io::to_text(needs_table(study, ratios)));
}

std::string to_json(const CrowdingStudy& study, const std::vector<double>& ratios) {
  std::vector<std::string> precisions;
  for (const PrecisionCrowding& each : study.precisions) precisions.push_back(json_precision(each));
  Json needs = Json::array({});
  for (const double ratio : ratios) {
    const auto digits = digits_needed(study, ratio);
    needs.items.push_back(Json::object()
                              .set("r", {Json::Kind::number, fmt::format("{}", ratio)})
                              .set("digits", digits ? Json::integer(*digits) : Json{})
                              .set("precision", digits ? Json::string(precision_with(*digits)) : Json{}));
  }
  return fmt::format(
      "{{\"schema\": 1, \"digits\": {}, \"exact-decay\": {}, \"paper-decay\": {},\n \"needs\": {},\n "
      "\"precisions\": [\n  {}]}}\n",
      study.digits, to_line(json_decay(exact_decay())), to_line(json_decay(paper_decay())), to_line(needs),
      fmt::join(precisions, ",\n  "));
}

plot::Figure to_figure(const CrowdingStudy& study) {
  return {.title = "Crowding", .charts = {decay_chart(study), kept_chart(study)}};
}

}  // namespace confinv::verify
