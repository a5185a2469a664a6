#include "formats/files/outline_list.hpp"

#include "formats/files/ring_shape.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include "expression/exact.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace confinv::files {

std::size_t line_of_offset(std::string_view text, std::size_t offset) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

bool equal_but_for_case(std::string_view a, std::string_view b) {
  const auto small = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return std::ranges::equal(a, b, {}, small, small);
}

std::string CurveString::point(std::string_view x, std::string_view y) {
  return fmt::format("{}{}{}i", x, y.starts_with('-') || y.starts_with('+') ? "" : "+", y);
}

void CurveString::line_to(std::string point) {
  if (!empty()) description_ += ',';
  starts_.push_back(description_.size());
  description_ += point;
  points_.push_back(std::move(point));
}

void CurveString::arc_to(const std::string& via, std::string point) {
  description_ +=
      ends_at(point) ? fmt::format(",ccw(({}+({}))/2)", point, via) : fmt::format(",via({})", via);
  line_to(std::move(point));
}

bool CurveString::ends_at(const std::string& point) const {
  return point == points_.back() || detail::same(point, points_.back());
}

bool CurveString::close_rounding_gap() {
  const auto place = [&](std::size_t k) { return Number(points_[k]).to_complex(); };
  const std::size_t kept = points_before_rounding_gap(points_.size(), place);
  if (kept == points_.size()) return false;
  description_.replace(starts_[kept], std::string::npos, points_.front());
  points_.resize(kept);
  points_.push_back(points_.front());
  starts_.resize(points_.size());
  return true;
}

void OutlineList::add(Part part) {
  if (parts_.list.size() >= limits::svg_elements)
    throw LimitError(fmt::format("the file is past the limit of {} parts", limits::svg_elements));
  parts_.list.push_back(std::move(part));
}

void OutlineList::add_ring(CurveString ring, const std::string& name, bool is_hole) {
  if (ring.empty()) return;
  if (ring.close_rounding_gap()) note_rounding_gap(name);
  if (!ring.is_closed()) note(name, "does not end where it starts, and is closed by a straight side");
  add({name, is_hole, [description = ring.description()] { return Domain(description); }});
}

void OutlineList::add_line(CurveString line, const std::string& name) {
  if (line.empty()) return;
  if (line.close_rounding_gap()) note_rounding_gap(name);
  if (line.is_closed()) return add_ring(std::move(line), name, false);
  note(name, "is left out, since it is open: its last point is not its first");
}

void OutlineList::note(const std::string& subject, std::string_view predicate) {
  const auto known = std::ranges::find(remarks_, predicate, &Remark::predicate);
  if (known == remarks_.end()) return remarks_.push_back({subject, std::string(predicate)});
  if (known->subject != subject) ++known->others;
}

Parts OutlineList::finish() {
  for (const auto& [subject, predicate, others] : remarks_) {
    parts_.notes.push_back(
        fmt::format("{} {}{}", subject, predicate, others > 0 ? fmt::format(" (and {} more)", others) : ""));
  }
  if (parts_.list.empty()) {
    throw GeometryError(fmt::format("{}: there is no closed outline{}{}", source_,
                                    remarks_.empty() ? "" : ": ", fmt::join(parts_.notes, "; ")));
  }
  return std::move(parts_);
}

}  // namespace confinv::files
