#pragma once

#include "check/grade.hpp"

#include <string>
#include <vector>

// Grades as text, which is printed a line at a time while the work goes on, and as JSON and CSV.
namespace confinv::verify {

/// `width` is that of the longest name.
std::string heading_line(std::size_t width);
std::string grade_line(const Grade& grade, std::size_t width);
std::string summary_line(const std::vector<Grade>& grades);

std::string to_json(const std::vector<Grade>& grades);
std::string to_csv(const std::vector<Grade>& grades);

}  // namespace confinv::verify
