// A loop is offered to a pool of threads, and its caller starts on it at once. The caller waits only for
// tasks that another thread has begun, so on a busy machine it never waits for a thread that has no core.
//
// OpenMP gives only the default number of threads. Its own pool hangs in the child of a fork, ends the
// process when it cannot start a thread, and shares its threads' numerical state with the host program.

#include "scalar/stop.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/detail/scalar/parallel.hpp>
#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>
#include <omp.h>
#include <pthread.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace confinv::detail {
namespace {

/// How long an idle thread watches for a loop before it sleeps. Most gaps between a solve's loops are
/// shorter, and waking a sleeper takes longer than many a loop.
constexpr std::chrono::microseconds watch_time{300};

class Loop;
thread_local Loop* current_loop = nullptr;  ///< whose task this thread is in
thread_local int thread_limit = 0;          ///< of the innermost ThreadScope; 0 for the default
thread_local const std::atomic<bool>* stop_flag = nullptr;

std::size_t threads_allowed() {
  if (thread_limit > 0) return thread_limit;
  // Within the caller's own parallel region, the cores are taken.
  return omp_in_parallel() != 0 ? 1 : std::min(omp_get_max_threads(), limits::threads);
}

class Loop {
 public:
  Loop(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& task)
      : task_(task), threads_(threads), end_(count) {}

  [[nodiscard]] std::size_t threads() const { return threads_; }

  [[nodiscard]] bool wants_help() const { return next_ < end_ && helpers + 1 < threads_; }

  [[nodiscard]] bool lies_within(const Loop& outer) const {
    return parent_ != nullptr && (parent_ == &outer || parent_->lies_within(outer));
  }

  Loop& outermost() { return parent_ != nullptr ? parent_->outermost() : *this; }

  void lead() { drain(0); }
  void help() { drain(next_++); }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  // The pool's lock guards these two.
  std::size_t helpers = 0;
  std::size_t pooled = 0;  ///< of an outermost loop: the pool's threads that are in it or in a loop within it

 private:
  void drain(std::size_t index) {
    Loop* const outer = std::exchange(current_loop, this);
    const ThreadScope threads(static_cast<int>(threads_));
    const PrecisionScope scope(digits_);
    const StopScope stop(stop_);
    for (; index < end_; index = next_++) {
      try {
        throw_if_stopped();
        task_(index);
      } catch (...) {
        const std::lock_guard lock(guard_);
        if (index < end_) {
          end_ = index;
          failure_ = std::current_exception();
        }
      }
    }
    current_loop = outer;
  }

  const std::function<void(std::size_t)>& task_;
  std::size_t threads_;
  Loop* parent_ = current_loop;
  const std::atomic<bool>* stop_ = stop_flag;
  int digits_ = PrecisionScope::current();
  std::atomic<std::size_t> next_ = 1;
  std::atomic<std::size_t> end_;  ///< drops to the first task that has thrown
  std::mutex guard_;
  std::exception_ptr failure_;
};

/// Threads started within this scope take no signals, which are the host program's to handle.
class BlockedSignals {
 public:
  BlockedSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous_);
  }
  ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;

 private:
  sigset_t previous_{};
};

class Pool {
 public:
  /// The pool of this process. It is never destroyed, since a thread may call the library during exit.
  static Pool& shared() {
    // The child of a fork has none of the threads, and the lock may be held for ever, so it starts afresh.
    static Pool* pool = [] {
      pthread_atfork(nullptr, nullptr, [] { new (&shared()) Pool; });
      return new Pool;
    }();
    return *pool;
  }

  void run(Loop& loop) {
    Lock lock(mutex_);
    grow_to(loop.threads() - 1, lock);
    offers_.push_back(&loop);
    announce(lock);
    loop.lead();
    lock.lock();
    std::erase(offers_, &loop);
    while (loop.helpers > 0) {
      Loop* inner = find_offer([&](const Loop& offer) { return offer.lies_within(loop); });
      inner != nullptr ? help(*inner, lock) : await_news(lock);
    }
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  /// If a thread cannot be started, those just started are ended, so that their stacks do not fill the
  /// memory.
  void grow_to(std::size_t size, Lock& lock) {
    if (size <= size_) return;
    const BlockedSignals blocked;
    const auto cancelled = std::make_shared<bool>(false);
    std::vector<std::thread> started;
    started.reserve(size - size_);
    try {
      while (size_ + started.size() < size)
        started.emplace_back([this, cancelled] { call_in_standard_state([&] { serve(*cancelled); }); });
    } catch (const std::exception& failure) {
      *cancelled = true;
      lock.unlock();
      for (std::thread& thread : started) thread.join();
      throw LimitError(
          fmt::format("the system cannot start {} threads ({}); ask for fewer", size + 1, failure.what()));
    }
    for (std::thread& thread : started) thread.detach();
    size_ = size;
  }

  void serve(const bool& cancelled) {
    for (Lock lock(mutex_); !cancelled;) {
      Loop* loop =
          find_offer([](Loop& offer) { return offer.outermost().pooled + 1 < offer.outermost().threads(); });
      if (loop == nullptr) {
        await_news(lock);
        continue;
      }
      // The outermost loop cannot end while the lock is held, and `help` returns with it.
      Loop& outermost = loop->outermost();
      ++outermost.pooled;
      help(*loop, lock);
      --outermost.pooled;
    }
  }

  template <std::predicate<Loop&> Suits>
  Loop* find_offer(const Suits& suits) {
    const auto found =
        std::ranges::find_if(offers_, [&](Loop* offer) { return offer->wants_help() && suits(*offer); });
    return found != offers_.end() ? *found : nullptr;
  }

  void help(Loop& loop, Lock& lock) {
    ++loop.helpers;
    lock.unlock();
    loop.help();
    lock.lock();
    --loop.helpers;
    ++news_;
    wakeup_.notify_all();
  }

  void announce(Lock& lock) {
    ++news_;
    lock.unlock();
    wakeup_.notify_all();
  }

  /// Returns, with the lock, once a loop has been offered or a helper has left one.
  void await_news(Lock& lock) {
    const std::size_t seen = news_;
    lock.unlock();
    const auto deadline = std::chrono::steady_clock::now() + watch_time;
    // Blocking on the lock would put this thread to sleep just as the work arrives.
    while (news_ == seen || !lock.try_lock()) {
      if (std::chrono::steady_clock::now() > deadline) {
        lock.lock();
        return wakeup_.wait(lock, [&] { return news_ != seen; });
      }
      std::this_thread::yield();
    }
  }

  std::mutex mutex_;
  std::condition_variable wakeup_;
  std::atomic<std::size_t> news_ = 0;
  std::vector<Loop*> offers_;
  std::size_t size_ = 0;
};

}  // namespace

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (const std::size_t threads = count > 1 ? threads_allowed() : 1; threads > 1) {
    Loop loop(count, threads, task);
    Pool::shared().run(loop);
    return loop.rethrow();
  }
  for (std::size_t i = 0; i < count; ++i) {
    throw_if_stopped();
    task(i);
  }
}

StopScope::StopScope(const std::atomic<bool>* flag) : previous_(std::exchange(stop_flag, flag)) {}

StopScope::~StopScope() { stop_flag = previous_; }

void throw_if_stopped() {
  if (stop_flag != nullptr && *stop_flag) throw Stopped{};
}

ThreadScope::ThreadScope(int threads) : previous_(thread_limit) {
  if (threads > 0) thread_limit = threads;
}

ThreadScope::~ThreadScope() { thread_limit = previous_; }

}  // namespace confinv::detail
