#pragma once

#include "paper_domains.hpp"

#include <functional>
#include <string>

namespace confinv::bench {

using paper::amoeba;
using paper::l_shape;

/// The least wall time of some runs: as many as fit in about `budget` seconds, and at least one.
double best_seconds(const std::function<void()>& work, double budget = 1);

/// How far the resident memory rises during the work, in MiB; NaN where the system does not tell.
double peak_mib(const std::function<void()>& work);

// Each prints one Markdown table.

/// `fmmlib2d` is the path of that library as a shared object, or empty.
void time_sums(const std::string& fmmlib2d);
void time_near_field();
void time_threads();
void time_solvers();
void time_special();
void time_jobs();
void time_hard_jobs();
void time_proofs();
void time_gaps();
void time_channels();
void time_long_jobs();

}  // namespace confinv::bench
