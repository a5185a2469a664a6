#include "target.hpp"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    confinv::fuzz::try_input({reinterpret_cast<const char*>(bytes), size});
  } catch (const confinv::InputError& error) {
    const std::string_view message = error.what();
    confinv::fuzz::require(!message.empty() && message.find_first_of("\n\r") == std::string_view::npos,
                           "a message is one line");
  }
  return 0;
}
