#include "formats/files/spelling.hpp"
#include "formats/files/tuning.hpp"

#include "formats/files/text.hpp"

#include <confinv/errors.hpp>
#include <confinv/number.hpp>

#include <algorithm>
#include <array>

namespace confinv::files {
namespace {

using namespace std::string_view_literals;

/// Removes and returns the longest start of the text whose characters all pass the test.
std::string_view take_while(std::string_view& text, auto test) {
  const std::string_view start = text.substr(0, std::ranges::find_if_not(text, test) - text.begin());
  text.remove_prefix(start.size());
  return start;
}

/// The ASCII for a code point: nothing if it has none, and '\0' if it is invisible.
std::optional<char> ascii_for(char32_t code) {
  const auto among = [&](std::u32string_view set) { return set.find(code) != none; };
  if (among(U"\u2010\u2011\u2012\u2013\u2212\uFE63")) return '-';
  if (among(U"\u00A0\u2002\u2003\u2007\u2009\u202F\u3000")) return ' ';
  if (among(U"\u201C\u201D\u201E")) return '"';
  if (among(U"\u2018\u2019")) return '\'';
  if (among(U"\u00D7")) return '*';
  if (among(U"\u00AD\u200B\u200E\u200F\u2060")) return '\0';
  if (code >= 0xFF01 && code <= 0xFF5E) return static_cast<char>(code - 0xFEE0);
  return std::nullopt;
}

/// Whether a typographic space between the two texts groups thousands. It could also part two columns,
/// so something else on the line must do that.
bool groups_thousands(std::string_view before, std::string_view after) {
  constexpr std::size_t reach = tuning::grouping_reach;
  if (before.empty() || !is_digit(before.back()) || take_while(after, is_digit).size() != 3) return false;
  before = before.substr(before.size() - std::min(before.size(), reach));
  after = after.substr(0, reach);
  const std::size_t left = before.find_last_of(";\t\"\n");
  const std::size_t right = after.find_first_of(";\t\"\n");
  return (left != none && before[left] != '\n') || (right != none && after[right] != '\n');
}

bool is_imaginary_unit(std::string_view word) {
  return word == "im" || (word.size() == 1 && is_one_of(word[0], "ijIJ"));
}

/// "+2.5i" or "-1e-3j", but not "-1+2i".
bool is_imaginary_term(std::string_view word) {
  if (word.size() < 2 || !is_one_of(word.front(), "+-") || !is_one_of(word.back(), "ijIJ")) return false;
  for (std::size_t k = 1; k < word.size(); ++k)
    if (is_one_of(word[k], "+-") && !is_one_of(word[k - 1], "eEdD^")) return false;
  return true;
}

bool continues(std::string_view word, std::string_view next) {
  constexpr std::string_view operators = "+-*/^";
  if (is_one_of(word.back(), operators) || (next.size() == 1 && is_one_of(next[0], operators))) return true;
  if (is_digit(word.back()) || is_one_of(word.back(), ".`"))
    return is_imaginary_term(next) || is_imaginary_unit(next);
  if (is_one_of(word.back(), ")]")) return next == "I";
  return is_letter(word.back()) && is_one_of(next[0], "([") &&
         std::ranges::none_of(next, is_digit);  // x (mm)
}

std::size_t word_length(std::string_view text) {
  if (const std::size_t close = text.starts_with('"') ? text.find('"', 1) : none; close != none)
    return close + 1;
  int depth = 0;
  std::size_t length = 0;
  for (; length < text.size() && (depth > 0 || !is_one_of(text[length], " \t")); ++length)
    depth += is_one_of(text[length], "([") ? 1 : is_one_of(text[length], ")]") ? -1 : 0;
  return length;
}

/// Whether the mark parts the digits into thousands, as in 12,345,678.
bool is_grouped(std::string_view digits, char mark) {
  const std::size_t head = take_while(digits, is_digit).size();
  while (digits.starts_with(mark)) {
    digits.remove_prefix(1);
    if (take_while(digits, is_digit).size() != 3) return false;
  }
  return head >= 1 && head <= 3 && digits.empty();
}

/// Digits and marks, with the exponent still to come.
std::optional<Spelling> respell_digits(std::string_view digits) {
  const std::size_t last = digits.find_last_of(".,");
  const bool has_fraction = last != none && digits.find(digits[last]) == last;
  const std::string_view whole = has_fraction ? digits.substr(0, last) : digits;
  const std::string_view fraction = has_fraction ? digits.substr(last + 1) : "";
  Spelling number{.expression = whole.empty() ? "0" : std::string(whole)};
  if (const std::size_t group = whole.find_first_of(".,'"); group != none) {
    if (whole.front() == '0' || !is_grouped(whole, whole[group])) return std::nullopt;
    std::erase(number.expression, whole[group]);
    if (whole[group] != '\'') number.decimal_mark = whole[group] == '.' ? ',' : '.';
  }
  if (!has_fraction) return number;
  number.decimal_mark = digits[last];
  if (number.decimal_mark == ',' && (whole.empty() || fraction.empty())) return std::nullopt;
  if (!std::ranges::all_of(fraction, is_digit)) return std::nullopt;
  number.may_be_grouped = digits.front() != '0' && is_grouped(digits, ',');
  if (!fraction.empty()) number.expression.append(".").append(fraction);
  return number;
}

/// Removes "e-5", Fortran's "D-5" or Mathematica's "*^-5" from the front, and returns it as "e-5".
std::string take_exponent(std::string_view& text) {
  std::string_view rest = text;
  if (rest.starts_with('`')) take_while(rest, [](char c) { return c == '`' || c == '.' || is_digit(c); });
  text = rest;
  const std::size_t mark = rest.starts_with("*^") ? 2 : !rest.empty() && is_one_of(rest[0], "eEdD") ? 1 : 0;
  rest.remove_prefix(mark);
  const bool negative = rest.starts_with('-');
  if (negative || rest.starts_with('+')) rest.remove_prefix(1);
  const std::string_view digits = take_while(rest, is_digit);
  if (mark == 0 || digits.empty()) return {};
  text = rest;
  return std::string(negative ? "e-" : "e").append(digits);
}

bool append_number(std::string_view& text, Spelling& cell) {
  const auto number =
      respell_digits(take_while(text, [](char c) { return is_digit(c) || is_one_of(c, ".,'"); }));
  if (!number) return false;
  const std::string exponent = take_exponent(text);
  cell.expression += number->expression + exponent;
  if (number->decimal_mark == 0) return true;
  if (cell.decimal_mark != 0 && cell.decimal_mark != number->decimal_mark) return false;
  cell.may_be_grouped =
      (cell.decimal_mark == 0 || cell.may_be_grouped) && number->may_be_grouped && exponent.empty();
  cell.decimal_mark = number->decimal_mark;
  return true;
}

void append_word(std::string_view& text, Spelling& cell) {
  const std::string_view word = take_while(text, is_letter);
  if (is_imaginary_unit(word) && !text.starts_with('(')) {
    std::string& before = cell.expression;
    const bool stands_apart = before.ends_with(' ') || before.ends_with('\t');
    before.erase(before.find_last_not_of(" \t") + 1);
    const std::size_t last_operator = before.find_last_not_of("0123456789. \t");
    // "3/4 I" is three quarters of i, where "3/4i" would divide by 4i.
    const bool ends_quotient = stands_apart && last_operator != none && last_operator + 1 < before.size() &&
                               is_one_of(before[last_operator], "/^");
    before += ends_quotient || before.ends_with(')') || before.ends_with("pi") ? "*i" : "i";
    cell.imaginary_unit = true;
  } else {
    const bool is_mathematica =
        text.starts_with('[') || word == "Pi" || (word == "E" && text.starts_with('^'));
    cell.expression += is_mathematica ? lower_case(word) : std::string(word);
  }
}

/// The cell with each run of digits as one '0', and without a leading sign.
std::string shape_of(std::string_view cell) {
  std::string shape;
  for (const char c : cell.substr(cell.find_first_of("+-") == 0 ? 1 : 0))
    if (!is_digit(c) || !shape.ends_with('0')) shape += is_digit(c) ? '0' : c;
  return shape;
}

/// Dates, accountants' negatives, and Fortran's 0.1-100, which drops the E of a long exponent.
bool only_looks_like_arithmetic(std::string_view cell) {
  const std::string shape = shape_of(cell);
  constexpr std::array shapes{"0-0-0"sv, "0/0/0"sv, "(0)"sv, "(0.0)"sv, "(0,0)"sv, "(0,0.0)"sv, "(0.0,0)"sv};
  if (shape == "0.0-0" || shape == "0.0+0") return cell.size() - cell.find_last_of("+-") == 4;
  return std::ranges::count(shapes, shape) > 0;
}

bool marks_a_missing_number(std::string_view cell) {
  constexpr std::array marks{"nan"sv, "na"sv,       "n/a"sv, "null"sv,  "none"sv,
                             "inf"sv, "infinity"sv, "?"sv,   "\u2014"sv};
  return (cell.size() > 2 && cell[0] == '#' && cell[1] >= 'A' && cell[1] <= 'Z') ||
         std::ranges::count(marks, lower_case(cell)) > 0;
}

Kind kind_of_number(const Spelling& spelling) {
  const std::string shape = shape_of(spelling.expression);
  constexpr std::array plain{"0"sv, "0.0"sv, "0e0"sv, "0e-0"sv, "0.0e0"sv, "0.0e-0"sv};
  if (std::ranges::count(plain, shape) > 0) return Kind::real;
  try {
    const Number number(spelling.expression);
    if (number.is_infinite()) return Kind::text;
    const bool is_real = number.to_complex().imag() == 0;
    return is_real && !spelling.imaginary_unit ? Kind::real : Kind::complex;
  } catch (const InputError&) {
    return Kind::text;
  }
}

}  // namespace

std::string plain_characters(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::string_view bytes = text.substr(0, lead >> 4U == 0xE ? 3 : lead >> 5U == 6 ? 2 : 1);
    text.remove_prefix(bytes.size());
    char32_t code = lead & (bytes.size() == 3 ? 0x0FU : 0x1FU);
    for (const char c : bytes.substr(1)) code = code << 6U | (c & 0x3FU);
    const std::optional<char> ascii = bytes.size() > 1 ? ascii_for(code) : std::nullopt;
    if (!ascii)
      plain += bytes;
    else if (*ascii != '\0' && !(*ascii == ' ' && groups_thousands(plain, text)))
      plain += *ascii;
  }
  return plain;
}

