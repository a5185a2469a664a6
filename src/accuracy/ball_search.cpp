#include "accuracy/ball_search.hpp"

#include "accuracy/digits.hpp"
#include "accuracy/enclosure.hpp"
#include "accuracy/first_guess.hpp"
#include "accuracy/search.hpp"
#include "accuracy/skipped.hpp"
#include "geometry/region.hpp"
#include "proof/boundary_points.hpp"
#include "proof/closed_maps.hpp"
#include "proof/elliptic.hpp"
#include "proof/simplicity.hpp"
#include "sc/polygon_map.hpp"

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// The first attempt has these digits beyond those wanted and those that the shape is known to cancel.
constexpr int usual_extra_digits = 12;
/// Where it is not known what is missing, the extra digits grow by this factor, from at least so many.
constexpr int blind_growth = 3;
constexpr int retry_margin_digits = 5;
/// A point may lie within 1e-130 of a side, and its box has half the digits. A closed form is cheap, and its
/// disk crowds.
constexpr int most_extra_for_polygon = 450;
constexpr int most_extra_for_closed_form = 12'000;
/// The digits of the first guess, and of the last that is tried.
constexpr int first_guess_digits = 3;
constexpr int most_guess_digits = 40;

/// Gives the balls of each point at the current precision, which has `extra` digits to lose. `after_failure`
/// says that the last attempt left a claim unproved.
using FormulaSource = std::function<BallFormula(int extra, bool after_failure)>;

/// Keeps the best of each result, over attempts at rising precision.
class BallSearch {
 public:
  BallSearch(std::vector<Output> outputs, std::size_t points, const Settings& settings)
      : outputs_(std::move(outputs)),
        settings_(settings),
        wanted_(*wanted_digits(settings, false)),
        points_(points) {
    for (std::size_t k = 0; k < points * outputs_.size(); ++k)
      report_.results.push_back(no_result(outputs_[k % outputs_.size()]));
    report_.solver = "none";
  }

  Report run(const FormulaSource& source, int extra, int most_extra) {
    most_extra += extra;
    for (int next = extra; next > 0;) {
      extra = next;
      const PrecisionScope scope(wanted_ + extra);
      report_.precision = std::to_string(wanted_ + extra);
      tell(settings_, fmt::format("computing in balls of {} digits", wanted_ + extra));
      const double missing = attempt(source, extra);
      if (missing == 0) return finished();
      next = missing < unbounded ? extra + static_cast<int>(std::min(missing, 1e6)) + retry_margin_digits : 0;
      // A ball at a branch point gains only a share of each digit.
      if (missing == unbounded || !(missing < last_missing_ / 2)) next = std::max(next, blind_growth * extra);
      next = extra < most_extra ? std::min(next, most_extra) : 0;
      last_missing_ = missing;
    }
    const std::string reason =
        failed() == nullptr
            ? "more precision does not narrow the enclosure, so the result may be 0 or infinite"
            : fmt::format("it could not be {} that {}", settings_.prove ? "proved" : "shown",
                          failed()->claim);
    report_.shortfall = fmt::format("{}: {}", digits_held(report_, wanted_), reason);
    return finished();
  }

  /// The points of the image that lie outside it.
  [[nodiscard]] std::vector<std::size_t> beyond() const {
    std::vector<std::size_t> list;
    for (std::size_t k = 0; k < points_.size(); ++k) {
      if (points_[k].beyond) list.push_back(k);
    }
    return list;
  }

 private:
  struct State {
    double missing = unbounded;  ///< digits
    bool beyond = false;
    std::string claim{};  ///< that was not proved
  };

  [[nodiscard]] const State* failed() const {
    const auto found = std::ranges::find_if(points_, [](const State& point) { return !point.claim.empty(); });
    return found == points_.end() ? nullptr : &*found;
  }

  /// Returns the most digits that any point lacks.
  double attempt(const FormulaSource& source, int extra) {
    try {
      const BallFormula formula = source(extra, failed() != nullptr);
      parallel_for(points_.size(), [&](std::size_t k) {
        if (points_[k].missing == 0) return;
        try {
          absorb(k, formula(k));
        } catch (const Unproved& failure) {
          points_[k] = {unbounded, false, failure.claim};
        }
      });
    } catch (const Unproved& failure) {
      for (State& point : points_) {
        if (point.missing > 0) point = {unbounded, false, failure.claim};
      }
    }
    return points_.empty() ? 0 : std::ranges::max(points_, {}, &State::missing).missing;
  }

  void absorb(std::size_t point, const PointBalls& balls) {
    points_[point] = {0, balls.beyond};
    for (std::size_t k = 0; k < outputs_.size(); ++k) {
      Result& kept = report_.results[point * outputs_.size() + k];
      Result found = proved_result(balls.results[k], outputs_[k], wanted_);
      if (found.digits >= kept.digits) kept = std::move(found);
      if (kept.digits >= wanted_) continue;
      const Reading reading = reading_of(balls.results[k]);
      const bool has_size =
          balls.results[k].is_nonzero() || (outputs_[k].counts_places && reading.error < Magnitude{0});
      const double missing =
          has_size ? std::max(1.0, (reading.error - allowed_error(reading, outputs_[k], wanted_)).count)
                   : unbounded;
      points_[point].missing = std::max(points_[point].missing, missing);
    }
  }

  Report finished() {
    for (Result& result : report_.results) {
      if (!settings_.prove) result.enclosure.reset();
    }
    return std::move(report_);
  }

  std::vector<Output> outputs_;
  const Settings& settings_;
  int wanted_;
  std::vector<State> points_;
  Report report_;
  double last_missing_ = unbounded;
};

