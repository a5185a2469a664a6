#pragma once

#include "support/catch.hpp"

#include <concepts>
#include <exception>
#include <string>
#include <vector>

namespace confinv::test {

/// Checks that a message is one line and has each of these parts.
inline void check_message(const std::string& message, const std::vector<std::string>& parts) {
  CAPTURE(message);
  CHECK(message.find('\n') == std::string::npos);
  for (const std::string& part : parts) {
    CAPTURE(part);
    CHECK(message.find(part) != std::string::npos);
  }
}

template <std::derived_from<std::exception> Expected>
void check_throws(std::invocable auto action, const std::vector<std::string>& parts) {
  try {
    action();
    FAIL_CHECK("nothing was thrown");
  } catch (const Expected& error) {
    check_message(error.what(), parts);
  }
}

}  // namespace confinv::test
