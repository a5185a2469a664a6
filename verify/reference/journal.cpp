#include "reference/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <fstream>

namespace confinv::verify {
namespace {

constexpr std::string_view line_start = R"({"confinv-journal": )";

}  // namespace

std::string fingerprint(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001b3;
  return fmt::format("{:016x}", hash);
}

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  try {
    file_ = std::make_unique<io::Descriptor>(path_, O_WRONLY | O_APPEND | O_CREAT);
  } catch (const std::system_error& error) {
    fail(error.code().message());
  }
  // Any other failure means a file system without locks, as some clusters have.
  if (::flock(file_->number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    fail("another run is writing the same output");
  }
  load();
}

void Journal::load() {
  std::ifstream in(path_);
  bool first = true;
  for (std::string line; std::getline(in, line); first = false) {
    if (first && !line.starts_with(line_start) && !line_start.starts_with(line)) {
      fail("a file of that name is in the way");
    }
    if (in.eof()) append("\n");  // the last run was killed in the middle of this line
    try {
      const Json entry = parse_json(line, path_.string());
      earlier_[entry["confinv-journal"].text] = {entry["fields"],
                                                 entry.has("short") ? Fault::shortfall : Fault::none};
    } catch (const InputError&) {
      continue;
    }
  }
}

std::optional<ReferenceValue> Journal::find(const std::string& key) const {
  const auto found = earlier_.find(key);
  return found == earlier_.end() ? std::nullopt : std::optional(found->second);
}

void Journal::record(const std::string& key, const ReferenceValue& value) {
  if (!file_ || value.fault > Fault::shortfall) return;
  Json entry = Json::object();
  entry.set("confinv-journal", Json::string(key)).set("fields", value.fields);
  if (value.fault == Fault::shortfall) entry.set("short", Json::boolean(true));
  append(to_line(entry) + '\n');
}

void Journal::discard() {
  if (file_) ::unlink(path_.c_str());
  file_.reset();
}

void Journal::append(std::string_view text) {
  try {
    file_->write(text);
    file_->sync();
  } catch (const std::system_error& error) {
    fail(error.code().message());
  }
}

void Journal::fail(std::string_view reason) const {
  throw FileError(fmt::format("cannot write {}: {}", path_.string(), reason));
}

}  // namespace confinv::verify
