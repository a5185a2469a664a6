#pragma once

// The studies behind the commands compare, crowding, reference and verify. Later releases may add members at
// the end of each struct. Any number of threads may call these functions at once.

#include <confinv/report.hpp>
#include <confinv/request.hpp>
#include <confinv/settings.hpp>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace confinv::studies {

/// What went wrong with a comparison or a case, from the lightest to the gravest.
enum class Fault {
  none,
  shortfall,  ///< the digits wanted were not reached
  bad_input,  ///< the case cannot be computed as it stands
  mismatch,   ///< two values that should agree do not
};

// One quantity, computed in several ways.

/// How one result of one run stands to the reference.
struct Agreement {
  /// Of the unrounded number. Absent if there is nothing better to compare with.
  std::optional<int> digits{};
  bool at_least = false;  ///< the reference has no more digits
};

struct Run {
  Settings settings{};
  std::optional<Report> report{};
  std::string refusal{};                ///< why there is no report, such as a limit of this solver
  std::vector<Agreement> agreements{};  ///< one for each result
};

struct Comparison {
  Quantity quantity{};
  std::vector<Run> runs{};  ///< one for each variant, in their order
  /// The name of the formula that gave the reference. Without one, the reference is the most precise run.
  std::optional<std::string> closed_form{};
  std::vector<Result> reference{};  ///< one for each result
  /// A mismatch if two engines differ by more than their errors, or else a shortfall if every run fell short.
  Fault fault = Fault::none;
  std::string failure{};  ///< the reason for the fault
};

/// Computes the quantity with each of the settings, which may differ in engine, precision, solver, route,
/// mesh or digits, and calls `finished` after each run. Throws InputError if there is no variant, or if every
/// run is refused.
Comparison compare(const Quantity& quantity, const std::vector<Settings>& variants,
                   const std::function<void()>& finished = {});

// Crowding, measured. The quadrilateral (1, i, exp(iθ₂), −i) on the unit circle and the r × 1 rectangle both
// have modulus r. As r grows, θ₂ and the rectangle's corners crowd together on the circle, and r is lost.
// On a strip the corners stay apart.

struct CrowdingOptions {
  std::vector<Precision> precisions{"double", "dd", "quad"};
  int digits = 12;         ///< of r, that count as recovering it
  bool iteration = false;  ///< also sweep `ModulusMethod::iteration`, which solves many times for each r
  std::optional<double> step{};  ///< in r, from 0.1 to 1000; by default it suits each precision
  /// The solver, the threads, the progress and the route; the rest is not used. Both the disk and the strip
  /// are swept, unless the route names one of them.
  Settings settings{};
};

/// What is left of r after one way of computing it.
struct CrowdingSample {
  double ratio = 0;
  double kept = 0;  ///< −log₁₀ of the true relative error, from 0 to the digits of the arithmetic
  int claimed = 0;  ///< the digits that the result itself vouches for
};

/// A quantity that is `start − rate·r`.
struct LineFit {
  double start = 0;
  double rate = 0;
};

/// One way of computing r, swept until no digit is left or, on the strip, far past the disk's last.
struct CrowdingRoute {
  std::vector<CrowdingSample> samples{};
  /// The largest r, to a tenth, before the first at which fewer digits are kept than were asked for. Absent
  /// if even the square has too few. If no sample has too few, it is the last r of the sweep.
  std::optional<double> threshold{};
  /// Least squares through the decimal places kept, which unlike the digits do not grow with r itself.
  /// Absent on the strip, whose loss follows log r.
  std::optional<LineFit> kept{};
};

/// The gap 3π/2 − θ₂ that is left once θ₂ is held in some arithmetic.
struct GapSample {
  double ratio = 0;
  double log10_gap = 0;  ///< −∞ where θ₂ has rounded to 3π/2
};

/// What crowding does to one arithmetic.
struct PrecisionCrowding {
  Precision precision;
  double rounding_threshold = 0;  ///< the least r, to a hundredth, at which θ₂ rounds to 3π/2
  std::vector<GapSample> gaps{};
  std::optional<LineFit> decay{};  ///< least squares through log₁₀ of the gaps
  CrowdingRoute angle{};           ///< r to θ₂ and back, by formula
  CrowdingRoute direct{};          ///< the rectangle's modulus on the disk; empty if that is not swept
  std::optional<CrowdingRoute> iteration{};        ///< the same by the iteration
  std::optional<CrowdingRoute> strip{};            ///< the rectangle's modulus on the strip
  std::optional<CrowdingRoute> strip_iteration{};  ///< the same by the iteration
  /// The largest r, to a tenth, before the first that the disk misses by 1: the arc between two corners has
  /// then lost its last digit. Absent if the disk is not swept, or misses even the square.
  std::optional<double> disk_limit{};
  /// The r at which the arc between two corners on the disk, 8·exp(−πr/2), is one rounding error.
  double predicted_limit = 0;
  /// What the strip holds at `disk_limit`, or without one at `predicted_limit` to a tenth.
  std::optional<CrowdingSample> strip_at_limit{};
};

