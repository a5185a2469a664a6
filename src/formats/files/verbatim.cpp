#include "formats/files/verbatim.hpp"
#include "formats/files/tuning.hpp"

#include "formats/files/text.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>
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
std::string take_as_utf8(std::string_view& bytes, const char* encoding) {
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
const char* wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const auto is_printable = [](char c) { return c >= ' ' && c <= '~'; };
  if (std::ranges::all_of(bytes.substr(0, tuning::printable_start), is_printable)) return nullptr;
  const std::string_view sample = bytes.substr(0, tuning::file_start);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t k = 0; k < sample.size(); ++k) zeros[k % 4] += sample[k] == '\0' ? 1 : 0;
  const auto mostly = [&](std::size_t k) { return 8 * zeros[k] > sample.size(); };
  if (mostly(1) && mostly(2)) return mostly(3) ? "UTF-32LE" : "UTF-32BE";
  if (mostly(1)) return "UTF-16LE";
  if (mostly(0)) return "UTF-16BE";
  return nullptr;
}

std::string wide_to_utf8(std::string_view bytes, const char* encoding, std::string_view source) {
  std::string text = take_as_utf8(bytes, encoding);
  if (!bytes.empty())
    throw ParseError(fmt::format("{}, line {}: the {} text is damaged or cut short", source,
                                 std::ranges::count(text, '\n') + 1, encoding));
  return text;
}

std::string narrow_to_utf8(std::string_view bytes) {
  std::string_view rest = bytes;
  std::string text = take_as_utf8(rest, "UTF-8");
  if (rest.empty()) return text;
  text = take_as_utf8(bytes, "WINDOWS-1252");
  while (!bytes.empty()) {  // five bytes have no meaning there, though other code pages use them
    bytes.remove_prefix(1);
    text += "\uFFFD" + take_as_utf8(bytes, "WINDOWS-1252");
  }
  return text;
}

[[noreturn]] void cannot_read(std::string_view source) {
  const std::string cause = std::generic_category().message(errno);
  throw FileError(fmt::format("cannot read {}: {}", source, cause));
}

void check_file_size(std::uintmax_t size, std::string_view source) {
  if (size > limits::file_bytes)
    throw LimitError(
        fmt::format("{} is larger than the limit of {} MiB on file size", source, limits::file_bytes >> 20U));
}

std::string read_to_end(std::FILE* file, std::string_view source) {
  std::string bytes;
  std::array<char, 1U << 16U> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    check_file_size(bytes.size() + count, source);
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file) != 0) cannot_read(source);
  return bytes;
}

}  // namespace

std::string read_file_bytes(const std::filesystem::path& path) {
  const std::string source = source_name(path);
  if (path == "-") {
    if (std::feof(stdin) != 0) throw FileError("standard input can be read only once; name a file instead");
    return read_to_end(stdin, source);
  }
  std::error_code no_size;
  if (const auto size = std::filesystem::file_size(path, no_size); !no_size) check_file_size(size, source);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) cannot_read(source);
  return read_to_end(file.get(), source);
}

std::string decode_verbatim(std::string_view bytes, std::string_view source) {
  constexpr std::string_view mark = "\uFEFF";
  const char* encoding = wide_encoding_of(bytes);
  std::string text = encoding != nullptr ? wide_to_utf8(bytes, encoding, source) : narrow_to_utf8(bytes);
  if (text.starts_with(mark)) text.erase(0, mark.size());
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

void check_is_text(std::string_view text, std::string_view source) {
  if (text.starts_with("PK\3\4") || text.find('\0') != std::string_view::npos)
    throw ParseError(fmt::format("{} is not a text file; save it as plain text or CSV", source));
}

}  // namespace confinv::files
