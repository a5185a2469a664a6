#pragma once

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <optional>
#include <string>
#include <vector>

namespace confinv::verify {

/// The values of a quantity by a formula. They owe nothing to the solver or to the library's special
/// functions.
struct ClosedForm {
  std::string method{};  ///< names the formula
  /// The results that `compute` gives, in its order. One that no number of guard digits settles, such as a
  /// derivative that vanishes, has no value. `raw` has six digits more, which all hold.
  std::vector<Result> results{};
};

/// The quantity to this many digits, counted as `Result::digits` counts them. There are formulas for the
/// special functions; for disks, ellipses, slit disks and rectangles; for the outside of a disk, an ellipse
/// or a segment; for the outside of a rectangle at its vertices and infinity; for the capacity of a regular
/// polygon, a star or a circular arc; and for the centre and vertices of a regular or ideal polygon. For
/// anything else, bad input included, it is absent.
std::optional<ClosedForm> closed_form(const Quantity& quantity, int digits);

/// A real number to this many significant digits. It has no value if the number is zero or not real.
Result decimal_value(const Number& number, int digits);

}  // namespace confinv::verify
