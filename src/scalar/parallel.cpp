#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/detail/scalar/parallel.hpp>

#include <omp.h>

#include <atomic>
#include <exception>
#include <mutex>

namespace confinv::detail {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (count < 2 || omp_get_max_threads() == 1 || omp_in_parallel() != 0) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  const int digits = PrecisionScope::current();
  std::mutex guard;
  std::exception_ptr failure;
  std::atomic<std::size_t> first_failed = count;
#pragma omp parallel default(shared)
  {
    // A worker outlives the region, and would otherwise keep the precision of an earlier one.
    const PrecisionScope scope(digits);
#pragma omp for schedule(dynamic) nowait
    for (std::size_t i = 0; i < count; ++i) {
      try {
        if (i < first_failed) task(i);
      } catch (...) {
        const std::lock_guard lock(guard);
        if (i < first_failed) {
          first_failed = i;
          failure = std::current_exception();
        }
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

ThreadScope::ThreadScope(int threads) : previous_(omp_get_max_threads()) {
  if (threads > 0) omp_set_num_threads(threads);
}

ThreadScope::~ThreadScope() { omp_set_num_threads(previous_); }

}  // namespace confinv::detail
