#include "formats/files/text.hpp"

#include "formats/files/verbatim.hpp"

#include <algorithm>
#include <array>

namespace confinv::files {
namespace {

using namespace std::string_view_literals;

/// Also drops byte-order marks, which joined files have in the middle too.
std::string with_plain_line_ends(std::string_view text) {
  constexpr std::array line_ends{"\r\r\n"sv, "\r\n"sv, "\r"sv, "\u0085"sv, "\u2028"sv, "\u2029"sv};
  constexpr std::string_view mark = "\uFEFF";
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const auto* end = std::ranges::find_if(line_ends, [&](auto ending) { return text.starts_with(ending); });
    if (end != line_ends.end()) {
      plain += '\n';
      text.remove_prefix(end->size());
    } else if (text.starts_with(mark)) {
      text.remove_prefix(mark.size());
    } else {
      const std::string_view run =
          text.substr(0, text.find_first_of("\r\xC2\xE2\xEF", 1));  // their first bytes
      plain += run;
      text.remove_prefix(run.size());
    }
  }
  return plain;
}

}  // namespace

std::string decode(std::string_view bytes, std::string_view source) {
  const std::string text = decode_verbatim(bytes, source);
  check_is_text(text, source);
  return with_plain_line_ends(text);
}

std::string read_text(const std::filesystem::path& path) {
  return decode(read_file_bytes(path), source_name(path));
}

std::string source_name(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

}  // namespace confinv::files
