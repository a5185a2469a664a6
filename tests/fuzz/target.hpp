#pragma once

#include <confinv/errors.hpp>

#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace confinv::fuzz {

/// What each fuzzer defines. It may throw InputError, and nothing else.
void try_input(std::string_view text);

/// Ends the run, so that libFuzzer saves the input, if a promise is broken.
inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

/// A Number or a Domain, read again from its own text.
template <std::constructible_from<std::string_view> T>
T read_back(const T& value) {
  try {
    return T(value.text());
  } catch (const InputError& error) {
    std::fprintf(stderr, "%s does not read back: %s\n", value.text().c_str(), error.what());
    std::abort();
  }
}

}  // namespace confinv::fuzz
