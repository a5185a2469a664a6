#pragma once

#include "reproduce/exhibit.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace confinv::verify {

/// The paper's exhibits of these names, in the paper's order; with no names, all. Throws InputError.
std::vector<Section> paper_sections(const std::vector<std::string>& names = {});

struct ReproduceOptions {
  std::filesystem::path folder{};  ///< made if it is missing
  int threads = 0;
  bool quiet = false;
};

/// Writes each exhibit as NAME.csv and NAME.svg, and then index.html. An exhibit that fails or falls short
/// costs no other: its problems are on the page, and are returned one a line. Throws FileError.
std::vector<std::string> reproduce(const std::vector<Section>& sections, const ReproduceOptions& options);

}  // namespace confinv::verify
