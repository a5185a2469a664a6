#include "check/views.hpp"

#include "cases/case_file.hpp"
#include "formats/io/table.hpp"

#include <fmt/format.h>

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

std::string cases_counted(std::size_t count) {
  return fmt::format("{} case{}", count, count == 1 ? "" : "s");
}

std::string trust_lines(const std::vector<Grade>& grades) {
  std::string lines;
  if (const auto proved = std::ranges::count(grades, true, &Grade::proved); proved > 0)
    lines = fmt::format("recomputed with proof: {}\n", cases_counted(static_cast<std::size_t>(proved)));
  std::vector<int> agreed;
  for (const Grade& grade : grades) {
    if (grade.agreed_digits > 0) agreed.push_back(grade.agreed_digits);
  }
  if (agreed.empty()) return lines;
  const auto [least, most] = std::ranges::minmax(agreed);
  return fmt::format("{}confirmed by a second engine: {}, to {}{} digits\n", lines,
                     cases_counted(agreed.size()), least < most ? fmt::format("between {} and ", least) : "",
                     most);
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

std::string summary_lines(const std::vector<Grade>& grades) {
  std::string line = trust_lines(grades) + cases_counted(grades.size());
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
        .set("detail", Json::string(grade.detail))
        .set("engine", Json::string(grade.engine))
        .set("second-engine", Json::string(grade.second_engine))
        .set("agreed-digits", Json::integer(grade.agreed_digits))
        .set("proved", Json::boolean(grade.proved));
    text += (&grade == grades.data() ? "\n  " : ",\n  ") + to_line(entry);
  }
  return text + "]}\n";
}

std::string to_csv(const std::vector<Grade>& grades) {
  std::string text = io::csv_line({"id", "status", "claimed", "checked", "right", "truth", "truth_im",
                                   "detail", "engine", "second_engine", "agreed_digits", "proved"});
  for (const Grade& grade : grades) {
    const Decimal truth = grade.truth.value_or(Decimal{});
    text += io::csv_line({grade.name, status_of(grade), std::to_string(grade.claimed),
                          std::to_string(grade.checked), std::to_string(grade.right), truth.real,
                          truth.imag.value_or(""), grade.detail, grade.engine, grade.second_engine,
                          std::to_string(grade.agreed_digits), grade.proved ? "true" : "false"});
  }
  return text;
}

}  // namespace confinv::verify
