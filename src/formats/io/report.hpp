#pragma once

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <string>

// A report as the command prints it. The quantity gives each result its point and side.
namespace confinv::io {

std::string to_text(const Report& report, const Quantity& quantity);
std::string to_json(const Report& report, const Quantity& quantity);
std::string to_csv(const Report& report, const Quantity& quantity);

}  // namespace confinv::io
