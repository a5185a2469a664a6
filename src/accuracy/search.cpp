#include "accuracy/search.hpp"

#include "accuracy/digits.hpp"
#include "accuracy/skipped.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <numeric>

namespace confinv::detail {
namespace {

constexpr int most_attempts = 12;
/// Past this many digits, a cheap attempt in double first measures how many will cancel.
constexpr int pilot_from = 20;
constexpr double pilot_digits = 10;

/// What the results that are still short of their digits ask of the next attempt.
struct Needs {
  std::vector<std::size_t> points;
  bool blind = false;            ///< some result has no digit, so that its needs are unknown
  bool blind_to_values = false;  ///< and it is not just a derivative
  double aim = -unbounded;       ///< the digits to which F must be right
  double missing = -unbounded;   ///< the digits by which the meshes fell short
  double rounding = -unbounded;  ///< and the arithmetic
  double loss = 0;
};

class Search {
 public:
  Search(const Job& job, const Settings& settings, const std::optional<Arithmetic>& pinned, bool as_text)
      : job_(job),
        settings_(settings),
        pinned_(pinned),
        wanted_(wanted_digits(settings, pinned.has_value())),
        as_text_(as_text) {
    for (std::size_t k = 0; as_text && k < job.size() * job.outputs.size(); ++k)
      report().results.push_back(no_result(output(k)));
    report().notes = job.notes;
  }

  Findings run() {
    if (job_.size() > 0) {
      raise();
    } else {
      report().precision = pinned_ ? pinned_->name : "double";
      report().solver = "none";
    }
    clear_absent_derivatives(job_, report());
    if (job_.selection) {
      restore_skipped(job_, moved_, report());
    } else if (!moved_.empty()) {
      report().notes.push_back(fmt::format("{} lay just outside the image, and was moved onto its boundary{}",
                                           in_quotes(job_.images[moved_.front()].text()),
                                           moved_.size() > 1 ? ", as were others" : ""));
    }
    return std::move(findings_);
  }

 private:
  void raise() {
    double digits = first_digits();
    double arithmetic = digits + 0.9;
    try {
      for (int count = 1; true; ++count) {
        attempt(digits, arithmetic, limits::work);
        if (needs_.points.empty() || count == most_attempts || !plan_next(digits, arithmetic)) break;
      }
      if (is_short()) report().shortfall = reason();
    } catch (const OutOfReach& limit) {
      settle_for_less(digits);
      if (is_short())
        report().shortfall =
            fmt::format("{}: {}; ask for fewer digits{}", held(), limit.reason,
                        settings_.solver == Solver::automatic ? "" : ", or leave the solver open");
    }
  }

  /// Nothing more is wanted of a point that is skipped, so its results count as exact.
  void settle_skipped(Outcome& outcome) const {
    const std::size_t each = job_.outputs.size();
    for (const std::size_t point : outcome.moved) {
      for (std::size_t k = point * each; k < (point + 1) * each; ++k) {
        outcome.readings[k] = {.error = -unbounded};
        outcome.values[k] = {};
      }
    }
  }

  Report& report() { return findings_.report; }
  [[nodiscard]] const Output& output(std::size_t result) const {
    return job_.outputs[result % job_.outputs.size()];
  }
  /// The most that a mesh can usefully aim for.
  [[nodiscard]] double ceiling() const { return pinned_ ? pinned_->digits - 0.5 : unbounded; }

  [[nodiscard]] double first_digits() const {
    if (!wanted_) return settings_.nodes ? std::min(ceiling(), 16.0) : ceiling();
    const bool predictable = job_.crowding == 0 && !job_.cancels;
    if (*wanted_ > pilot_from && !predictable && !pinned_) return pilot_digits;
    const double digits = *wanted_ + (predictable ? 0.7 : 2) + std::min(job_.crowding, 2.0);
    // Double is so much faster that it is worth a try wherever it has a chance.
    return std::min({std::max(digits, 4.0), ceiling(), *wanted_ < 14 && !pinned_ ? 14.7 : unbounded});
  }

