#include "paper_domains.hpp"
#include "plot/pictures.hpp"
#include "plot/polyline.hpp"
#include "reproduce/exhibit.hpp"

namespace confinv::verify {
namespace {

struct PrintedDistance {
  const char* to;
  const char* distance;
};

void add_distances(Findings& findings, Workbench& bench, const char* from,
                   const std::vector<PrintedDistance>& printed) {
  Hyperbolic quantity{paper::l_shape, from};
  for (const PrintedDistance& entry : printed) quantity.to.emplace_back(entry.to);
  const Report report = bench.solve(quantity, shown_digits);
  for (std::size_t k = 0; k < printed.size(); ++k) {
    findings.table.rows.push_back({from, printed[k].to});
    add_comparison(findings, printed[k].distance, report.results[k]);
  }
}

Findings table_1(Workbench& bench) {
  Findings findings{table_headed(plot::join<std::string>({{"z1", "z2"}, comparison_headings()}))};
  add_distances(findings, bench, "2i",
                {{"1", "3.50661554819086"},
                 {"2", "4.91711064317017"},
                 {"3", "6.47927360380709"},
                 {"4", "8.05147684115352"},
                 {"5", "9.66456147776192"}});
  add_distances(findings, bench, "2",
                {{"0", "2.99228771572299"},
                 {"i", "3.50483278097652"},
                 {"2i", "4.91711064317017"},
                 {"3i", "6.52150321421451"}});
  return findings;
}

Exhibit level_curves(const char* name, const std::string& shape, const char* domain, const char* left,
                     const char* right) {
  return {name, "Hyperbolic distance in " + shape,
          "Each level curve is the image of a circle under the inverse of the Riemann map.",
          [=](Workbench& /*bench*/) {
            return picture_findings(plot::hyperbolic_figure(domain, {left, right}, {}));
          }};
}

}  // namespace

Section hyperbolic_section() {
  return {"Section 3: hyperbolic distance",
          {{"table-1", "Distances in the L-shaped polygon",
            "The paper's mesh converges slowly at the re-entrant corner, which costs it the later digits.",
            table_1},
           level_curves("figure-1", "the L-shaped polygon", paper::l_shape, "2i", "2"),
           level_curves("figure-2", "the amoeba", paper::amoeba, "2", "-1+i"),
           level_curves("figure-3", "four half-circles", paper::half_circles, "1.5", "0"),
           level_curves("figure-4", "the polygon of seven arcs", paper::seven_arcs, "4+5i", "3+3i")}};
}

}  // namespace confinv::verify
