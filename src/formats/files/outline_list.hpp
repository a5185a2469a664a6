#pragma once

#include "formats/files/parts.hpp"

#include <confinv/errors.hpp>

#include <string_view>

namespace confinv::files {

/// The line, counted from 1, of a place in a text.
std::size_t line_of_offset(std::string_view text, std::size_t offset);

/// Whether two words are the same but for the case of ASCII letters.
bool equal_but_for_case(std::string_view a, std::string_view b);

/// Runs `action`, and puts `place()` before the message of any error in its input.
template <class Action, class Place>
auto naming_place(const Action& action, const Place& place) {
  try {
    return action();
  } catch (const ParseError& error) {
    throw ParseError(place() + ": " + error.what());
  } catch (const GeometryError& error) {
    throw GeometryError(place() + ": " + error.what());
  } catch (const LimitError& error) {
    throw LimitError(place() + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError(place() + ": " + error.what());
  }
}

/// A chain of straight sides and circular arcs, as WKT and GeoJSON give them. Points are expressions.
class CurveString {
 public:
  /// x + iy, from two decimals.
  static std::string point(std::string_view x, std::string_view y);

  void line_to(std::string point);
  /// An arc that returns to its start is the circle on the diameter from there to `via`.
  void arc_to(const std::string& via, std::string point);

  /// Moves a last point that is the first but for rounding onto it, and returns whether it did.
  bool close_rounding_gap();

  [[nodiscard]] bool empty() const { return points_.empty(); }
  [[nodiscard]] bool ends_at(const std::string& point) const;
  [[nodiscard]] bool is_closed() const { return ends_at(points_.front()); }
  [[nodiscard]] const std::string& description() const { return description_; }

 private:
  std::string description_ = "polygon:";
  std::vector<std::string> points_;
  std::vector<std::size_t> starts_;  ///< of each point in the description
};

/// Gathers the parts of a file of shapes, and one note for each kind of thing guessed or left out.
class OutlineList {
 public:
  explicit OutlineList(std::string_view source) : source_(source) {}

  /// Throws LimitError past `limits::svg_elements` parts.
  void add(Part part);
  /// A ring of a polygon, which is closed with a note if the file leaves it open.
  void add_ring(CurveString ring, const std::string& name, bool is_hole);
  /// A line is a part if it is closed, and is left out if not.
  void add_line(CurveString line, const std::string& name);

  /// The note is `subject` and `predicate`. Further subjects of one predicate are only counted.
  void note(const std::string& subject, std::string_view predicate);
  void note_rounding_gap(const std::string& name) {
    note(name, "ends where it starts but for rounding, and is read as closed there");
  }
  void leave_out_point(const std::string& name) { note(name, "is left out, since a point encloses nothing"); }

  /// Throws GeometryError, with the notes, if there is no part.
  Parts finish();

 private:
  struct Remark {
    std::string subject;
    std::string predicate;
    std::size_t others = 0;
  };

  std::string_view source_;
  Parts parts_;
  std::vector<Remark> remarks_;
};

}  // namespace confinv::files
