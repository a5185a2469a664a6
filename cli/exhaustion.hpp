#pragma once

#include <string_view>

namespace confinv::cli {

inline constexpr std::string_view out_of_memory =
    "out of memory; ask for fewer digits, nodes, points or threads";

/// Makes the failures that no handler can catch end with a documented status and their cause: GMP running out
/// of memory, where it would abort, and an exception that leaves a destructor or a thread.
void report_fatal_failures();

}  // namespace confinv::cli