  void attempt(double digits, double arithmetic_digits, double most_work) {
    const Arithmetic arithmetic = pinned_ ? *pinned_ : arithmetic_with(arithmetic_digits);
    if (arithmetic.digits > limits::solver_digits + 1) {
      throw OutOfReach{fmt::format("it would take about {:.0f} digits, past the limit of {}", digits,
                                   limits::solver_digits)};
    }
    tell(settings_, fmt::format("meshing for {:.0f} digits in precision {}", digits, arithmetic.name));
    const bool whole = findings_.readings.empty() || needs_.points.size() == job_.size();
    const Effort effort{digits, &settings_, as_text_, most_work};
    Outcome outcome =
        whole ? arithmetic.attempt(job_, effort) : arithmetic.attempt(job_.part(needs_.points), effort);
    last_arithmetic_ = arithmetic.digits;
    converged_ = outcome.converged;
    report().precision = arithmetic.name;
    report().solver = outcome.solver;
    report().nodes = std::max(report().nodes, outcome.nodes);
    report().history = std::move(outcome.history);
    for (const std::size_t k : outcome.moved) moved_.push_back(whole ? k : needs_.points[k]);
    std::ranges::sort(moved_);
    moved_.erase(std::unique(moved_.begin(), moved_.end()), moved_.end());
    if (job_.selection) settle_skipped(outcome);
    absorb(outcome, whole);
  }

  /// Keeps each result that is better than the one before, and finds what the rest need.
  void absorb(Outcome& outcome, bool whole) {
    const std::size_t each = job_.outputs.size();
    const std::vector<std::size_t> points = std::exchange(needs_, {}).points;
    const auto index = [&](std::size_t k) { return whole ? k : points[k / each] * each + k % each; };
    const bool first = findings_.readings.empty();
    if (first) findings_.readings = std::move(outcome.readings);
    const std::vector<Reading>& readings = first ? findings_.readings : outcome.readings;
    parallel_each(as_text_ || !first ? readings.size() : 0, 256, [&](std::size_t k) {
      if (readings[k].error > findings_.readings[index(k)].error) return;
      findings_.readings[index(k)] = readings[k];
      if (as_text_)
        report().results[index(k)] =
            rounded_result(outcome.values[k], readings[k], output(k), wanted_, last_arithmetic_);
    });
    double worst = -unbounded;
    for (std::size_t k = 0; k < readings.size(); ++k) {
      const Reading& reading = readings[k];
      if (weigh(reading, output(k)) && (needs_.points.empty() || needs_.points.back() != index(k) / each)) {
        needs_.points.push_back(index(k) / each);
      }
      if (!(reading.error - reading.size > worst)) continue;
      worst = reading.error - reading.size;
      const bool by_mesh = reading.error < unbounded
                               ? reading.error > reading.noise + 1.3
                               : settings_.nodes.has_value() && reading.loss < last_arithmetic_ - 3;
      report().bottleneck = by_mesh ? Bottleneck::mesh : Bottleneck::arithmetic;
    }
  }

  /// Returns whether a result calls for another attempt.
  bool weigh(const Reading& reading, const Output& kind) {
    // With no number of digits to reach, the aim is the error that a finer mesh cannot lower.
    const double floor =
        settings_.nodes && reading.error > reading.mesh + 0.5 ? reading.error : reading.noise + 1.0;
    const double allowed = wanted_ ? allowed_error(reading, kind, *wanted_) : floor + 0.3;
    if (reading.error == -unbounded || (reading.error <= allowed && reading.error < unbounded)) return false;
    needs_.loss = std::max<double>(needs_.loss, reading.loss);
    if (reading.error == unbounded || (!kind.counts_places && reading.error > reading.size - 0.3)) {
      needs_.blind = true;
      needs_.blind_to_values = needs_.blind_to_values || !kind.is_derivative;
      return true;
    }
    needs_.aim = std::max(needs_.aim, reading.gain - allowed);
    needs_.missing = std::max(needs_.missing, reading.mesh - allowed);
    needs_.rounding = std::max(needs_.rounding, reading.noise - allowed);
    return true;
  }

  /// Sets the digits of the next attempt's mesh and arithmetic, or returns false if there is no hope in one.
  bool plan_next(double& digits, double& arithmetic) {
    if (!converged_) return false;
    const double before = digits;
    if (needs_.missing > -unbounded) {
      // Near a corner some results gain only a share of a digit for each digit of the mesh.
      const double rate =
          last_missing_ ? std::clamp((*last_missing_ - needs_.missing) / (digits - last_digits_), 0.2, 1.0)
                        : 1;
      stalls_ = rate == 0.2 ? stalls_ + 1 : 0;
      // A coarse mesh may beat its aim by a margin that a finer one will not keep.
      digits = std::max({digits + (needs_.missing + 0.6) / rate, digits + 0.7, needs_.aim + 0.7});
      last_missing_ = needs_.missing;
      last_digits_ = before;
    }
    if (needs_.blind) {
      const double wanted = wanted_.value_or(0);
      digits = std::max({digits, 1.5 * before, before + wanted, wanted + 1.02 * job_.crowding + 3});
      last_missing_.reset();
      // A map's points may lie where there is nothing to converge to.
      const bool at_corner = !job_.images.empty() && !needs_.blind_to_values && needs_.missing == -unbounded;
      const double patience = at_corner ? wanted + 12 : 2 * (wanted + job_.crowding) + 60;
      if (job_.may_diverge && before > patience) return false;
    }
    arithmetic = std::max(digits + 0.9, last_arithmetic_ + needs_.rounding + 0.8);
    if (!pinned_) return stalls_ < 3;
    if (before < ceiling()) {
      digits = std::min(digits, ceiling());
      return true;
    }
    // Past the arithmetic's own digits, a mesh helps only if it is what holds the result back.
    digits = std::min(digits, 2 * before);
    return !needs_.blind && report().bottleneck == Bottleneck::mesh && needs_.missing > 0 &&
           needs_.rounding < 0 && before < 1.5 * ceiling() && stalls_ == 0;
  }

