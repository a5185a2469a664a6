#include "plot/mapper.hpp"
#include "plot/pictures.hpp"
#include "plot/sheet.hpp"
#include "reproduce/exhibit.hpp"

#include <confinv/invariants.hpp>

#include <fmt/format.h>

#include <array>

namespace confinv::verify {
namespace {

/// Four points of the unit circle, by their angles over π.
using Angles = std::array<const char*, 4>;

/// A row of the paper's Table 2.
struct Quadrilateral {
  const char* name;
  Angles angles;
  const char* modulus;
  const char* iterations;
  const char* seconds;
};

constexpr std::array<Quadrilateral, 4> quadrilaterals{{
    {"Q1", {"-1", "-0.5", "0", "0.5"}, "1", "1", "0.6"},
    {"Q2", {"-0.5", "-0.25", "0.25", "0.5"}, "1.41421356237738", "23", "6.5"},
    {"Q3", {"-0.5005", "-0.4995", "0.4995", "0.5005"}, "4.99266938932358", "36", "10.4"},
    {"Q4", {"-1", "-0.0001", "0", "0.5"}, "0.272437506734334", "40", "12.1"},
}};

/// The paper iterates until r changes by less than 5e-14.
constexpr int iteration_digits = 13;

/// "0.5π", "−π" or "0".
std::string times_pi(std::string factor) {
  if (factor == "0") return factor;
  if (factor.starts_with('-')) factor.replace(0, 1, "−");
  if (factor == "1" || factor == "−1") factor.pop_back();
  return factor + "π";
}

Modulus on_circle(const Angles& angles, ModulusMethod method) {
  Modulus modulus{.domain = "disk", .method = method};
  for (std::size_t k = 0; k < angles.size(); ++k) modulus.corners[k] = fmt::format("exp({}*pi*i)", angles[k]);
  return modulus;
}

Report iterate(Workbench& bench, const Quadrilateral& quadrilateral) {
  return bench.solve(on_circle(quadrilateral.angles, ModulusMethod::iteration), iteration_digits);
}

std::string iterations(const Report& report) {
  return std::to_string(std::max<std::size_t>(report.history.size(), 1) - 1);
}

/// |rₖ − rₖ₋₁| against k.
std::vector<plot::ChartPoint> successive_errors(const Report& report) {
  std::vector<plot::ChartPoint> points;
  for (std::size_t k = 1; k < report.history.size(); ++k) {
    points.push_back({static_cast<double>(k), difference(report.history[k], report.history[k - 1])});
  }
  return points;
}

plot::Chart successive_error_chart() {
  return {.title = "Successive error", .x = {"iteration k"}, .y = {"|r(k) − r(k − 1)|", true}};
}

Findings table_2(Workbench& bench) {
  Findings findings{table_headed(plot::join<std::string>(
      {{"domain"},
       comparison_headings(),
       {"by the iteration", "steps", "paper's steps", "seconds", "paper's seconds"}}))};
  for (const Quadrilateral& entry : quadrilaterals) {
    findings.table.rows.push_back({entry.name});
    add_comparison(findings, entry.modulus,
                   bench.solve(on_circle(entry.angles, ModulusMethod::direct), shown_digits).results.front());
    const Report report = iterate(bench, entry);
    io::Row& row = findings.table.rows.back();
    row.insert(row.end(), {cell(report.results.front()), iterations(report), entry.iterations,
                           cell(report.seconds), entry.seconds});
  }
  return findings;
}

/// Where the corner ir of the rectangle lands when the other three go to the first three corners.
plot::Point fourth_corner(Workbench& bench, const Corners& corners, const std::string& r) {
  const double theta = bench.solve(Special{SpecialFunction::theta2, r}, 12).results.front().raw.to_double();
  const auto cross_ratio = [](plot::Point a, plot::Point b, plot::Point c, plot::Point d) {
    return (d - a) * (b - c) / ((d - c) * (b - a));
  };
  const plot::Point a = corners[0].to_complex();
  const plot::Point b = corners[1].to_complex();
  const plot::Point c = corners[2].to_complex();
  const plot::Point ratio = cross_ratio(1, {0, 1}, std::polar(1.0, theta), {0, -1}) * (b - a) / (b - c);
  return (a - ratio * c) / (1.0 - ratio);
}

Findings first_iterations(Workbench& bench) {
  const Quadrilateral& entry = quadrilaterals[1];
  const Corners corners = on_circle(entry.angles, ModulusMethod::iteration).corners;
  const Report report = iterate(bench, entry);
  const plot::Sheet sheet(detail::outline("disk"), "z");
  plot::Figure figure{.title = "The first two iterations for Q2"};
  for (std::size_t k = 0; k < 2; ++k) {
    plot::Chart chart = sheet.chart({});
    chart.title = fmt::format("k = {}, r ≈ {:.4f}", k, Decimal{report.history.at(k)}.to_double());
    const plot::Polyline given = plot::positions({corners.begin(), corners.end()});
    constexpr std::array names{"z₁", "z₂", "z₃", "z₄"};
    for (std::size_t j = 0; j < given.size(); ++j) {
      chart.annotations.push_back(
          {names[j], {given[j].real(), given[j].imag()}, {-given[j].real(), -given[j].imag()}});
    }
    chart.series.push_back(plot::marks("given points", given, plot::Marker::square, plot::palette(0)));
    chart.series.push_back(plot::marks("image of the rectangle's corner ir",
                                       {fourth_corner(bench, corners, report.history[k])},
                                       plot::Marker::diamond, plot::palette(1)));
    figure.charts.push_back(std::move(chart));
  }
  return picture_findings(std::move(figure));
}

Exhibit grid_and_image(const char* name, const Quadrilateral& entry) {
  const Angles& angles = entry.angles;
  return {name, fmt::format("{} and its image", entry.name),
          fmt::format(
              "A polar grid and its image in the rectangle. The corners are at the angles {}, {}, {} and {}.",
              times_pi(angles[0]), times_pi(angles[1]), times_pi(angles[2]), times_pi(angles[3])),
          [=](Workbench& /*bench*/) {
            return picture_findings(
                plot::disk_quadrilateral_figure(on_circle(angles, ModulusMethod::direct).corners));
          }};
}

Findings histories(Workbench& bench) {
  io::Table table = table_headed({"domain", "k", "iterate, unrounded", "successive error"});
  plot::Chart chart = successive_error_chart();
  for (const Quadrilateral& entry : quadrilaterals) {
    const Report report = iterate(bench, entry);
    const std::vector<plot::ChartPoint> errors = successive_errors(report);
    for (std::size_t k = 0; k < report.history.size(); ++k) {
      table.rows.push_back(
          {entry.name, std::to_string(k), report.history[k], k == 0 ? "" : cell(errors[k - 1].y)});
    }
    // Q1 starts at its answer, and has no history to draw.
    if (errors.size() > 1)
      chart.series.push_back({.label = entry.name, .points = errors, .marker = plot::Marker::circle});
  }
  return {table, plot::Figure{.charts = {chart}}};
}

Findings theta_sweep(std::size_t nodes) {
  constexpr std::array thetas{"0.5001", "0.51", "0.75", "1", "1.25", "1.49", "1.4999"};
  io::Table table = table_headed(
      {"theta2/pi", "closed form", "value", "relative error", "steps", "seconds", "successive errors"});
  const plot::Series guide{.colour = "#999", .width = 0.8};
  plot::Chart errors{.title = "Error of r", .x = {"θ₂/π"}, .y = {"relative error", true}, .series = {guide}};
  plot::Chart times{.title = "Time", .x = {"θ₂/π"}, .y = {"seconds"}, .series = {guide}};
  plot::Chart steps = successive_error_chart();
  for (std::size_t k = 0; k < thetas.size(); ++k) {
    const Modulus quantity = on_circle({"0", "0.5", thetas[k], "1.5"}, ModulusMethod::iteration);
    const Result exact = exact_value(quantity);
    const Report report = compute({quantity, {.nodes = nodes}});
    const double error = difference(report.results.front().raw.real, exact.raw.real) / exact.raw.to_double();
    const auto mark = [&](plot::Chart& chart, double y) {
      const plot::ChartPoint point{Decimal{thetas[k]}.to_double(), y};
      chart.series.front().points.push_back(point);
      chart.series.push_back({.points = {point}, .marker = plot::Marker::square, .colour = plot::palette(k)});
    };
    mark(errors, error);
    mark(times, report.seconds);
    steps.series.push_back(
        {.label = "θ₂ = " + times_pi(thetas[k]), .points = successive_errors(report), .width = 1.2});
    std::string history;
    for (const plot::ChartPoint& point : steps.series.back().points)
      history += (history.empty() ? "" : " ") + cell(point.y);
    table.rows.push_back({thetas[k], cell(exact), cell(report.results.front()), cell(error),
                          iterations(report), cell(report.seconds), history});
  }
  return {table, plot::Figure{.title = fmt::format(
                                  "The iteration for (1, i, exp(iθ₂), −i) with {} nodes, in double", nodes),
                              .charts = {errors, times, steps},
                              .columns = 3}};
}

Exhibit sweep_exhibit(const char* name, std::size_t nodes) {
  return {name, fmt::format("The iteration against the exact formula, n = {}", nodes),
          "The paper's mesh, as θ₂ runs from just past π/2 to just short of 3π/2. At π the first guess is "
          "exact. Times include the error estimate.",
          [=](Workbench& /*bench*/) { return theta_sweep(nodes); }};
}

}  // namespace

Section quadrilateral_section() {
  return {
      "Section 6: quadrilaterals",
      {{"table-2", "The moduli of Q1 to Q4",
        "Ours is by the direct route. The iteration runs on adaptive panels and counts corrections of r, of "
        "which Q1 needs none. The paper's times are from its authors' computer.",
        table_2},
       {"figure-12", "The first two iterations",
        "Three corners of the rectangle go to z₁, z₂ and z₃, and r is corrected until the fourth goes to z₄.",
        first_iterations},
       grid_and_image("figure-13", quadrilaterals[0]),
       grid_and_image("figure-14", quadrilaterals[1]),
       grid_and_image("figure-15", quadrilaterals[2]),
       grid_and_image("figure-16", quadrilaterals[3]),
       {"figure-17", "The histories of the iteration",
        "Each step solves the integral equation on a rectangle. After 25 of the paper's steps ours are "
        "secant steps, which finish sooner.",
        histories},
       sweep_exhibit("figure-19", 8192),
       sweep_exhibit("figure-20", 1024)}};
}

}  // namespace confinv::verify
