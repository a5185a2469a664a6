#include "formats/io/words.hpp"

#include "support/errors.hpp"

#include <confinv/errors.hpp>

namespace confinv::io {
namespace {

using Items = std::vector<std::string>;

TEST_CASE("A list is parted at the commas outside brackets") {
  CHECK(split_list("1, -i ,f(2,3)") == Items{"1", "-i", "f(2,3)"});
  CHECK(split_list("[1,2]") == Items{"1", "2"});
  CHECK(split_list("{1}") == Items{"1"});
  test::check_throws<ParseError>([] { split_list("1,,2"); }, {"item 2", "empty"});
  test::check_throws<ParseError>([] { parse_points("1,2,3+"); }, {"item 3"});
}

TEST_CASE("Only a file has parts") {
  for (const char* word : {"disk", "polygon:0,1,i"})
    test::check_throws<InputError>([&] { parse_domain(word, {.part = 1}); }, {"--part", "is no file"});
}

TEST_CASE("A whole number may be an expression") {
  CHECK(parse_integer("2^20", 1, 1L << 20) == 1048576);
  CHECK(parse_integer("1e3", 1, 1000) == 1000);
  CHECK(parse_integer("6/3", 1, 9) == 2);
  for (const char* text : {"1.5", "2i", "many", ""})
    test::check_throws<ParseError>([&] { parse_integer(text, 0, 9); }, {"not a whole number"});
  test::check_throws<InputError>([] { parse_integer("0", 1, 9); }, {"least is 1"});
  for (const char* text : {"10", "2^64", "99999999999999999999", "1e400"})
    test::check_throws<LimitError>([&] { parse_integer(text, 1, 9); }, {"limit of 9"});
}

}  // namespace
}  // namespace confinv::io
