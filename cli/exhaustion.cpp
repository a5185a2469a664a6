#include "cli/exhaustion.hpp"

#include "cli/command.hpp"

#include <gmp.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <exception>
#include <new>

namespace confinv::cli {
namespace {

/// Allocates nothing. If several threads fail at once, one of them speaks.
[[noreturn]] void exit_at_once(Exit status, std::string_view cause) {
  static std::atomic_flag leaving;
  while (leaving.test_and_set()) ::pause();
  for (const std::string_view part : {std::string_view("confinv: "), cause, std::string_view("\n")}) {
    if (::write(STDERR_FILENO, part.data(), part.size()) < 0) break;
  }
  std::_Exit(static_cast<int>(status));
}

/// GMP cannot recover from a failed allocation, and may not be left by an exception.
void* checked(void* block) {
  if (block == nullptr) exit_at_once(Exit::bad_input, out_of_memory);
  return block;
}

[[noreturn]] void on_terminate() {
  try {
    if (std::current_exception()) throw;
  } catch (const std::bad_alloc&) {
    exit_at_once(Exit::bad_input, out_of_memory);
  } catch (const std::exception& error) {
    exit_at_once(Exit::internal_error, error.what());
  } catch (...) {
    exit_at_once(Exit::internal_error, "internal error");
  }
  exit_at_once(Exit::internal_error, "internal error, or no memory left to report one");
}

}  // namespace

void report_fatal_failures() {
  mp_set_memory_functions([](std::size_t size) { return checked(std::malloc(size)); },
                          [](void* block, std::size_t /*old_size*/, std::size_t size) {
                            return checked(std::realloc(block, size));
                          },
                          [](void* block, std::size_t /*size*/) { std::free(block); });
  std::set_terminate(on_terminate);
}

}  // namespace confinv::cli
