#pragma once

#include "reproduce/exhibit.hpp"

#include <string>
#include <vector>

// The parts of index.html. Every text is escaped.
namespace confinv::verify {

std::string section_html(const Section& section);

/// The exhibit's heading, picture, caption and table, which refer to NAME.svg and NAME.csv beside the page.
/// Findings with no columns stand for an exhibit that could not be made.
std::string exhibit_html(const Exhibit& exhibit, const Findings& findings,
                         const std::vector<std::string>& problems);

/// The whole page round those parts, with a list of the sections' contents.
std::string page_html(const std::vector<Section>& sections, const std::string& body);

}  // namespace confinv::verify
