#include "plot/sheet.hpp"
#include "plot/trace.hpp"
#include "reproduce/exhibit.hpp"

#include <confinv/invariants.hpp>

#include <fmt/format.h>

#include <cmath>

namespace confinv::verify {
namespace {

/// The paper's mesh for its ellipses and slit disks, and for each side of a regular polygon.
constexpr std::size_t paper_nodes = 4096;
constexpr std::size_t paper_nodes_per_side = 512;

/// A domain and point for each value of a parameter.
struct Family {
  std::string name;
  std::vector<double> parameters;
  std::function<Radius(const std::string&)> member;
  std::function<std::size_t(double)> nodes = [](double /*parameter*/) { return paper_nodes; };
};

/// A family's reduced moduli and their errors, against the parameter.
struct Sweep {
  plot::Series exact{.label = "closed form", .colour = "#000", .width = 1};
  plot::Series computed{.label = "computed",
                        .line = plot::Line::none,
                        .marker = plot::Marker::ring,
                        .colour = plot::palette(2)};
  plot::Series paper_error{.label = "the paper's mesh",
                           .marker = plot::Marker::triangle,
                           .colour = plot::palette(1),
                           .width = 0.8};
  plot::Series adaptive_error{
      .label = "adaptive panels", .marker = plot::Marker::circle, .colour = plot::palette(0), .width = 0.8};
};

io::Table sweep_table() {
  return table_headed({"domain", "parameter", "closed form", "adaptive: value", "adaptive: error",
                       "adaptive: nodes", "paper's mesh: value", "paper's mesh: error",
                       "paper's mesh: nodes"});
}

/// Solves each member in double on both meshes, and adds its row to the table.
Sweep sweep(const Family& family, io::Table& table) {
  Sweep curves;
  for (const double parameter : family.parameters) {
    const std::string text = fmt::format("{:.6g}", parameter);
    const Radius quantity = family.member(text);
    const Result exact = exact_value(quantity);
    io::Row row{family.name, text, cell(exact)};
    const auto measure = [&](const Settings& settings, plot::Series& errors) {
      const Report report = compute({quantity, settings});
      const Result& result = report.results.back();
      const double error = difference(result.raw.real, exact.raw.real);
      errors.points.push_back({parameter, error});
      row.insert(row.end(), {cell(result), cell(error), std::to_string(report.nodes)});
      return result.raw.to_double();
    };
    curves.exact.points.push_back({parameter, exact.raw.to_double()});
    curves.computed.points.push_back({parameter, measure({.precision = "double"}, curves.adaptive_error)});
    measure({.nodes = family.nodes(parameter)}, curves.paper_error);
    table.rows.push_back(std::move(row));
  }
  return curves;
}

plot::Chart value_chart(const Sweep& curves, const std::string& parameter, const std::string& value) {
  return {
      .title = "Reduced modulus", .x = {parameter}, .y = {value}, .series = {curves.exact, curves.computed}};
}

plot::Chart error_chart(const Sweep& curves, const std::string& parameter,
                        const std::string& title = "Error in double") {
  return {.title = title,
          .x = {parameter},
          .y = {"absolute error", true},
          .series = {curves.paper_error, curves.adaptive_error}};
}

Findings ellipses(const Family& family, const std::string& title, const std::string& value) {
  Findings findings{sweep_table()};
  const Sweep curves = sweep(family, findings.table);
  findings.figure = {.title = title, .charts = {value_chart(curves, "r", value), error_chart(curves, "r")}};
  return findings;
}

Findings exterior_ellipses(Workbench& /*bench*/) {
  const Family family{"exterior of ellipse",
                      plot::join<double>({{0.005, 0.01, 0.025}, plot::evenly(0.05, 1, 19)}),
                      [](const std::string& r) { return Radius{"ellipse:1," + r}; }};
  return ellipses(family, "Outside the ellipse with semi-axes 1 and r", "m(G, ∞)");
}

Findings interior_ellipses(Workbench& /*bench*/) {
  const Family family{"interior of ellipse", plot::join<double>({{0.2, 0.3, 0.5}, plot::evenly(1, 20, 19)}),
                      [](const std::string& r) {
                        return Radius{fmt::format("ellipse:cosh({0}),sinh({0})", r), 0};
                      }};
  return ellipses(family, "Inside the ellipse with semi-axes cosh r and sinh r", "m(G, 0)");
}

/// From a hundredth beyond `low` to 0.99: by twentieths, and more closely where the errors rise.
std::vector<double> between(double low) {
  const auto steps = static_cast<std::size_t>(std::lround((0.9 - low) * 20));
  return plot::join<double>({{low + 0.01}, plot::evenly(low + 0.05, 0.95, steps), {0.97, 0.98, 0.99}});
}

Findings slit_disks(Workbench& /*bench*/) {
  Findings findings{
      sweep_table(),
      plot::Figure{.title = "Error of the reduced modulus of slit disks, in double", .columns = 3}};
  const auto add = [&](const Family& family, const std::string& title) {
    findings.figure->charts.push_back(error_chart(sweep(family, findings.table), "r", title));
  };
  add({"G1", between(0),
       [](const std::string& r) {
         return Radius{"slit-disk:-1,0", r};
       }},
      "G₁: slit (−1, 0], at r");
  add({"G2", between(0),
       [](const std::string& r) {
         return Radius{"slit-disk:" + r + ",1", 0};
       }},
      "G₂: slit [r, 1), at 0");
  for (const double a : {0.0, 0.25, 0.5, 0.75}) {
    add({fmt::format("G3, a = {}", a), between(a),
         [=](const std::string& r) {
           return Radius{fmt::format("slit-disk:-1,{}", a), r};
         }},
        fmt::format("G₃: slit (−1, {}], at r", a));
  }
  return findings;
}

Findings regular_polygons(Workbench& /*bench*/) {
  const Family family{"regular polygon", plot::evenly(3, 40, 37),
                      [](const std::string& sides) {
                        return Radius{"regular:" + sides, 0};
                      },
                      [](double sides) { return paper_nodes_per_side * std::lround(sides); }};
  Findings findings{sweep_table()};
  const Sweep curves = sweep(family, findings.table);
  plot::Chart octagon = plot::Sheet(detail::outline("regular:8"), "z").chart({});
  octagon.title = "The domain for ℓ = 8";
  findings.figure = {.title = "Regular polygons with ℓ vertices on the unit circle",
                     .charts = {octagon, value_chart(curves, "ℓ", "m(G, 0)"), error_chart(curves, "ℓ")},
                     .columns = 3};
  return findings;
}

}  // namespace

Section reduced_modulus_section() {
  const std::string meshes =
      "Errors are those of the unrounded results, on adaptive panels and on the paper's mesh of ";
  const std::string on_curve = meshes + std::to_string(paper_nodes) + " trapezoidal nodes.";
  return {"Section 4: reduced modulus",
          {{"figure-5", "The exterior of an ellipse", on_curve, exterior_ellipses},
           {"figure-6", "The interior of an ellipse", on_curve, interior_ellipses},
           {"figure-7", "Slit disks", on_curve, slit_disks},
           {"figure-8", "Regular polygons",
            fmt::format("The paper gives no exact value; the conformal radius is Γ(1 − 1/ℓ) / (Γ(1 + 1/ℓ) "
                        "Γ(1 − 2/ℓ)). {}{} nodes a side.",
                        meshes, paper_nodes_per_side),
            regular_polygons}}};
}

}  // namespace confinv::verify
