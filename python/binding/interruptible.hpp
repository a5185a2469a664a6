#pragma once

// Python handles a signal only on its main thread, and only between bytecodes. So the work runs on a thread
// of its own, while the caller waits without the GIL, looks for signals, and passes on the progress.

#include "scalar/stop.hpp"

#include <confinv/detail/scalar/mpfr.hpp>

#include <pybind11/pybind11.h>

#include <future>
#include <mutex>
#include <thread>

namespace confinv::python {

using Teller = std::function<void(std::string_view)>;

/// What the two threads share. Work that does not stop at once outlives the call.
struct Errand {
  std::atomic<bool> stop = false;
  std::mutex guard;
  std::vector<std::string> steps;  ///< that have not been passed on
};

/// The value of work(teller), which must own all that it uses and touch no Python object. `progress` is None,
/// or is called with each step on the caller's thread.
template <std::invocable<Teller> Work>
auto interruptibly(Work work, const pybind11::object& progress) {
  constexpr std::chrono::milliseconds between_looks{30};
  constexpr std::chrono::milliseconds time_to_stop{500};
  const auto errand = std::make_shared<Errand>();
  const Teller teller = [errand](std::string_view step) {
    const std::lock_guard lock(errand->guard);
    if (errand->steps.empty() || errand->steps.back() != step) errand->steps.emplace_back(step);
  };
  std::packaged_task<std::invoke_result_t<Work, Teller>()> task(
      [errand, work = std::move(work), teller = progress.is_none() ? Teller{} : teller] {
        const detail::StopScope scope(&errand->stop);
        return work(teller);
      });
  auto value = task.get_future();
  std::thread([task = std::move(task)]() mutable {
    task();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
  }).detach();
  const auto is_ready_within = [&](std::chrono::milliseconds time) {
    const pybind11::gil_scoped_release released;
    return value.wait_for(time) == std::future_status::ready;
  };
  try {
    for (bool ready = false; !ready;) {
      ready = is_ready_within(between_looks);
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      std::vector<std::string> steps;
      {
        const std::lock_guard lock(errand->guard);
        steps.swap(errand->steps);
      }
      for (const std::string& step : steps) progress(step);
    }
  } catch (const pybind11::error_already_set&) {
    errand->stop = true;
    is_ready_within(time_to_stop);
    throw;
  }
  return value.get();
}

}  // namespace confinv::python
