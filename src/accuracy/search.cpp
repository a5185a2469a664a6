#include "accuracy/search.hpp"
#include "accuracy/tuning.hpp"

#include "accuracy/digits.hpp"
#include "accuracy/skipped.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <numeric>

namespace confinv::detail {
namespace {

/// Less than any need, and more than any arithmetic has.
constexpr Digits no_need{-unbounded};
constexpr Digits no_ceiling{unbounded};

/// What the results that are still short of their digits ask of the next attempt.
struct Needs {
  std::vector<std::size_t> points;
  bool blind = false;            ///< some result has no digit, so that its needs are unknown
  bool blind_to_values = false;  ///< and it is not just a derivative
  Digits aim = no_need;          ///< the digits to which F must be right
  Digits missing = no_need;      ///< the digits by which the meshes fell short
  Digits rounding = no_need;     ///< and the arithmetic
  Digits loss{};
};

class Search {
 public:
  Search(const Job& job, const Settings& settings, const std::optional<Arithmetic>& pinned, bool as_text,
         const ArithmeticSource& source)
      : job_(job),
        settings_(settings),
        pinned_(pinned),
        source_(source),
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
    account_for_points(job_, moved_, report());
    return std::move(findings_);
  }

 private:
  void raise() {
    Digits digits = first_digits();
    Digits arithmetic = arithmetic_for(digits);
    try {
      for (int count = 1; true; ++count) {
        attempt(digits, arithmetic, limits::work);
        if (needs_.points.empty() || count == search_tuning::most_attempts || !plan_next(digits, arithmetic))
          break;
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
        outcome.readings[k] = {.error = Magnitude::zero()};
        outcome.values[k] = {};
      }
    }
  }

  Report& report() { return findings_.report; }
  [[nodiscard]] const Output& output(std::size_t result) const {
    return job_.outputs[result % job_.outputs.size()];
  }
  /// The most that a mesh can usefully aim for.
  [[nodiscard]] Digits ceiling() const {
    return pinned_ ? pinned_->digits - search_tuning::pinned_margin : no_ceiling;
  }
  /// The digits wanted, or none if no number of them is asked for.
  [[nodiscard]] Digits goal() const { return {static_cast<double>(wanted_.value_or(0))}; }
  [[nodiscard]] Digits crowding() const { return {job_.crowding}; }

  /// log₁₀ of the strip's length, or none on the disk.
  [[nodiscard]] Digits strip_size() const { return {std::log10(1 + job_.strip_length.value_or(0))}; }

  /// Rounding grows as the square of a strip's length.
  [[nodiscard]] Digits arithmetic_for(Digits digits) const {
    return digits + std::max(search_tuning::arithmetic_margin,
                             2 * strip_size() - search_tuning::strip_rounding_relief);
  }

  [[nodiscard]] Digits first_digits() const {
    if (!wanted_) return settings_.nodes ? std::min(ceiling(), search_tuning::reference_digits) : ceiling();
    if (job_.strip_length) {
      const Digits relief = job_.is_a_length && job_.size() == 1 ? strip_size() : Digits{};
      return std::min(
          std::max(goal() + search_tuning::strip_margin - relief, search_tuning::least_mesh_digits),
          ceiling());
    }
    const bool predictable = job_.crowding == 0 && !job_.cancels;
    if (*wanted_ > search_tuning::pilot_from && !predictable && !pinned_) return search_tuning::pilot_digits;
    const double corners = static_cast<double>(job_.domain->size()) / search_tuning::few_corners;
    const Digits digits = goal() + Digits{search_tuning::corner_power * std::log10(std::max(1.0, corners))} +
                          (predictable ? search_tuning::mesh_margin : search_tuning::unknown_gain_margin) +
                          std::min(crowding(), search_tuning::most_guessed_crowding);
    const bool try_double = *wanted_ < search_tuning::double_wanted_below && !pinned_;
    return std::min({std::max(digits, search_tuning::least_mesh_digits), ceiling(),
                     try_double ? search_tuning::finest_in_double : no_ceiling});
  }

  void attempt(Digits digits, Digits arithmetic_digits, double most_work) {
    const Arithmetic arithmetic = pinned_ ? *pinned_ : source_(arithmetic_digits);
    if (arithmetic.digits > Digits{limits::solver_digits + 1}) {
      throw OutOfReach{fmt::format("it would take about {:.0f} digits, past the limit of {}", digits.count,
                                   limits::solver_digits)};
    }
    tell(settings_, fmt::format("meshing for {:.0f} digits in precision {}", digits.count, arithmetic.name));
    const bool whole = findings_.readings.empty() || needs_.points.size() == job_.size();
    const Effort effort{digits, &settings_, as_text_, most_work, &pinned_map_};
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
    parallel_each(as_text_ || !first ? readings.size() : 0, grain<Mpfr>, [&](std::size_t k) {
      if (readings[k].error > findings_.readings[index(k)].error) return;
      findings_.readings[index(k)] = readings[k];
      if (as_text_)
        report().results[index(k)] =
            rounded_result(outcome.values[k], readings[k], output(k), wanted_, last_arithmetic_);
    });
    Digits worst = no_need;
    for (std::size_t k = 0; k < readings.size(); ++k) {
      const Reading& reading = readings[k];
      if (weigh(reading, output(k)) && (needs_.points.empty() || needs_.points.back() != index(k) / each)) {
        needs_.points.push_back(index(k) / each);
      }
      if (!(reading.error - reading.size > worst)) continue;
      worst = reading.error - reading.size;
      const bool by_mesh =
          reading.error < Magnitude::infinite()
              ? reading.error > reading.noise + search_tuning::clear_of_rounding
              : settings_.nodes.has_value() && reading.loss < last_arithmetic_ - search_tuning::enough_left;
      report().bottleneck = by_mesh ? Bottleneck::mesh : Bottleneck::arithmetic;
    }
  }

