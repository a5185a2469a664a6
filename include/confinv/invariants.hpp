#pragma once

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <complex>
#include <span>
#include <vector>

namespace confinv {

/// Computes any quantity. Throws InputError for bad input. Where the digits wanted are out of reach it
/// returns the best results, with `Report::shortfall`. Any number of threads may call it at once.
Report compute(const Request& request);

// Shorthands for `compute`. They throw AccuracyError where it would report a shortfall, and GeometryError
// for a marked point that it would move onto the boundary with a note.

Result conformal_radius(const Domain& domain, const Number& at, const Settings& settings = {});
Result reduced_modulus(const Domain& domain, const Number& at, const Settings& settings = {});
/// The logarithmic capacity: the conformal radius of the exterior at infinity.
Result capacity(const Domain& domain, const Settings& settings = {});
Result hyperbolic_distance(const Domain& domain, const Number& from, const Number& to,
                           const Settings& settings = {});
Result harmonic_measure(const Domain& domain, const Number& at, std::size_t side,
                        const Settings& settings = {});
Result harmonic_measure(const Domain& domain, const Number& at, const Arc& arc,
                        const Settings& settings = {});
Result quadrilateral_modulus(const Domain& domain, const Corners& corners, const Settings& settings = {});

/// A double, and an estimate meant never to be below its distance from the truth.
struct Estimate {
  double value = 0;
  double error = 0;
};

/// Distances to very many points, taken as exact binary values, with no decimal text made for any.
/// At most 15 digits can be asked for. Throws AccuracyError, with no results, on a shortfall.
std::vector<Estimate> hyperbolic_distances(const Domain& domain, const Number& from,
                                           std::span<const std::complex<double>> to,
                                           const Settings& settings = {});

}  // namespace confinv
