#pragma once

// The library runs inside other people's programs, which may have changed a thread's numerical state. Every
// public function that computes puts the standard state in its place, and the caller's back afterwards.

#include <concepts>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

namespace confinv::detail {

/// Runs the work with rounding to nearest, no traps, gradual underflow, MPFR's widest exponent range and the
/// "C" locale. It then restores all of these, with `errno` and the exception flags of the processor and MPFR.
///
/// It takes a function and is no scope guard, since compilers move arithmetic past a guard's constructor.
void call_in_standard_state(const std::function<void()>& work);

/// Runs a caller's callback in the state that the caller had.
void call_in_host_state(const std::function<void()>& callback);

/// `call_in_standard_state` for work that has a value.
template <std::invocable Work>
auto in_standard_state(const Work& work) {
  std::optional<std::invoke_result_t<Work>> result;
  call_in_standard_state([&] { result.emplace(work()); });
  return std::move(*result);
}

}  // namespace confinv::detail
