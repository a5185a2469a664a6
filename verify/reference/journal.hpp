#pragma once

#include "formats/io/descriptor.hpp"
#include "reference/value.hpp"

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

namespace confinv::verify {

/// Sixteen hexadecimal digits that stand for a text, the same on every machine.
std::string fingerprint(std::string_view text);

/// The values found so far, each on disk as soon as it is known, so that a run that is killed can resume.
/// It is a cache of JSON lines and no promised format: a line that cannot be read is computed again.
class Journal {
 public:
  /// Keeps nothing.
  Journal() = default;
  /// Opens or creates the file. Throws FileError, also if another run has it open.
  explicit Journal(std::filesystem::path path);

  [[nodiscard]] std::optional<ReferenceValue> find(const std::string& key) const;
  /// Throws FileError.
  void record(const std::string& key, const ReferenceValue& value);
  /// Removes the file.
  void discard();

 private:
  void load();
  void append(std::string_view text);
  [[noreturn]] void fail(std::string_view reason) const;

  std::filesystem::path path_;
  std::unique_ptr<io::Descriptor> file_;
  std::map<std::string, ReferenceValue> earlier_;
};

}  // namespace confinv::verify
