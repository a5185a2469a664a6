// Loops are OpenMP tasks within one long region. A loop of its own would end in a barrier, where on a busy
// machine it waits for threads that have no core; a task that no other thread has taken, the caller runs
// itself.

#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/detail/scalar/parallel.hpp>

#include <omp.h>

#include <atomic>
#include <exception>
#include <mutex>

namespace confinv::detail {
namespace {

class Loop {
 public:
  Loop(std::size_t count, const std::function<void(std::size_t)>& task) : task_(task), end_(count) {}

  void run() {
    const auto threads = static_cast<std::size_t>(std::min(omp_get_max_threads(), omp_get_num_threads()));
    const std::size_t others = std::min<std::size_t>(threads, end_) - 1;
    Loop* const self = this;
#pragma omp taskgroup
    {
      for (std::size_t k = 0; k < others; ++k) {
#pragma omp task default(none) firstprivate(self)
        self->drain(self->next_++);
      }
      drain(0);
    }
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void drain(std::size_t index) {
    // A worker would otherwise keep the precision of an earlier job.
    const PrecisionScope scope(digits_);
    for (; index < end_; index = next_++) {
      try {
        task_(index);
      } catch (...) {
        const std::lock_guard lock(guard_);
        if (index < end_) {
          end_ = index;
          failure_ = std::current_exception();
        }
      }
    }
  }

  const std::function<void(std::size_t)>& task_;
  int digits_ = PrecisionScope::current();
  std::atomic<std::size_t> next_ = 1;
  std::atomic<std::size_t> end_;  ///< drops to the first task that has thrown
  std::mutex guard_;
  std::exception_ptr failure_;
};

}  // namespace

void with_team(const std::function<void()>& work) {
  if (omp_get_max_threads() == 1 || omp_in_parallel() != 0) return work();
  const int threads = omp_get_max_threads();
  std::exception_ptr failure;
#pragma omp parallel default(none) shared(work, failure, threads)
  if (omp_get_thread_num() == 0) {
    omp_set_num_threads(threads);
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (count > 1 && omp_get_max_threads() > 1) return with_team([&] { Loop(count, task).run(); });
  for (std::size_t i = 0; i < count; ++i) task(i);
}

ThreadScope::ThreadScope(int threads) : previous_(omp_get_max_threads()) {
  if (threads > 0) omp_set_num_threads(threads);
}

ThreadScope::~ThreadScope() { omp_set_num_threads(previous_); }

}  // namespace confinv::detail
