#include "reproduce/reproduce.hpp"

#include "formats/files/text.hpp"
#include "formats/io/output.hpp"
#include "formats/io/progress.hpp"
#include "reproduce/page.hpp"

#include <confinv/detail/scalar/parallel.hpp>

#include <algorithm>
#include <system_error>

namespace confinv::verify {
namespace {

void check_names(const std::vector<Section>& sections, const std::vector<std::string>& names) {
  std::vector<std::string> known;
  std::string list;
  for (const Section& section : sections) {
    for (const Exhibit& exhibit : section.exhibits) {
      known.push_back(exhibit.name);
      list += (list.empty() ? "" : ", ") + exhibit.name;
    }
  }
  const auto unknown = std::ranges::find_if(
      names, [&](const std::string& name) { return std::ranges::count(known, name) == 0; });
  if (unknown != names.end())
    throw InputError("no table or figure is called " + files::quote(*unknown) + "; choose from " + list);
}

void prepare(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error)
    throw FileError("cannot make the folder " + files::quote(folder.string()) + ": " + error.message());
  io::check_writable(folder / "index.html");
}

void write(const Findings& findings, const std::filesystem::path& stem) {
  if (!findings.table.columns.empty()) io::write_file(stem.string() + ".csv", io::to_csv(findings.table));
  if (findings.figure) io::write_file(stem.string() + ".svg", plot::to_svg(*findings.figure));
}

/// An exhibit whose files are written.
struct Entry {
  std::string html;
  std::vector<std::string> problems;
};

Entry make_entry(const Exhibit& exhibit, const std::filesystem::path& folder) {
  Workbench bench;
  Findings findings;
  std::vector<std::string> problems;
  try {
    findings = exhibit.make(bench);
    problems = bench.shortfalls();
  } catch (const Error& error) {
    problems = {error.what()};
  }
  write(findings, folder / exhibit.name);
  return {exhibit_html(exhibit, findings, problems), problems};
}

/// The solves are many and small, so the threads take whole exhibits.
std::vector<Entry> make_entries(const std::vector<Section>& sections, const ReproduceOptions& options) {
  std::vector<Exhibit> exhibits;
  for (const Section& section : sections)
    exhibits.insert(exhibits.end(), section.exhibits.begin(), section.exhibits.end());
  std::vector<Entry> entries(exhibits.size());
  io::Progress progress(options.quiet, exhibits.size());
  const detail::ThreadScope threads(options.threads);
  detail::parallel_for(exhibits.size(), [&](std::size_t k) {
    progress.show(exhibits[k].name + ": " + exhibits[k].heading);
    entries[k] = make_entry(exhibits[k], options.folder);
    progress.advance();
  });
  return entries;
}

}  // namespace

std::vector<Section> paper_sections(const std::vector<std::string>& names) {
  std::vector<Section> sections{hyperbolic_section(), reduced_modulus_section(), harmonic_section(),
                                quadrilateral_section(), crowding_section()};
  if (names.empty()) return sections;
  check_names(sections, names);
  for (Section& section : sections) {
    std::erase_if(section.exhibits,
                  [&](const Exhibit& exhibit) { return std::ranges::count(names, exhibit.name) == 0; });
  }
  std::erase_if(sections, [](const Section& section) { return section.exhibits.empty(); });
  return sections;
}

std::vector<std::string> reproduce(const std::vector<Section>& sections, const ReproduceOptions& options) {
  prepare(options.folder);
  const std::vector<Entry> entries = make_entries(sections, options);
  auto entry = entries.begin();
  std::string body;
  std::vector<std::string> problems;
  for (const Section& section : sections) {
    body += section_html(section);
    for (const Exhibit& exhibit : section.exhibits) {
      body += entry->html;
      for (const std::string& problem : entry->problems) problems.push_back(exhibit.name + ": " + problem);
      ++entry;
    }
  }
  io::write_file(options.folder / "index.html", page_html(sections, body));
  return problems;
}

}  // namespace confinv::verify
