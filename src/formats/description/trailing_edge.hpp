#pragma once

// Tells from an outline's points whether it starts at the trailing edge of an airfoil.

#include <confinv/number.hpp>

#include <span>

namespace confinv::detail {

/// Whether the outline folds back sharply at its first point. The last point must not repeat that one.
bool has_sharp_edge(std::span<const Number> points);

/// Whether its first and last points end two smooth surfaces that run side by side, a short way apart.
bool has_blunt_edge(std::span<const Number> points);

}  // namespace confinv::detail
