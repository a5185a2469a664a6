#pragma once

// What a description says of a domain as a whole, beyond its sides. Closed forms and pictures go by this.

#include <confinv/domain.hpp>

#include <variant>

namespace confinv::detail::family {

/// Any other boundary.
struct Other {};

/// A list of vertices, joined by straight sides alone.
struct Polygon {};

/// With its vertices at the roots of unity.
struct Regular {};

struct UnitDisk {};

struct Ellipse {
  Number along;  ///< the semi-axis on the real line
  Number across;
};

/// The unit disk less [−1, tip], or with the sign −1 less [tip, 1].
struct SlitDisk {
  Number tip;
  int sign;
};

}  // namespace confinv::detail::family

namespace confinv::detail {

using Family = std::variant<family::Other, family::Polygon, family::Regular, family::UnitDisk,
                            family::Ellipse, family::SlitDisk>;

const Family& family_of(const Domain& domain);

}  // namespace confinv::detail