struct CrowdingStudy {
  int digits = 0;  ///< as in the options
  std::vector<PrecisionCrowding> precisions{};
};

/// Sweeps r in each precision until no digit is left. Throws InputError.
CrowdingStudy crowding(const CrowdingOptions& options = {});

/// The decimal digits of arithmetic in which the disk vouches for the study's digits of this r,
/// extrapolated from the sweeps. Absent if they are too short to show a trend. Throws InputError unless r
/// lies from 10⁻⁶ to 10⁶.
std::optional<int> digits_needed(const CrowdingStudy& study, double ratio);

/// The same for the strip. Absent if it was not swept.
std::optional<int> strip_digits_needed(const CrowdingStudy& study, double ratio);

// Reference values, and checks of values. A bad case is a fault of its answer and no exception, so that a
// loop over many cases goes on.

/// How far a value can be trusted, from the least to the most.
enum class Trust {
  estimated,  ///< by one engine's estimate of its own error
  agreed,     ///< two engines agree on it within their errors; a closed form counts as an engine
  proved,     ///< it has an enclosure
};

/// "estimated", "agreed" or "proved".
std::string to_string(Trust trust);

/// One number that is asked for, and perhaps a value that is claimed for it.
struct Case {
  Request request{};     ///< of one point and, for a harmonic measure, one side or arc
  std::string result{};  ///< its name among the request's results; if empty, the first
  std::string id{};
  /// Each part is a decimal, or an exact expression such as "sqrt(2)".
  std::optional<Decimal> value{};
  int digits = 0;  ///< the significant digits of `value` that are claimed; if 0, all that are written
  std::optional<std::string> error{};    ///< a claimed bound on |value − truth|
  std::optional<Trust> trust{};          ///< the mark that `reference` gave the value
  std::optional<Enclosure> enclosure{};  ///< claimed to hold the truth
};

/// The cases of a case file. Throws FileError, and InputError with the name of the first bad case.
std::vector<Case> read_cases(const std::filesystem::path& path);

enum class Source { solver, closed_form };

/// A value for other programs to be tested against.
struct Reference {
  /// Only digits that hold. Absent if there is none, and if two engines disagree.
  std::optional<Decimal> value{};
  int digits = 0;       ///< the significant digits of `value`
  std::string error{};  ///< an estimate meant never to be below |value − truth|
  Source source = Source::solver;
  std::string method{};  ///< for people to read: the formula, the arithmetic, the mesh and the cross-check
  Fault fault = Fault::none;
  std::string failure{};  ///< the reason for the fault
  Trust trust = Trust::estimated;
  int agreed_digits = 0;  ///< the leading significant digits of `value` that a second engine confirmed
  std::optional<Enclosure> enclosure{};  ///< present if the value is proved; `error` is then a bound
};

struct ReferenceOptions {
  /// The most digits to which a solver confirms a closed form, and the integral equation another engine. The
  /// cost grows fast with the digits, while a wrong formula shows in the first few.
  int check_digits = 30;
};

/// The case's number to the digits of its request's settings: by a closed form where there is one, which the
/// solver must confirm, or else by the solver, which the other engine must confirm if it applies and the
/// settings name none. With `Settings::prove` the value is proved or absent. The value that the case claims
/// is not used.
Reference reference(const Case& given, const ReferenceOptions& options = {});

struct VerifyOptions {
  /// Check only this many digits; by default, all that a case claims. In grading, the pass mark.
  std::optional<int> digits{};
  /// Count the right digits among all that are written, and call a wrong one a mismatch only within `digits`.
  bool grading = false;
  int check_digits = 30;  ///< the most digits to which the integral equation confirms another engine
};

/// The verdict on one case. Digits are significant digits.
struct Grade {
  std::string name{};  ///< the id of the case
  Fault fault = Fault::none;
  int claimed = 0;                 ///< by the case
  int checked = 0;                 ///< of those claimed
  int right = 0;                   ///< of those checked
  std::optional<Decimal> truth{};  ///< the value that it was checked against
  std::string detail{};            ///< names the first wrong digit, or the fault
  std::string engine{};            ///< that recomputed the case, as in `Report::engine`
  std::string second_engine{};     ///< that confirmed it; empty if none did
  int agreed_digits = 0;           ///< on which the two agree
  bool proved = false;             ///< the recomputed value is proved
};

/// Recomputes the case with the solver, a few digits past those to be checked, and judges its value and
/// any enclosure. Unless the settings name an engine, a value that is marked as proved is proved again, and a
/// second engine, where one applies, must confirm the first.
Grade verify(const Case& given, const VerifyOptions& options = {});

/// Checks the library itself, with these settings, against the paper's closed forms and identities of μ and
/// K. With `Engine::sc` or `prove`, the cases to which they do not apply are left out.
std::vector<Grade> verify_built_in(const Settings& settings = {});

}  // namespace confinv::studies
