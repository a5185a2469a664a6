#include <confinv/detail/scalar/host_state.hpp>

#include <mpfr.h>

#include <cerrno>
#include <cfenv>
#include <clocale>

namespace confinv::detail {
namespace {

/// All of a thread's state that can change a number or its text.
struct ThreadState {
  std::fenv_t processor{};
  mpfr_exp_t least_exponent = mpfr_get_emin();
  mpfr_exp_t greatest_exponent = mpfr_get_emax();
  mpfr_flags_t flags = mpfr_flags_save();
  locale_t locale = uselocale(nullptr);
  int error_number = errno;

  ThreadState() { std::fegetenv(&processor); }

  void install() const {
    mpfr_set_emin(least_exponent);
    mpfr_set_emax(greatest_exponent);
    mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
    uselocale(locale);
    std::fesetenv(&processor);
    errno = error_number;
  }
};

void install_standard_state() {
  // The "C" locale is built in, so this allocates nothing and cannot fail.
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  std::fesetenv(FE_DFL_ENV);
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
  uselocale(plain);
}

/// The state to go back to, while this thread is in the standard one.
thread_local const ThreadState* host_state = nullptr;

/// Notes the present state, and returns to it when it goes.
class StateKeeper {
 public:
  ~StateKeeper() {
    host_state = host_;
    state_.install();
  }
  [[nodiscard]] const ThreadState& state() const { return state_; }

 private:
  ThreadState state_;
  const ThreadState* host_ = host_state;
};

}  // namespace

void call_in_standard_state(const std::function<void()>& work) {
  if (host_state != nullptr) return work();
  const StateKeeper keeper;
  host_state = &keeper.state();
  install_standard_state();
  work();
}

void call_in_host_state(const std::function<void()>& callback) {
  if (host_state == nullptr) return callback();
  const StateKeeper keeper;
  std::exchange(host_state, nullptr)->install();
  callback();
}

}  // namespace confinv::detail
