#pragma once

#include <confinv/errors.hpp>
#include <confinv/number.hpp>

#include <concepts>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Named arguments, as a command line or a case file gives them.
namespace confinv::requests {

enum class Count {
  optional,  ///< at most once
  required,  ///< exactly once
  any        ///< any number of times
};

/// {"--out", "FILE", "…"} takes a value, {"--quiet", "", "…"} is a flag, {"CASES", "", "…"} is positional.
struct Option {
  std::string name{};
  std::string value{};
  std::string help{};
  Count count = Count::optional;
};

using Options = std::vector<Option>;

/// Both lists; an option of the second takes the place of its namesake in the first.
Options merge(Options options, const Options& more);

/// What the user gave, by each option's name. An option that the command lacks counts as not given.
class Arguments {
 public:
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  /// Throws InputError if it was not given.
  [[nodiscard]] const std::string& text(const std::string& name) const;
  /// Each value of an option of Count::any.
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  /// The items of a comma-separated value; none if it was not given.
  [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
  /// A whole number in this range, which may be written as an expression.
  [[nodiscard]] std::optional<long> integer(const std::string& name, long least, long most) const;
  /// The position of the value among these words; 0 if it was not given.
  [[nodiscard]] std::size_t choice(const std::string& name, const std::vector<std::string_view>& words) const;
  /// A list of numbers, or the points of the file that it names.
  [[nodiscard]] std::vector<Number> points(const std::string& name) const;
  /// What the reader guessed or left out in the files that `points` has read.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// Calls `parse` on the value, and puts the option's name before the message of any InputError.
  template <std::invocable<const std::string&> Parse>
  auto read(const std::string& name, Parse parse) const {
    const std::string& value = text(name);
    try {
      return parse(value);
    } catch (const InputError& error) {
      throw InputError(name + ": " + error.what());
    }
  }

  /// Replaces the values of an option. With none, it counts as not given.
  void set(const std::string& name, std::vector<std::string> values);

 private:
  std::map<std::string, std::vector<std::string>> values_;
  mutable std::vector<std::string> notes_;
};

/// The name under which Arguments keeps which computing command was given, such as "radius".
inline const std::string computation_key = "COMMAND";

}  // namespace confinv::requests
