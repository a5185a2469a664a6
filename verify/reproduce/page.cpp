#include "reproduce/page.hpp"

#include "plot/markup.hpp"

#include <fmt/format.h>

namespace confinv::verify {
namespace {

/// A longer table is only linked to, and one longer than `open_rows` is folded away under its figure.
constexpr std::size_t most_rows = 200;
constexpr std::size_t open_rows = 6;

constexpr std::string_view style = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 68rem; margin: 2rem auto; padding: 0 1rem }
h2 { margin-top: 3rem; border-bottom: 1px solid #bbb }
h3 { margin-top: 2.5rem }
img { display: block; max-width: 100%; height: auto; margin: auto }
.table { overflow-x: auto }
table { border-collapse: collapse; font-size: 14px }
th, td { padding: .2rem .6rem; text-align: left; border-bottom: 1px solid #ddd }
td { font-family: ui-monospace, monospace; white-space: nowrap }
mark { background: #ffdcc4; font-weight: bold }
.problem { color: #a32000 }
)";

/// "Figure 5" for "figure-5"; nothing for an exhibit that the paper does not number.
std::string number_of(const Exhibit& exhibit) {
  if (exhibit.name.starts_with("figure-")) return "Figure " + exhibit.name.substr(7);
  return exhibit.name.starts_with("table-") ? "Table " + exhibit.name.substr(6) : "";
}

std::string cell_html(const Findings& findings, std::size_t row, std::size_t column) {
  const std::string& text = findings.table.rows[row][column];
  const auto parting = findings.partings.find({row, column});
  if (parting == findings.partings.end()) return plot::escape_markup(text);
  const std::size_t first = parting->second;
  const std::size_t end = std::min(text.find('e', first), text.size());
  return plot::escape_markup(text.substr(0, first)) + "<mark>" +
         plot::escape_markup(text.substr(first, end - first)) + "</mark>" +
         plot::escape_markup(text.substr(end));
}

std::string table_html(const Findings& findings) {
  const io::Table& table = findings.table;
  if (table.rows.size() > most_rows) return "";
  std::string html = "<div class=\"table\"><table>\n<tr>";
  for (const io::Column& column : table.columns)
    html += "<th>" + plot::escape_markup(column.heading) + "</th>";
  html += "</tr>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    html += "<tr>";
    for (std::size_t column = 0; column < table.rows[row].size(); ++column) {
      html += "<td>" + cell_html(findings, row, column) + "</td>";
    }
    html += "</tr>\n";
  }
  html += "</table></div>\n";
  const bool folded = findings.figure && table.rows.size() > open_rows;
  return folded ? "<details><summary>The numbers</summary>\n" + html + "</details>\n" : html;
}

std::string contents_html(const std::vector<Section>& sections) {
  std::string html = "<ul>\n";
  for (const Section& section : sections) {
    html += "<li>" + plot::escape_markup(section.heading);
    for (const Exhibit& exhibit : section.exhibits) {
      const std::string number = number_of(exhibit);
      html += fmt::format(" · <a href=\"#{}\">{}</a>", plot::escape_markup(exhibit.name),
                          plot::escape_markup(number.empty() ? exhibit.heading : number));
    }
    html += "</li>\n";
  }
  return html + "</ul>\n";
}

}  // namespace

std::string section_html(const Section& section) {
  return "<h2>" + plot::escape_markup(section.heading) + "</h2>\n";
}

std::string exhibit_html(const Exhibit& exhibit, const Findings& findings,
                         const std::vector<std::string>& problems) {
  const std::string name = plot::escape_markup(exhibit.name);
  const std::string heading = plot::escape_markup(exhibit.heading);
  const std::string number = plot::escape_markup(number_of(exhibit));
  std::string html =
      fmt::format("<h3 id=\"{}\">{}{}</h3>\n", name, number.empty() ? "" : number + ". ", heading);
  for (const std::string& problem : problems)
    html += "<p class=\"problem\">" + plot::escape_markup(problem) + "</p>\n";
  if (findings.table.columns.empty()) return html;
  std::string links = fmt::format("<a href=\"{}.csv\">CSV</a>", name);
  if (findings.figure) {
    html += fmt::format("<img src=\"{}.svg\" alt=\"{}\"/>\n", name, heading);
    links += fmt::format(" · <a href=\"{}.svg\">SVG</a>", name);
  }
  return html + fmt::format("<p>{} {}</p>\n", plot::escape_markup(exhibit.caption), links) +
         table_html(findings);
}

std::string page_html(const std::vector<Section>& sections, const std::string& body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>{0}, reproduced</title>
<style>{1}</style>
</head>
<body>
<h1><cite>{0}</cite>, reproduced</h1>
<p>The results of sections 3 to 6 of the paper by Nasser and Vuorinen, computed afresh by confinv {2}.
Our values show only digits that hold. Beside a number that the paper prints, both are
<mark>marked</mark> from the digit at which they part. Figures 9 and 18 are diagrams, and are not redrawn.</p>
{3}{4}</body>
</html>
)",
                     "Conformal Invariants in Simply Connected Domains", style, CONFINV_VERSION,
                     contents_html(sections), body);
}

}  // namespace confinv::verify
