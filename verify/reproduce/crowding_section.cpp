#include "closed_forms/closed_form.hpp"
#include "crowding/crowding.hpp"
#include "crowding/views.hpp"
#include "plot/trace.hpp"
#include "reproduce/exhibit.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace confinv::verify {
namespace {

using std::numbers::pi;

/// The paper fits its lines over r, or 1/r, from 1 to this.
constexpr int longest_ratio = 50;

/// The gap ≈ factor·10^(−rate·x), as the paper prints it.
struct PrintedFit {
  const char* factor;
  const char* rate;
};

/// One end of θ₂'s range, which it nears as x grows.
struct End {
  const char* x;
  const char* gap;
  bool upper;
  PrintedFit fit;
};

constexpr End upper_end{"r", "3π/2 − θ₂", true, {"32.3663566817311", "1.36452159123521"}};
constexpr End lower_end{"1/r", "θ₂ − π/2", false, {"32.3665310118084", "1.36452172896714"}};

Result special(Workbench& bench, SpecialFunction function, const std::string& argument,
               int digits = shown_digits) {
  return bench.solve(Special{function, argument}, digits).results.front();
}

Result gap_at(Workbench& bench, const End& end, int x) {
  if (end.upper) return special(bench, SpecialFunction::crowding_gap, std::to_string(x), exact_digits);
  // Subtracting π/2 cancels about 1.4 x digits.
  const Result theta =
      special(bench, SpecialFunction::theta2, fmt::format("1/{}", x), exact_digits + 2 * x + 5);
  return decimal_value(theta.raw.real + "-pi/2", exact_digits);
}

/// The least-squares line through log₁₀ of the gaps, as exact expressions in the gaps' digits.
std::pair<Result, Result> fit_line(Workbench& bench, const End& end) {
  constexpr int n = longest_ratio;
  std::string sum = "0";
  std::string moment = "0";
  for (int x = 1; x <= n; ++x) {
    const std::string log_gap = "log(" + gap_at(bench, end, x).raw.real + ")";
    sum += "+" + log_gap;
    moment += fmt::format("+({})*{}", 2 * x - n - 1, log_gap);
  }
  const std::string rate = fmt::format("(({})*6/{})", moment, n * (n * n - 1));
  return {decimal_value(fmt::format("exp(({})/{}-{}*{}/2)", sum, n, rate, n + 1), shown_digits),
          decimal_value("-" + rate + "/log(10)", shown_digits)};
}

Findings printed_numbers(Workbench& bench) {
  Findings findings{table_headed(plot::join<std::string>({{"quantity"}, comparison_headings(), {"limit"}}))};
  const auto add = [&](const std::string& name, const char* printed, const Result& ours,
                       const std::string& limit) {
    findings.table.rows.push_back({name});
    add_comparison(findings, printed, ours);
    findings.table.rows.back().push_back(limit);
  };
  for (const End& end : {upper_end, lower_end}) {
    add(fmt::format("{} at {} = 12", end.gap, end.x), "1.776e-15", gap_at(bench, end, 12), "");
    const auto [factor, rate] = fit_line(bench, end);
    add(fmt::format("A in {} ≈ A·10^(−B{}r)", end.gap, end.upper ? "·" : "/"), end.fit.factor, factor, "32");
    add("B in the same", end.fit.rate, rate, cell(decimal_value("pi/log(10)", 15)));
  }
  return findings;
}

Findings modulus_and_angle(Workbench& bench) {
  io::Table table = table_headed({"function", "argument", "value"});
  const auto evaluate = [&](SpecialFunction function, const std::string& argument) {
    const Result result = special(bench, function, argument);
    table.rows.push_back({result.name, argument, cell(result)});
    return result.raw.to_double();
  };
  // Towards both ends of the range the curves change by the decade.
  std::vector<std::string> offsets;
  for (int decade = 15; decade > 2; --decade) offsets.push_back(fmt::format("1e-{}", decade));
  for (const double root : plot::evenly(0.2, 1.16, 24))
    offsets.push_back(fmt::format("{:.4g}", root * root * root));
  std::vector<std::string> angles(2 * offsets.size());
  for (std::size_t k = 0; k < offsets.size(); ++k) {
    angles[k] = "pi/2+" + offsets[k];
    angles[angles.size() - 1 - k] = "3*pi/2-" + offsets[k];
  }
  plot::Series moduli{.label = "r(θ₂)", .colour = plot::palette(0)};
  for (const std::string& angle : angles) {
    moduli.points.push_back(
        {Number(angle).to_complex().real() / pi, evaluate(SpecialFunction::theta2_inverse, angle)});
  }
  plot::Series thetas{.label = "θ₂(r)", .colour = plot::palette(1)};
  for (const double power : plot::evenly(-1, 1, 120)) {
    const std::string r = fmt::format("{:.5g}", std::pow(12, power));
    thetas.points.push_back({Decimal{r}.to_double(), evaluate(SpecialFunction::theta2, r) / pi});
  }
  return {table, plot::Figure{.title = "The modulus r of (1, i, exp(iθ₂), −i)",
                              .charts = {{.x = {"θ₂/π"}, .y = {"r"}, .series = {moduli}},
                                         {.x = {"r"}, .y = {"θ₂/π"}, .series = {thetas}}}}};
}

plot::Chart gap_chart(Workbench& bench, const End& end, io::Table& table) {
  plot::Series gaps{
      .label = "exact", .line = plot::Line::none, .marker = plot::Marker::circle, .colour = plot::palette(0)};
  plot::Series fit{.label = "the paper's fit", .colour = plot::palette(1), .width = 1};
  for (int x = 1; x <= longest_ratio; ++x) {
    const Result value = gap_at(bench, end, x);
    const double fitted =
        Decimal{end.fit.factor}.to_double() * std::pow(10, -Decimal{end.fit.rate}.to_double() * x);
    gaps.points.push_back({1.0 * x, value.raw.to_double()});
    fit.points.push_back({1.0 * x, fitted});
    table.rows.push_back({end.gap, fmt::format(fmt::runtime(end.upper ? "{}" : "1/{}"), x), cell(value),
                          fmt::format("{:.6e}", fitted), fmt::format("{:.6e}", 32 * std::exp(-pi * x))});
  }
  const double limit = end.upper ? 1.5 * pi : 0.5 * pi;
  const double rounding = (std::nextafter(limit, 2 * limit) - limit) / 2;
  const plot::Series floor{.label = "half the spacing of doubles there",
                           .points = {{1, rounding}, {longest_ratio, rounding}},
                           .line = plot::Line::dashed,
                           .colour = "#777",
                           .width = 1};
  return {.x = {end.x}, .y = {end.gap, true}, .series = {fit, gaps, floor}};
}

Findings gaps(Workbench& bench) {
  io::Table table = table_headed({"gap", "r", "value", "paper's fit", "asymptote"});
  plot::Figure figure{.title = "Crowding: how near θ₂ comes to the ends of its range",
                      .charts = {gap_chart(bench, upper_end, table), gap_chart(bench, lower_end, table)}};
  return {std::move(table), std::move(figure)};
}

Findings thresholds(Workbench& /*bench*/) {
  const CrowdingStudy study = studies::crowding({.settings = {.route = Route::disk}});
  return {threshold_table(study), to_figure(study)};
}

}  // namespace

Section crowding_section() {
  return {"Section 6: crowding",
          {{"figure-21", "The modulus and the angle", "Each in terms of the other, by the exact formulas.",
            modulus_and_angle},
           {"figure-22", "The gap", "It tends to 32·exp(−πr), and likewise in 1/r at the other end.", gaps},
           {"crowding-numbers", "The numbers in the text",
            "The printed gaps are rounding errors of double. Our lines are least-squares fits at the aspect "
            "ratios 1, 2, …, 50; the paper does not say at which points it fits its own.",
            printed_numbers},
           {"crowding-thresholds", "Where each precision gives out",
            "The paper finds that θ₂ is 3π/2 in double by r = 13. This measures that threshold, and the "
            "solver's own on the disk, in three precisions.",
            thresholds}}};
}

}  // namespace confinv::verify
