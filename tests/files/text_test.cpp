#include "formats/files/text.hpp"

#include "support/errors.hpp"
#include "support/process.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

namespace confinv::files {
namespace {

using namespace std::string_literals;

std::string widened(std::u32string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t code : text)
    for (std::size_t k = 0; k < width; ++k)
      bytes += static_cast<char>(code >> 8 * (big_endian ? width - 1 - k : k));
  return bytes;
}

TEST_CASE("UTF-16 and UTF-32 are decoded, marked or not") {
  const std::size_t width = GENERATE(2, 4);
  const bool big_endian = GENERATE(false, true);
  const std::u32string mark = GENERATE(U""s, U"\uFEFF"s);
  CHECK(decode(widened(mark + U"\u22121 2\r\n3 4", width, big_endian), "f") == "\u22121 2\n3 4");
}

TEST_CASE("Narrow text is UTF-8 if it can be, and else Windows-1252") {
  CHECK(decode("\uFEFFH\u00F6he", "f") == "H\u00F6he");
  CHECK(decode("H\xF6he \x96"
               "1",
               "f") == "H\u00F6he \u20131");
  CHECK(decode("\x81 1", "f") == "\uFFFD 1");
}

TEST_CASE("Every line end becomes a line feed") {
  CHECK(decode("a\r\nb\rc\nd\r\r\ne\u2028f\x1A", "f") == "a\nb\nc\nd\ne\nf");
}

TEST_CASE("What is not text is refused") {
  test::check_throws<ParseError>([] { decode("PK\3\4 sheet", "f.xlsx"); }, {"f.xlsx", "not a text file"});
  test::check_throws<ParseError>([] { decode("a long line\0 of bytes"s, "f"); }, {"not a text file"});
  test::check_throws<ParseError>([] { decode(widened(U"\uFEFF1\n2", 2, false) + "3", "f"); },
                                 {"line 2", "cut short"});
}

TEST_CASE("A file that cannot be read is named with the cause") {
  const test::Scratch scratch;
  test::check_throws<FileError>([&] { read_text(scratch.path() / "absent"); }, {"absent", "No such file"});
  test::check_throws<FileError>([&] { read_text(scratch.path()); }, {"directory"});
  const auto sparse = scratch.write("large", "");
  std::filesystem::resize_file(sparse, limits::file_bytes + 1);
  test::check_throws<LimitError>([&] { read_text(sparse); }, {"large", "limit of 256 MiB"});
}

TEST_CASE("Quoted text is one short line of whole characters") {
  CHECK(quote("1\t2") == "\"1 2\"");
  CHECK(quote("a\nb\x1B") == "\"a?b?\"");
  CHECK(quote(std::string(59, 'a') + "\u00F6z") == "\"" + std::string(59, 'a') + "\u2026\"");
}

}  // namespace
}  // namespace confinv::files
