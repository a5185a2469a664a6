#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

namespace confinv::io {

/// A line on standard error that says what long work is doing. It appears only on a terminal and only after
/// half a second, and is wiped when the object goes. Any thread may update it.
class Progress {
 public:
  /// With a number of steps, the line starts with a bar.
  explicit Progress(bool quiet, std::size_t steps = 0);
  ~Progress();

  /// Says what is being done now.
  void show(std::string_view activity);
  /// Counts one step as done.
  void advance();
  /// Wipes the line for the next half second, so that something else can be printed.
  void clear();

 private:
  class Line;
  std::unique_ptr<Line> line_;
};

}  // namespace confinv::io
