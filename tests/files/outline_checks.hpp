#pragma once

#include "formats/files/shapes.hpp"
#include "support/errors.hpp"
#include "support/truth.hpp"

namespace confinv::test::outlines {

/// Γ(1/4)² / (4π^(3/2)), the capacity of a square of side 1.
inline const std::string unit_square = "3.6256099082219083119306851558676720030^2/(4*pi^1.5)";
/// The capacity of half the unit disk.
inline const std::string half_disk = "4/sqrt(27)";

inline files::Parts parts_of(const std::string& text) {
  CAPTURE(text);
  std::optional<files::Parts> parts = files::read_shapes(text, "f");
  REQUIRE(parts);
  return std::move(*parts);
}

inline Domain only_domain(const std::string& text) {
  const files::Parts parts = parts_of(text);
  CAPTURE(text);
  REQUIRE(parts.list.size() == 1);
  return parts.list[0].domain();
}

/// Checks the capacity of the only part, as read back from its text.
inline void check_capacity(const std::string& text, const Number& truth, int digits = 12) {
  CAPTURE(text);
  Settings settings;
  settings.digits = digits;
  check_holds(capacity(Domain(only_domain(text).text()), settings), truth, digits);
}

/// Checks that the vertices are exactly these.
inline void check_vertices(const Domain& domain, const std::vector<Number>& vertices) {
  CAPTURE(domain.text());
  REQUIRE(domain.sides() == vertices.size());
  const detail::PrecisionScope scope(25);
  for (std::size_t k = 0; k < vertices.size(); ++k) CHECK(miss(domain.vertex(k + 1), vertices[k]) == 0);
}

inline void check_one_note(const std::string& text, const std::vector<std::string>& words) {
  const files::Parts parts = parts_of(text);
  CAPTURE(text, parts.notes);
  REQUIRE(parts.notes.size() == 1);
  check_message(parts.notes[0], words);
}

template <class Expected>
void check_refused(const std::string& text, const std::vector<std::string>& words) {
  CAPTURE(text.substr(0, 300));
  check_throws<Expected>([&] { only_domain(text); }, words);
}

inline std::string repeated(const std::string& text, int count) {
  std::string result;
  for (int k = 0; k < count; ++k) result += text;
  return result;
}

}  // namespace confinv::test::outlines
