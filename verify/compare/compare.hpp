#pragma once

#include "compare/engines.hpp"

namespace confinv::verify {

/// `studies::compare`, for a caller that is in the standard state.
studies::Comparison compare_by(const Computer& computer, const Quantity& quantity,
                               const std::vector<Settings>& variants, const std::function<void()>& finished);

/// The name of one result with its point and side, such as "harmonic at 0, side 2".
std::string result_name(const studies::Comparison& comparison, std::size_t index);

}  // namespace confinv::verify
