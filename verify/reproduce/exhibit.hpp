#pragma once

#include "formats/io/table.hpp"
#include "plot/chart.hpp"

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace confinv::verify {

/// Numbers and, for a figure, their picture.
struct Findings {
  io::Table table{};
  std::optional<plot::Figure> figure{};
  /// For a cell, by row and column, the byte at which a printed number parts from ours.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> partings{};
};

/// Computes for one exhibit, and keeps what the reader must be told.
class Workbench {
 public:
  [[nodiscard]] const std::vector<std::string>& shortfalls() const { return shortfalls_; }

  /// Computes values that the exhibit stands on by the paper's integral equation, and records a shortfall.
  Report solve(const Quantity& quantity, int digits);

 private:
  std::vector<std::string> shortfalls_;
};

/// A table or a figure of the paper.
struct Exhibit {
  std::string name;  ///< of its files, such as "figure-5"
  std::string heading;
  std::string caption;
  std::function<Findings(Workbench&)> make;
};

struct Section {
  std::string heading;
  std::vector<Exhibit> exhibits;
};

Section hyperbolic_section();
Section reduced_modulus_section();
Section harmonic_section();
Section quadrilateral_section();
Section crowding_section();

/// Digits of our values beside the paper's 15, and of the closed forms that errors are measured from.
inline constexpr int shown_digits = 20;
inline constexpr int exact_digits = 25;

io::Table table_headed(const std::vector<std::string>& headings);

/// Findings whose table lists the points of the figure's labelled series.
Findings picture_findings(plot::Figure figure);

/// Appends to the last row the paper's number, ours, how many printed digits agree, and the first that does
/// not.
void add_comparison(Findings& findings, const std::string& printed, const Result& ours);
/// The headings of those cells.
std::vector<std::string> comparison_headings();

/// The digits that hold, or nothing.
std::string cell(const Result& result);
/// A measured error or time, to three digits.
std::string cell(double measure);

/// The quantity's last result by its closed form.
Result exact_value(const Quantity& quantity);
/// |a − b| for decimal numbers, subtracted before they are rounded; NaN if either is no number.
double difference(const std::string& a, const std::string& b);

}  // namespace confinv::verify
