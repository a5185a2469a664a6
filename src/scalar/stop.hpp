#pragma once

#include <atomic>

namespace confinv::detail {

/// Thrown out of work that was asked to stop. It is no Error, so nothing takes it for bad input.
struct Stopped {};

/// For its own lifetime, lets another thread stop this thread's work, and its parallel tasks, by a flag.
class StopScope {
 public:
  explicit StopScope(const std::atomic<bool>* flag);
  ~StopScope();
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;

 private:
  const std::atomic<bool>* previous_;
};

/// Each task of `parallel_for` starts with this. A task that may take seconds calls it too.
void throw_if_stopped();

}  // namespace confinv::detail
