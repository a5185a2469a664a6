#include "check/views.hpp"

#include "cases/case_file.hpp"
#include "formats/io/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace confinv::verify {
namespace {

std::string status_of(const Grade& grade) {
  if (grade.fault == Fault::none) return grade.detail.empty() ? "ok" : "graded";
  constexpr std::array names{"", "shortfall", "bad-case", "mismatch"};
  return names.at(static_cast<std::size_t>(grade.fault));
}

std::string text_line(std::size_t width, const io::Row& cells) {
  std::string line =
      fmt::format("{:{}}  {:>7}  {:>7}  {:>5}  {}", cells[0], width, cells[1], cells[2], cells[3], cells[4]);
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < ' '; }, ' ');
  return line + '\n';
}

}  // namespace

std::string heading_line(std::size_t width) {
  return text_line(width, {"id", "claimed", "checked", "right", "status"});
}

std::string grade_line(const Grade& grade, std::size_t width) {
  const auto count = [&](int digits) { return grade.truth ? std::to_string(digits) : "-"; };
  return text_line(width, {grade.name, count(grade.claimed), count(grade.checked), count(grade.right),
                           status_of(grade) + (grade.detail.empty() ? "" : ": " + grade.detail)});
}

std::string summary_line(const std::vector<Grade>& grades) {
  std::string line = fmt::format("{} case{}", grades.size(), grades.size() == 1 ? "" : "s");
  const char* separator = ": ";
  for (const char* status : {"ok", "graded", "mismatch", "shortfall", "bad-case"}) {
    const auto count = std::ranges::count(grades, status, status_of);
    if (count > 0) line += fmt::format("{}{} {}", std::exchange(separator, ", "), count, status);
  }
  return line + '\n';
}

std::string to_json(const std::vector<Grade>& grades) {
  std::string text = R"({"schema": 1, "cases": [)";
  for (const Grade& grade : grades) {
    Json entry = Json::object();
    entry.set("id", Json::string(grade.name))
        .set("status", Json::string(status_of(grade)))
        .set("claimed", Json::integer(grade.claimed))
        .set("checked", Json::integer(grade.checked))
        .set("right", Json::integer(grade.right))
        .set("truth", grade.truth ? to_json(*grade.truth) : Json{})
        .set("detail", Json::string(grade.detail));
    text += (&grade == grades.data() ? "\n  " : ",\n  ") + to_line(entry);
  }
  return text + "]}\n";
}

std::string to_csv(const std::vector<Grade>& grades) {
  std::string text =
      io::csv_line({"id", "status", "claimed", "checked", "right", "truth", "truth_im", "detail"});
  for (const Grade& grade : grades) {
    const Decimal truth = grade.truth.value_or(Decimal{});
    text += io::csv_line({grade.name, status_of(grade), std::to_string(grade.claimed),
                          std::to_string(grade.checked), std::to_string(grade.right), truth.real,
                          truth.imag.value_or(""), grade.detail});
  }
  return text;
}

}  // namespace confinv::verify
