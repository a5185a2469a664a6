#pragma once

#include <confinv/detail/bie/mesh/panels.hpp>
#include <confinv/detail/scalar/units.hpp>
#include <confinv/report.hpp>
#include "invariants/job.hpp"

#include <any>

namespace confinv::detail {

/// What one attempt is to do.
struct Effort {
  Digits digits{};  ///< of F, on the coarser of its two meshes
  const Settings* settings = nullptr;
  bool keep_values = true;         ///< beyond double
  double most_work = 0;            ///< as in limits::work
  std::any* pinned_map = nullptr;  ///< where the map on the paper's mesh is kept for the next attempt
};

/// One result with its error.
struct Reading {
  double near = 0;  ///< the real part
  Magnitude size = Magnitude::zero();
  Magnitude error = Magnitude::infinite();
  Compact<Magnitude> gain = Magnitude{0};   ///< of an error in F
  Compact<Magnitude> mesh = Magnitude{0};   ///< the part of the error that finer panels would lower
  Compact<Magnitude> noise = Magnitude{0};  ///< the part that comes from rounding
  Compact<Digits> loss = Digits{0};         ///< the digits that cancel
};

struct Outcome {
  std::vector<Reading> readings{};
  std::vector<Complex<Mpfr>> values{};
  std::size_t nodes = 0;
  std::string solver = "none";
  std::vector<std::string> history{};
  bool converged = true;
  std::vector<std::size_t> moved{};
};

/// A scalar type, as the driver sees it.
struct Arithmetic {
  std::string name;
  Digits digits{};
  std::function<Outcome(const Job&, const Effort&)> attempt;
  std::function<Outcome(const Special&)> special;
};

Arithmetic arithmetic_of(const Precision& precision);

/// Computes any request, in the arithmetic given or else as its settings say.
Report drive(const Request& request, std::optional<Arithmetic> pinned);

/// Passes an account of a step to the caller's `progress`, if there is one.
void tell(const Settings& settings, std::string_view step);

/// A number with all the digits of its arithmetic.
std::string raw_text(const Mpfr& x, double digits);

}  // namespace confinv::detail
