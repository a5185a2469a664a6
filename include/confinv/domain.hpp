#pragma once

#include <confinv/number.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace confinv {

namespace detail {
class Region;
}

/// A simply connected plane domain, given by its exact boundary in either direction.
/// Copies are cheap and may be shared by threads.
class Domain {
 public:
  /// Reads "polygon:…", "regular:N", "disk", "ellipse:A,B", "slit-disk:A,B", "curve:…", "path:…", "spline:…"
  /// or "open:…". Throws ParseError, GeometryError or LimitError.
  Domain(std::string_view description);
  Domain(const char* description) : Domain(std::string_view(description)) {}
  Domain(const std::string& description) : Domain(std::string_view(description)) {}

  /// The polygon with these vertices. A vertex that repeats the one before it keeps its number, and the
  /// side between the two has no length; a last vertex that repeats the first only closes the boundary.
  static Domain polygon(const std::vector<Number>& vertices);

  /// A description that reads back as the same domain.
  [[nodiscard]] const std::string& text() const;
  /// Side k joins vertex k to vertex k + 1, counted from 1 as given. A closed curve has one side.
  [[nodiscard]] std::size_t sides() const;
  /// Vertex k, counted from 1. As a point of a request it means that very vertex, also where the boundary
  /// passes the same place twice. Throws InputError if there is none.
  [[nodiscard]] Number vertex(std::size_t k) const;
  /// What the reader of its file guessed or left out. `compute` repeats these in its report.
  [[nodiscard]] const std::vector<std::string>& notes() const;

 private:
  friend struct detail::Access;
  explicit Domain(std::shared_ptr<const detail::Region> region);
  std::shared_ptr<const detail::Region> region_;
  std::shared_ptr<const std::vector<std::string>> notes_;
};

}  // namespace confinv
