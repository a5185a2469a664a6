#include "crowding/views.hpp"

#include "cases/json.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>

namespace confinv::verify {
namespace {

using io::Align;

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

/// No sample fell short, so the threshold is only where the sweep ended.
bool outlasts_sweep(const CrowdingRoute& route) { return route.threshold == route.samples.back().ratio; }

/// The digits kept, and then those claimed.
std::string kept_cell(const CrowdingSample& sample) {
  return fmt::format("{:.1f} {:>4}", sample.kept, fmt::format("({})", sample.claimed));
}

io::Table limit_table(const CrowdingStudy& study) {
  io::Table table{{{"precision"},
                   {"disk's last digit", Align::right},
                   {"predicted", Align::right},
                   {"strip there", Align::right}}};
  for (const PrecisionCrowding& each : study.precisions) {
    table.rows.push_back({each.precision.name(), fixed(each.disk_limit, 1), fixed(each.predicted_limit, 1),
                          each.strip_at_limit ? kept_cell(*each.strip_at_limit) : "-"});
  }
  return table;
}

io::Table kept_table(const PrecisionCrowding& each) {
  const std::vector<NamedRoute> routes = routes_of(each);
  io::Table table{{{"r", Align::right}}};
  std::set<double> ratios;
  for (const NamedRoute& named : routes) {
    table.columns.push_back({named.name, Align::right});
    if (!named.image) continue;
    for (const CrowdingSample& sample : named.route->samples) ratios.insert(sample.ratio);
  }
  for (const double ratio : ratios) {
    io::Row& row = table.rows.emplace_back(io::Row{fmt::format("{}", ratio)});
    for (const NamedRoute& named : routes) {
      const auto sample = std::ranges::find(named.route->samples, ratio, &CrowdingSample::ratio);
      if (sample == named.route->samples.end()) {
        row.emplace_back("-");
      } else {
        row.push_back(named.image ? kept_cell(*sample) : fixed(sample->kept, 1));
      }
    }
  }
  return table;
}

void add_need(io::Row& row, std::optional<int> digits) {
  row.push_back(digits ? std::to_string(*digits) : "-");
  row.push_back(!digits                           ? "-"
                : *digits > limits::solver_digits ? "past the solver's limit"
                                                  : precision_with(*digits));
}

io::Table needs_table(const CrowdingStudy& study, const std::vector<double>& ratios) {
  io::Table table{{{"r", Align::right},
                   {"disk", Align::right},
                   {"--precision"},
                   {"strip", Align::right},
                   {"--precision"}}};
  for (const double ratio : ratios) {
    io::Row& row = table.rows.emplace_back(io::Row{fmt::format("{}", ratio)});
    add_need(row, digits_needed(study, ratio));
    add_need(row, strip_digits_needed(study, ratio));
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

Json json_sample(const CrowdingSample& sample, bool claims) {
  Json entry = Json::object();
  entry.set("r", number(sample.ratio, 2)).set("kept", number(sample.kept, 2));
  if (claims) entry.set("claimed", Json::integer(sample.claimed));
  return entry;
}

Json json_route(const NamedRoute& named) {
  Json samples = Json::array({});
  for (const CrowdingSample& sample : named.route->samples)
    samples.items.push_back(json_sample(sample, named.image.has_value()));
  return Json::object()
      .set("threshold", number(named.route->threshold, 1))
      .set("at-least", Json::boolean(outlasts_sweep(*named.route)))
      .set("loss", number(loss_of(*named.route), 3))
      .set("samples", std::move(samples));
}

std::string json_precision(const PrecisionCrowding& each) {
  Json entry = Json::object();
  entry.set("precision", Json::string(each.precision.name()))
      .set("rounding-threshold", number(each.rounding_threshold, 2))
      .set("decay", json_decay(each.decay))
      .set("disk-limit", number(each.disk_limit, 1))
      .set("predicted-limit", number(each.predicted_limit, 1))
      .set("strip-at-limit", each.strip_at_limit ? json_sample(*each.strip_at_limit, true) : Json{});
  for (const NamedRoute& route : routes_of(each)) entry.set(route.name, json_route(route));
  return to_line(entry);
}

double at(const LineFit& line, double ratio) { return line.start - line.rate * ratio; }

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

plot::Series kept_series(const PrecisionCrowding& each, const NamedRoute& named, double farthest,
                         std::string colour) {
  plot::Series series{
      .label = fmt::format("{}: {}", each.precision.name(), named.image ? named.name : "through θ₂"),
      .line = plot::Line::dotted,
      .colour = std::move(colour)};
  if (named.image == Route::disk) {
    series.label += ", on the disk";
    series.line = plot::Line::solid;
    series.marker = named.iterates ? plot::Marker::triangle : plot::Marker::circle;
  } else if (named.image == Route::strip) {
    series.line = plot::Line::solid;
    series.marker = named.iterates ? plot::Marker::diamond : plot::Marker::square;
  }
  for (const CrowdingSample& sample : named.route->samples) {
    if (sample.ratio <= farthest) series.points.push_back({sample.ratio, sample.kept});
  }
  return series;
}

plot::Series wanted_series(int digits, double farthest) {
  const auto wanted = static_cast<double>(digits);
  return {fmt::format("{} digits", digits),
          {{1, wanted}, {farthest, wanted}},
          plot::Line::dashed,
          plot::Marker::none,
          "#999",
          1};
}

/// Where the disk loses its last digit and was predicted to, and what the strip holds there.
void mark_limits(plot::Chart& chart, const PrecisionCrowding& each, const std::string& colour) {
  const std::string name = each.precision.name();
  const double top = each.precision.digits() + 1;
  const auto add_line = [&](std::string label, double r, plot::Line style) {
    chart.series.push_back({std::move(label), {{r, 0}, {r, top}}, style, plot::Marker::none, colour, 1});
  };
  if (each.disk_limit) {
    add_line(fmt::format("{}: the disk's last digit, r = {:.1f}", name, *each.disk_limit), *each.disk_limit,
             plot::Line::solid);
  }
  add_line(fmt::format("{}: predicted, r = {:.1f}", name, each.predicted_limit), each.predicted_limit,
           plot::Line::dashed);
  if (const auto& held = each.strip_at_limit) {
    chart.series.push_back({fmt::format("{}: the strip keeps {:.1f} digits there", name, held->kept),
                            {{held->ratio, held->kept}},
                            plot::Line::none,
                            plot::Marker::ring,
                            colour});
  }
}

/// The end of the evenly spaced samples, which leaves out the strip's long rectangles.
double end_of_steps(const PrecisionCrowding& each) {
  return each.direct.samples.empty() ? each.predicted_limit : each.direct.samples.back().ratio;
}

plot::Chart kept_chart(const CrowdingStudy& study) {
  plot::Chart chart{.title = "Digits of r that are kept", .x = {"aspect ratio r"}, .y = {"digits"}};
  double farthest = 1;
  for (std::size_t k = 0; k < study.precisions.size(); ++k) {
    const PrecisionCrowding& each = study.precisions[k];
    for (const NamedRoute& named : routes_of(each)) {
      const double end = named.image == Route::strip ? end_of_steps(each) : named.route->samples.back().ratio;
      chart.series.push_back(kept_series(each, named, end, plot::palette(k)));
      farthest = std::max(farthest, end);
    }
    mark_limits(chart, each, plot::palette(k));
  }
  chart.series.push_back(wanted_series(study.digits, farthest));
  return chart;
}

plot::Chart long_chart(const CrowdingStudy& study) {
  plot::Chart chart{.title = "The same on long rectangles", .x = {"aspect ratio r", true}, .y = {"digits"}};
  double farthest = 1;
  for (std::size_t k = 0; k < study.precisions.size(); ++k) {
    for (const NamedRoute& named : routes_of(study.precisions[k])) {
      if (!named.image || named.iterates) continue;
      const double end = named.route->samples.back().ratio;
      chart.series.push_back(kept_series(study.precisions[k], named, end, plot::palette(k)));
      farthest = std::max(farthest, end);
    }
  }
  chart.series.push_back(wanted_series(study.digits, farthest));
  return chart;
}

}  // namespace

io::Table threshold_table(const CrowdingStudy& study) {
  io::Table table{{{"precision"}, {"theta2 rounds", Align::right}}};
  for (const PrecisionCrowding& each : study.precisions) {
    io::Row& row = table.rows.emplace_back(io::Row{each.precision.name(), fixed(each.rounding_threshold, 2)});
    const auto add = [&](const std::string& heading, std::string text) {
      row.push_back(std::move(text));
      if (table.rows.size() == 1) table.columns.push_back({heading, Align::right});
    };
    for (const auto& [name, route, image, iterates] : routes_of(each)) {
      add(fmt::format("{} keeps", name),
          fmt::format("{}{}", outlasts_sweep(*route) ? ">=" : "", fixed(route->threshold, 1)));
      if (image != Route::strip) add(fmt::format("{} loss", name), fixed(loss_of(*route), 2));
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
                   {"rounding_threshold", Align::right},
                   {"at_least"},
                   {"disk_limit", Align::right},
                   {"predicted_limit", Align::right},
                   {"strip_kept", Align::right},
                   {"strip_claimed", Align::right}}};
  for (const PrecisionCrowding& each : study.precisions) {
    const std::optional<CrowdingSample>& held = each.strip_at_limit;
    for (const auto& [name, route, image, iterates] : routes_of(each)) {
      for (std::size_t k = 0; k < route->samples.size(); ++k) {
        const auto& [ratio, kept, claimed] = route->samples[k];
        table.rows.push_back({each.precision.name(), name, fmt::format("{}", ratio), fixed(kept, 2),
                              image ? std::to_string(claimed) : "",
                              image ? "" : fixed(each.gaps[k].log10_gap, 6, ""),
                              fixed(route->threshold, 1, ""), fixed(each.rounding_threshold, 2),
                              outlasts_sweep(*route) ? "true" : "false", fixed(each.disk_limit, 1, ""),
                              fixed(each.predicted_limit, 1), held ? fixed(held->kept, 2) : "",
                              held ? std::to_string(held->claimed) : ""});
      }
    }
  }
  return table;
}

std::string to_text(const CrowdingStudy& study, const std::vector<double>& ratios) {
  std::string text = fmt::format(
      "Thresholds: the r at which theta2 rounds to 3pi/2, and the r up to which each route keeps {} digits.\n"
      "The loss is in decimal places per unit of r.\n{}\n"
      "The r at which the disk loses its last digit, and the digits that the strip keeps (and claims) "
      "there\n{}\n"
      "Decay of the gap: 3pi/2 - theta2 = A exp(-b r)\n{}",
      study.digits, io::to_text(threshold_table(study)), io::to_text(limit_table(study)),
      io::to_text(decay_table(study)));
  for (const PrecisionCrowding& each : study.precisions) {
    text += fmt::format("\nDigits of r kept (and claimed) in precision {}\n{}", each.precision.name(),
                        io::to_text(kept_table(each)));
  }
  return text +
         fmt::format("\nDigits of arithmetic needed for {} digits of r, extrapolated from the sweeps\n{}",
                     study.digits, io::to_text(needs_table(study, ratios)));
}

std::string to_json(const CrowdingStudy& study, const std::vector<double>& ratios) {
  std::vector<std::string> precisions;
  for (const PrecisionCrowding& each : study.precisions) precisions.push_back(json_precision(each));
  Json needs = Json::array({});
  for (const double ratio : ratios) {
    const auto digits = digits_needed(study, ratio);
    const auto on_strip = strip_digits_needed(study, ratio);
    needs.items.push_back(
        Json::object()
            .set("r", {Json::Kind::number, fmt::format("{}", ratio)})
            .set("digits", digits ? Json::integer(*digits) : Json{})
            .set("precision", digits ? Json::string(precision_with(*digits)) : Json{})
            .set("strip-digits", on_strip ? Json::integer(*on_strip) : Json{})
            .set("strip-precision", on_strip ? Json::string(precision_with(*on_strip)) : Json{}));
  }
  return fmt::format(
      "{{\"schema\": 1, \"digits\": {}, \"exact-decay\": {}, \"paper-decay\": {},\n \"needs\": {},\n "
      "\"precisions\": [\n  {}]}}\n",
      study.digits, to_line(json_decay(exact_decay())), to_line(json_decay(paper_decay())), to_line(needs),
      fmt::join(precisions, ",\n  "));
}

plot::Figure to_figure(const CrowdingStudy& study) {
  plot::Figure figure{.title = "Crowding", .charts = {decay_chart(study), kept_chart(study)}};
  if (std::ranges::any_of(study.precisions, [](const auto& each) { return each.strip.has_value(); }))
    figure.charts.push_back(long_chart(study));
  figure.columns = figure.charts.size();
  return figure;
}

}  // namespace confinv::verify