/// Makes the map of a job's domain, at one precision after another.
class BallMaps {
 public:
  BallMaps(const Job& job, const Settings& settings)
      : job_(job), settings_(settings), places_(places_of(job)) {
    if (!has_straight_sides(job.region())) return;
    source_.emplace(job.region(), job.domain->sense());
    try {
      needs_guess_ = !is_wedge_or_segment(source_->polygon());
    } catch (const Unproved&) {
      needs_guess_ = true;
    }
  }

  [[nodiscard]] const Places& places() const { return places_; }
  [[nodiscard]] bool needs_guess() const { return needs_guess_; }

  /// The digits that the shape of the domain is known to cancel.
  [[nodiscard]] int cancelled_digits() const {
    if (!needs_guess_) return 0;
    const Boundary<double>& boundary = job_.region().index().boundary();
    double shortest = unbounded;
    for (const Side<double>& side : boundary.sides) shortest = std::min(shortest, abs(side.tangent(0)));
    const double crowding = std::log10(job_.region().index().perimeter() / shortest);
    // The series of many vertices have large terms.
    const double by_vertices = 1.2 * std::sqrt(static_cast<double>(boundary.sides.size()));
    return static_cast<int>(2 * crowding + 2 * flatness() + by_vertices);
  }

  /// It lasts until the next call.
  const BallMap& map(int extra, bool after_failure) {
    check_places();
    if (source_ && settings_.prove && !is_simple_) {
      const PrecisionScope scope(2 * extra);
      prove_simple(source_->polygon());
      is_simple_ = true;
    }
    map_ = !source_       ? closed_form()
           : needs_guess_ ? solved(extra, after_failure)
                          : wedge_or_segment_map(*source_);
    return *map_;
  }

 private:
  /// The digits that cancel where all sides are nearly parallel.
  [[nodiscard]] double flatness() const {
    const Polygon& polygon = source_->polygon();
    if (polygon.vertices.back().is_infinite()) return 0;
    const double sine = std::abs(std::sin(pi<double>() * polygon.rough_exponents.back()));
    return -std::log10(std::max(sine, limits::least_gap));
  }

  /// The nearest point of the boundary is known in balls only on a straight side or a circle.
  void check_places() const {
    const ExactBoundary& exact = job_.region().exact();
    if (source_ ? !exact.unbounded : std::holds_alternative<family::UnitDisk>(exact.family)) return;
    for (const std::vector<Place>* list : {&places_.marks, &places_.sites}) {
      require(std::ranges::none_of(*list, &Place::moved),
              "a point which was moved onto the boundary is the nearest one; give it exactly");
    }
  }

  [[nodiscard]] std::unique_ptr<BallMap> closed_form() const {
    const Family& family = job_.region().exact().family;
    if (const auto* disk = std::get_if<family::SlitDisk>(&family)) return slit_disk_map(*disk);
    const auto* ellipse = std::get_if<family::Ellipse>(&family);
    return ellipse_map(ellipse != nullptr ? *ellipse : family::Ellipse{1, 1}, job_.domain->is_exterior());
  }

  /// A failure may be the fault of the guess.
  std::unique_ptr<BallMap> solved(int extra, bool after_failure) {
    const int digits = guess_digits_ == 0 ? first_guess_digits + static_cast<int>(flatness())
                                          : std::min(2 * guess_digits_, most_guess_digits);
    if (guess_digits_ == 0 || (after_failure && digits > guess_digits_)) {
      guess_digits_ = digits;
      guess_ = first_guess(job_, *source_, settings_, digits, places_);
    }
    require(guess_.has_value(),
            "the prevertices exist, as the integral equation gives no first guess of them");
    // Digits that are added because a ball was too wide must all go to the zeros, and most of the others too.
    if (last_extra_ == 0) lost_ = extra - retry_margin_digits;
    if (last_extra_ > 0 && after_failure) lost_ += (extra - last_extra_) / blind_growth;
    last_extra_ = extra;
    return polygon_map(*source_, *guess_, lost_);
  }

  const Job& job_;
  const Settings& settings_;
  Places places_;
  std::optional<RegionPolygon> source_;
  bool needs_guess_ = false;
  bool is_simple_ = false;
  int guess_digits_ = 0;
  int last_extra_ = 0;
  int lost_ = 0;  ///< the digits that the equations are taken to cancel
  std::optional<HalfPlane> guess_;
  std::unique_ptr<BallMap> map_;
};

}  // namespace

Report search_in_balls(const Quantity& quantity, const Job& job, const Settings& settings) {
  BallMaps maps(job, settings);
  BallSearch search(job.outputs, job.size(), settings);
  Report report = search.run(
      [&](int extra, bool after_failure) {
        if (settings.prove) check_boundary_points(quantity, job.region());
        return job.size() == 0 ? BallFormula{}
                               : ball_formula(quantity, job, maps.places(), maps.map(extra, after_failure),
                                              settings.prove);
      },
      usual_extra_digits + maps.cancelled_digits(),
      maps.needs_guess() ? most_extra_for_polygon : most_extra_for_closed_form);
  report.engine = has_straight_sides(job.region()) ? "sc" : "closed-form";
  report.notes = job.notes;
  account_for_points(job, search.beyond(), report);
  return report;
}

Report prove_special(const Special& special, const Settings& settings) {
  BallFormula formula = [&](std::size_t /*point*/) { return PointBalls{{enclose_special(special)}}; };
  return BallSearch({{to_string(special.function)}}, 1, settings)
      .run([&](int /*extra*/, bool /*after_failure*/) { return formula; }, usual_extra_digits,
           most_extra_for_polygon);
}

}  // namespace confinv::detail