  /// Returns whether a result calls for another attempt.
  bool weigh(const Reading& reading, const Output& kind) {
    // With no number of digits to reach, the aim is the error that a finer mesh cannot lower.
    const Magnitude floor = settings_.nodes && reading.error > reading.mesh + search_tuning::clear_of_panels
                                ? reading.error
                                : reading.noise + search_tuning::rounding_floor;
    const Magnitude allowed =
        wanted_ ? allowed_error(reading, kind, *wanted_) : floor + search_tuning::factor_of_two;
    if (reading.error == Magnitude::zero() ||
        (reading.error <= allowed && reading.error < Magnitude::infinite()))
      return false;
    needs_.loss = std::max<Digits>(needs_.loss, reading.loss);
    if (reading.error == Magnitude::infinite() ||
        (!kind.counts_places && reading.error > reading.size - search_tuning::factor_of_two)) {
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
  bool plan_next(Digits& digits, Digits& arithmetic) {
    if (!converged_) return false;
    const Digits before = digits;
    if (needs_.missing > no_need) {
      // Near a corner some results gain only a share of a digit for each digit of the mesh.
      const double rate = last_missing_
                              ? std::clamp((*last_missing_ - needs_.missing) / (digits - last_digits_),
                                           search_tuning::least_rate, 1.0)
                              : 1;
      stalls_ = rate == search_tuning::least_rate ? stalls_ + 1 : 0;
      // A coarse mesh may beat its aim by a margin that a finer one will not keep.
      digits = std::max({digits + (needs_.missing + search_tuning::retry_margin) / rate,
                         digits + search_tuning::mesh_margin, needs_.aim + search_tuning::mesh_margin});
      last_missing_ = needs_.missing;
      last_digits_ = before;
    }
    if (needs_.blind) {
      digits =
          std::max({digits, search_tuning::blind_growth * before, before + goal(),
                    goal() + search_tuning::crowding_allowance * crowding() + search_tuning::blind_margin});
      last_missing_.reset();
      // A map's points may lie where there is nothing to converge to.
      const bool at_corner = !job_.images.empty() && !needs_.blind_to_values && needs_.missing == no_need;
      const Digits patience = at_corner ? goal() + search_tuning::corner_patience
                                        : 2 * (goal() + crowding()) + search_tuning::map_patience;
      if (job_.may_diverge && before > patience) return false;
    }
    arithmetic = std::max(digits + search_tuning::arithmetic_margin,
                          last_arithmetic_ + needs_.rounding + search_tuning::rounding_margin);
    if (!pinned_) return stalls_ < search_tuning::most_stalls;
    if (before < ceiling()) {
      digits = std::min(digits, ceiling());
      return true;
    }
    // Past the arithmetic's own digits, a mesh helps only if it is what holds the result back.
    digits = std::min(digits, search_tuning::pinned_growth * before);
    return !needs_.blind && report().bottleneck == Bottleneck::mesh && needs_.missing > Digits{0} &&
           needs_.rounding < Digits{0} && before < search_tuning::pinned_reach * ceiling() && stalls_ == 0;
  }

  /// After a refusal, tries for the most digits that come cheaply.
  void settle_for_less(Digits digits) {
    const Digits reached =
        findings_.readings.empty() ? search_tuning::least_fallback_digits : search_tuning::clear_of_pilot;
    for (digits = std::min(search_tuning::fallback_share * digits, search_tuning::most_fallback_digits);
         digits > std::max(reached, last_digits_); digits = search_tuning::fallback_share * digits) {
      try {
        return attempt(digits, arithmetic_for(digits), limits::work / search_tuning::fallback_thrift);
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
      if (!(reading.error < Magnitude::infinite() &&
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
    const bool all = needs_.loss > pinned_->digits - search_tuning::little_left;
    const std::string cause = needs_.loss < search_tuning::notable_loss ? ""
                              : all                                     ? ", all of which crowding cancels"
                                    : fmt::format(", of which crowding cancels {:.0f}", needs_.loss.count);
    return fmt::format("{}: precision {} carries {:.0f} digits{}; try a higher precision, or leave it open",
                       held(), pinned_->name, std::floor(pinned_->digits.count), cause);
  }

  const Job& job_;
  const Settings& settings_;
  const std::optional<Arithmetic>& pinned_;
  const ArithmeticSource& source_;
  std::optional<int> wanted_;
  bool as_text_;
  Findings findings_;
  Needs needs_;
  std::any pinned_map_;
  std::vector<std::size_t> moved_;
  std::optional<Digits> last_missing_;
  Digits last_digits_{};
  Digits last_arithmetic_{};
  int stalls_ = 0;
  bool converged_ = true;
};

}  // namespace

std::optional<int> wanted_digits(const Settings& settings, bool pinned) {
  return pinned ? settings.digits : settings.digits.value_or(search_tuning::usual_digits);
}

Findings search(const Job& job, const Settings& settings, const std::optional<Arithmetic>& pinned,
                bool as_text, const ArithmeticSource& source) {
  return Search(job, settings, pinned, as_text, source).run();
}

/// Binary128 is never chosen: it is slower than double-double, for two digits more.
Arithmetic arithmetic_with(Digits digits) {
  for (const char* name : {"double", "dd"}) {
    if (Arithmetic arithmetic = arithmetic_of(name); arithmetic.digits >= digits) return arithmetic;
  }
  return arithmetic_of(Precision(
      static_cast<int>(std::min<double>((digits + search_tuning::mpfr_margin).count, limits::digits))));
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
