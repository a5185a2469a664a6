#pragma once

#include "check/grade.hpp"

#include <string>
#include <vector>

// Grades as text, which is printed a line at a time while the work goes on, and as JSON and CSV.
namespace confinv::verify {

/// `width` is that of the longest name.
std::string heading_line(std::size_t width);
std::string grade_line(const Grade& grade, std::size_t width);
/// The last line counts the verdicts. Those before it say how many were proved or confirmed, if any were.
std::string summary_lines(const std::vector<Grade>& grades);

std::string to_json(const std::vector<Grade>& grades);
std::string to_csv(const std::vector<Grade>& grades);

}  // namespace confinv::verify
