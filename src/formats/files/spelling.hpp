#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// How people and other programs write a number.
namespace confinv::files {

inline constexpr std::size_t none = std::string_view::npos;

/// The text with ASCII in place of typographic minus signs, spaces and quotes, and of full-width forms.
std::string plain_characters(std::string_view text);

/// The words of a line. Quotes and brackets hold a word together, and "1.5 - 2.5i" is one word.
std::vector<std::string_view> split_at_blanks(std::string_view line);

/// A number rewritten as an expression that Number may read.
struct Spelling {
  std::string expression{};
  char decimal_mark = 0;        ///< '.' or ',', if the number shows which it uses
  bool may_be_grouped = false;  ///< each of its commas could also mark thousands, as in 1,234
  bool imaginary_unit = false;
};

/// Takes decimal commas, grouped thousands, and the notations of Fortran, MATLAB, NumPy, Julia and
/// Mathematica. Gives nothing for what would be misread as arithmetic, such as a date.
std::optional<Spelling> respell(std::string_view cell);

enum class Kind {
  empty,
  real,
  complex,
  damaged,  ///< starts as a number does, or stands for a missing one: "1.2.3", "NaN"
  text
};

Kind classify(std::string_view cell);

inline bool is_number(Kind kind) { return kind == Kind::real || kind == Kind::complex; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

/// Whether three letters stand together, as they do in no plain number.
bool has_word(std::string_view text);

std::string lower_case(std::string_view text);

}  // namespace confinv::files