  /// After a refusal, tries for the most digits that come cheaply.
  void settle_for_less(double digits) {
    const double reached = findings_.readings.empty() ? 2 : pilot_digits + 5;
    for (digits = std::min(0.7 * digits, 50.0); digits > std::max(reached, last_digits_); digits *= 0.7) {
      try {
        return attempt(digits, digits + 0.9, limits::work / 300);
      } catch (const OutOfReach&) {
        continue;
      }
    }
    if (!findings_.readings.empty()) return;
    findings_.readings.resize(job_.size() * job_.outputs.size());
    report().precision = pinned_ ? pinned_->name : "double";
    report().solver = "none";
  }

  [[nodiscard]] bool is_short() const {
    if (!converged_) return true;
    if (as_text_)
      return std::ranges::any_of(findings_.report.results,
                                 [&](const Result& result) { return result.digits < wanted_.value_or(1); });
    for (std::size_t k = 0; k < findings_.readings.size(); ++k) {
      const Reading& reading = findings_.readings[k];
      if (!(reading.error < unbounded &&
            reading.error <= allowed_error(reading, output(k), wanted_.value_or(1))))
        return true;
    }
    return false;
  }

  [[nodiscard]] std::string held() const { return digits_held(findings_.report, wanted_); }

  [[nodiscard]] std::string reason() const {
    if (!converged_) return "the iteration did not converge; try the direct method";
    if (settings_.nodes && findings_.report.bottleneck == Bottleneck::mesh) {
      return fmt::format("{} with {} nodes; try more nodes or a higher grading, or leave the mesh open",
                         held(), *settings_.nodes);
    }
    if (!pinned_)
      return held() +
             ": finer meshes do not agree any better; a point may be on a singularity, or the boundary not "
             "smooth";
    const bool all = needs_.loss > pinned_->digits - 2;
    const std::string cause = needs_.loss < 2.5 ? ""
                              : all             ? ", all of which crowding cancels"
                                    : fmt::format(", of which crowding cancels {:.0f}", needs_.loss);
    return fmt::format("{}: precision {} carries {:.0f} digits{}; try a higher precision, or leave it open",
                       held(), pinned_->name, std::floor(pinned_->digits), cause);
  }

  const Job& job_;
  const Settings& settings_;
  const std::optional<Arithmetic>& pinned_;
  std::optional<int> wanted_;
  bool as_text_;
  Findings findings_;
  Needs needs_;
  std::vector<std::size_t> moved_;
  std::optional<double> last_missing_;
  double last_digits_ = 0;
  double last_arithmetic_ = 0;
  int stalls_ = 0;
  bool converged_ = true;
};

}  // namespace

std::optional<int> wanted_digits(const Settings& settings, bool pinned) {
  constexpr int usual = 12;
  return pinned ? settings.digits : settings.digits.value_or(usual);
}

Findings search(const Job& job, const Settings& settings, const std::optional<Arithmetic>& pinned,
                bool as_text) {
  return Search(job, settings, pinned, as_text).run();
}

/// Binary128 is never chosen: it is slower than double-double, for two digits more.
Arithmetic arithmetic_with(double digits) {
  for (const char* name : {"double", "dd"}) {
    if (Arithmetic arithmetic = arithmetic_of(name); arithmetic.digits >= digits) return arithmetic;
  }
  return arithmetic_of(Precision(static_cast<int>(std::min<double>(digits + 3, limits::digits))));
}

std::string digits_held(const Report& report, std::optional<int> wanted) {
  if (report.results.empty()) return "the digits wanted do not hold at every point";
  const int fewest = std::ranges::min(report.results, {}, &Result::digits).digits;
  const bool all = fewest == std::ranges::max(report.results, {}, &Result::digits).digits;
  const std::string_view where = all ? "" : " in the worst result";
  if (fewest == 0) return fmt::format("no digit holds{}", where);
  return fmt::format("only {} of {} digits hold{}", fewest, wanted.value_or(fewest), where);
}

}  // namespace confinv::detail
