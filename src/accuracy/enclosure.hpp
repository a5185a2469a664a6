#pragma once

#include "accuracy/outcome.hpp"
#include "ball/ball.hpp"

namespace confinv::detail {

/// The centre and radius of a ball, in the terms of the search.
Reading reading_of(const Ball& ball);

/// Rounds a ball to the digits that hold, and to `wanted` at most. The text is then read back into balls, and
/// has no value unless those show that it keeps its promises.
Result proved_result(const Ball& ball, const Output& output, int wanted);

}  // namespace confinv::detail
