#include "files/text.hpp"

#include <confinv/detail/geometry/expression.hpp>
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

namespace confinv::files {
namespace {

using namespace std::string_view_literals;

/// Converts to UTF-8 until the end or the first invalid byte, which is left at the front of `bytes`.
std::string convert(std::string_view& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw FileError(fmt::format("this system cannot read {} text", encoding));
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  std::string text;
  std::array<char, 1U << 14U> buffer{};
  for (bool more = !bytes.empty(); more;) {
    char* in = const_cast<char*>(bytes.data());
    char* out = buffer.data();
    std::size_t unread = bytes.size();
    std::size_t room = buffer.size();
    more = iconv(converter, &in, &unread, &out, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
    text.append(buffer.data(), out);
    bytes.remove_prefix(bytes.size() - unread);
  }
  return text;
}

/// The encoding that a byte-order mark declares, or that the zero bytes of ASCII characters betray.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t k = 0; k < sample.size(); ++k) zeros[k % 4] += sample[k] == '\0' ? 1 : 0;
  const auto mostly = [&](std::size_t k) { return 8 * zeros[k] > sample.size(); };
  if (mostly(1) && mostly(2)) return mostly(3) ? "UTF-32LE" : "UTF-32BE";
  if (mostly(1)) return "UTF-16LE";
  if (mostly(0)) return "UTF-16BE";
  return nullptr;
}

std::string from_wide(std::string_view bytes, const char* encoding, std::string_view source) {
  std::string text = convert(bytes, encoding);
  if (!bytes.empty())
    throw ParseError(fmt::format("{}, line {}: the {} text is damaged or cut short", source,
                                 std::ranges::count(text, '\n') + 1, encoding));
  return text;
}

std::string from_narrow(std::string_view bytes) {
  std::string_view rest = bytes;
  std::string text = convert(rest, "UTF-8");
  if (rest.empty()) return text;
  text = convert(bytes, "WINDOWS-1252");
  while (!bytes.empty()) {  // five bytes have no meaning there, though other code pages use them
    bytes.remove_prefix(1);
    text += "\uFFFD" + convert(bytes, "WINDOWS-1252");
  }
  return text;
}

/// Also drops byte-order marks, which joined files have in the middle too, and DOS's end-of-file mark.
std::string with_plain_line_ends(std::string_view text) {
  constexpr std::array line_ends{"\r\r\n"sv, "\r\n"sv, "\r"sv, "\u0085"sv, "\u2028"sv, "\u2029"sv};
  constexpr std::string_view mark = "\uFEFF";
  if (text.ends_with('\x1A')) text.remove_suffix(1);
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

[[noreturn]] void fail_to_read(std::string_view source) {
  const std::string cause = std::generic_category().message(errno);
  throw FileError(fmt::format("cannot read {}: {}", source, cause));
}

void check_size(std::uintmax_t size, std::string_view source) {
  if (size > limits::file_bytes)
    throw LimitError(
        fmt::format("{} is larger than the limit of {} MiB on file size", source, limits::file_bytes >> 20U));
}

std::string read_bytes(std::FILE* file, std::string_view source) {
  std::string bytes;
  std::array<char, 1U << 16U> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    check_size(bytes.size() + count, source);
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file) != 0) fail_to_read(source);
  return bytes;
}

}  // namespace

std::string decode(std::string bytes, std::string_view source) {
  const char* encoding = wide_encoding(bytes);
  bytes = encoding != nullptr ? from_wide(bytes, encoding, source) : from_narrow(bytes);
  if (bytes.starts_with("PK\3\4") || bytes.find('\0') != std::string::npos)
    throw ParseError(fmt::format("{} is not a text file; save it as plain text or CSV", source));
  return with_plain_line_ends(bytes);
}

std::string read_text(const std::filesystem::path& path) {
  const std::string source = source_name(path);
  if (path == "-") {
    if (std::feof(stdin) != 0) throw FileError("standard input can be read only once; name a file instead");
    return decode(read_bytes(stdin, source), source);
  }
  std::error_code no_size;
  if (const auto size = std::filesystem::file_size(path, no_size); !no_size) check_size(size, source);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) fail_to_read(source);
  return decode(read_bytes(file.get(), source), source);
}

std::string source_name(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\r\v\f";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string quote(std::string_view text) {
  std::string row(text);
  std::ranges::replace(row, '\t', ' ');
  return detail::in_quotes(row);
}

}  // namespace confinv::files