std::vector<std::string_view> split_at_blanks(std::string_view line) {
  std::vector<std::string_view> words;
  for (line = trim(line); !line.empty(); line = trim(line)) {
    const std::string_view word = line.substr(0, word_length(line));
    line.remove_prefix(word.size());
    if (!words.empty() && continues(words.back(), word))
      words.back() = {words.back().data(), word.data() + word.size()};
    else
      words.push_back(word);
  }
  return words;
}

std::optional<Spelling> respell(std::string_view cell) {
  if (only_looks_like_arithmetic(cell) ||
      (cell.find_first_of(" \t") != none && split_at_blanks(cell).size() > 1))
    return std::nullopt;
  Spelling spelling;
  if (cell.starts_with('+')) cell.remove_prefix(1);
  while (!cell.empty()) {
    const char c = cell.front();
    if (is_digit(c) || (c == '.' && cell.size() > 1 && is_digit(cell[1]))) {
      if (!append_number(cell, spelling)) return std::nullopt;
    } else if (is_letter(c)) {
      append_word(cell, spelling);
    } else {
      if (c == '-' && spelling.expression.ends_with('+')) spelling.expression.pop_back();
      spelling.expression += c == '[' ? '(' : c == ']' ? ')' : c;
      cell.remove_prefix(1);
    }
  }
  return spelling;
}

Kind classify(std::string_view cell) {
  if (cell.empty()) return Kind::empty;
  const std::optional<Spelling> spelling = respell(cell);
  if (const Kind kind = spelling ? kind_of_number(*spelling) : Kind::text; kind != Kind::text) return kind;
  const std::size_t start = cell.find_first_not_of("+-.( ");
  return start == none || is_digit(cell[start]) || marks_a_missing_number(cell.substr(start)) ? Kind::damaged
                                                                                              : Kind::text;
}

bool has_word(std::string_view text) {
  int letters = 0;
  return std::ranges::any_of(text, [&](char c) {
    letters = is_letter(c) || (c & 0x80) != 0 ? letters + 1 : 0;
    return letters >= 3;
  });
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower)
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  return lower;
}

}  // namespace confinv::files
