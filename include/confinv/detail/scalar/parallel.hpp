#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>

namespace confinv::detail {

/// Runs task(0) … task(count − 1) on the threads, each at the caller's MPFR precision, and rethrows the
/// exception of the first task that threw. Task 0 runs on the caller's thread. Calls may nest.
/// Throws LimitError if the system cannot start the threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task);

/// Calls body(begin, end) for blocks of `grain` indices. The blocks never depend on the number of threads,
/// so neither do sums that are gathered block by block.
template <std::invocable<std::size_t, std::size_t> Body>
void parallel_blocks(std::size_t count, std::size_t grain, const Body& body) {
  parallel_for((count + grain - 1) / grain,
               [&](std::size_t block) { body(block * grain, std::min(count, (block + 1) * grain)); });
}

/// Calls body(i) for each i below count, in blocks of `grain`.
template <std::invocable<std::size_t> Body>
void parallel_each(std::size_t count, std::size_t grain, const Body& body) {
  parallel_blocks(count, grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) body(i);
  });
}

/// A block of light operations on T that outweighs waking a thread.
template <class T>
inline constexpr std::size_t grain = std::same_as<T, double> ? 4096 : 256;

/// Sets how many threads this thread's work may use, for its own lifetime; 0 leaves it as it is.
class ThreadScope {
 public:
  explicit ThreadScope(int threads);
  ~ThreadScope();
  ThreadScope(const ThreadScope&) = delete;
  ThreadScope& operator=(const ThreadScope&) = delete;

 private:
  int previous_;
};

}  // namespace confinv::detail
