#include "formats/io/progress.hpp"

#include "formats/io/descriptor.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <tuple>

namespace confinv::io {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds patience{500};
constexpr std::chrono::milliseconds tick{200};

/// The start of the text that fits on one line of the terminal; a line that wraps could not be wiped.
std::string fitted(std::string text) {
  winsize size{};
  const std::size_t columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  std::size_t length = std::min(text.size(), columns - 1);
  while (length > 0 && (text[length] & 0xC0) == 0x80) --length;
  text.resize(length);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  return text;
}

std::string bar(std::size_t done, std::size_t steps) {
  if (steps == 0) return {};
  constexpr std::size_t length = 24;
  return fmt::format("[{:<{}}] {}/{}  ", std::string(length * std::min(done, steps) / steps, '#'), length,
                     done, steps);
}

}  // namespace

/// A thread of its own draws the line, since one step may take minutes and say nothing meanwhile.
class Progress::Line {
 public:
  explicit Line(std::size_t steps)
      : steps_(steps), painter_([this](const std::stop_token& stop) { run(stop); }) {}

  void show(std::string_view activity) {
    const std::scoped_lock lock(mutex_);
    activity_ = activity;
  }

  void advance() {
    const std::scoped_lock lock(mutex_);
    ++done_;
  }

  void clear() {
    const std::scoped_lock lock(mutex_);
    wipe();
  }

 private:
  void run(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    std::condition_variable_any sleep;
    while (!sleep.wait_for(lock, stop, tick, [&] { return stop.stop_requested(); }))
      if (Clock::now() >= hidden_until_) draw();
    wipe();
  }

  void draw() {
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start_).count();
    const std::string text =
        fmt::format("{}{}:{:02}  {}", bar(done_, steps_), seconds / 60, seconds % 60, activity_);
    std::ignore = write_all(STDERR_FILENO, "\r" + fitted(text) + "\33[K");
    visible_ = true;
  }

  void wipe() {
    if (visible_) std::ignore = write_all(STDERR_FILENO, "\r\33[K");
    visible_ = false;
    hidden_until_ = Clock::now() + patience;
  }

  std::mutex mutex_;
  std::size_t steps_;
  std::size_t done_ = 0;
  std::string activity_;
  bool visible_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point hidden_until_ = start_ + patience;
  std::jthread painter_;
};

Progress::Progress(bool quiet, std::size_t steps) {
  if (!quiet && isatty(STDERR_FILENO) != 0) line_ = std::make_unique<Line>(steps);
}

Progress::~Progress() = default;

void Progress::show(std::string_view activity) {
  if (line_) line_->show(activity);
}

void Progress::advance() {
  if (line_) line_->advance();
}

void Progress::clear() {
  if (line_) line_->clear();
}

}  // namespace confinv::io
