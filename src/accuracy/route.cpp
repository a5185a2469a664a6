#include "accuracy/route.hpp"

#include "accuracy/tuning.hpp"
#include "geometry/channels.hpp"
#include "geometry/locate.hpp"

#include <numeric>

namespace confinv::detail {
namespace {

/// The strip is taken where the disk would cancel more digits than this. It costs about three digits itself,
/// and a finer mesh far from the centre.
constexpr Digits bearable_crowding{5};
/// The formulas of a strip run in MPFR. For more points than this, the disk is cheaper as long as
/// double-double carries their digits and the crowding.
constexpr std::size_t many_points = 2'000;
constexpr Digits digits_on_disk{27};
/// A result that loses more than this on one strip is tried on another.
constexpr Digits bearable_loss{4};
/// Another strip has helped if it lowers the loss of the result that it was chosen for by this much. A point
/// next to the boundary loses digits on any strip, so the search ends after `most_vain_strips` that have not.
constexpr Digits worthwhile_saving{1};
constexpr int most_vain_strips = 3;
/// This bounds the time of one attempt. A later one takes up the results that are left.
constexpr int most_strips = 64;
/// So many marks, sites or results stand for all of them.
constexpr std::size_t sample_size = 12;

/// Indices below `count` that are evenly spread, with the first and the last.
std::vector<std::size_t> spread_below(std::size_t count) {
  std::vector<std::size_t> chosen(std::min(count, sample_size));
  for (std::size_t k = 1; k < chosen.size(); ++k) chosen[k] = k * (count - 1) / (chosen.size() - 1);
  return chosen;
}

/// Between a sample of the marks and sites, and the centre of the disk last.
Channels channels_of(const Job& job) {
  std::vector<const Site*> targets;
  for (const std::vector<Site>* list : {&job.marks, &job.sites}) {
    for (const std::size_t k : spread_below(list->size())) {
      const Site& site = (*list)[k];
      // A vertex that ends two arcs does not crowd against itself.
      const auto is_twin = [&](const Site* other) {
        return site.where == Where::vertex && other->where == Where::vertex &&
               site.point.anchor == other->point.anchor;
      };
      if (std::ranges::none_of(targets, is_twin)) targets.push_back(&site);
    }
  }
  static const Site infinity = site_at_infinity();
  targets.push_back(job.domain->is_bounded() ? &job.centre : &infinity);
  return {job.domain->index(), job.domain->sense(), targets};
}

class StripSearch {
 public:
  StripSearch(const Job& job, const StripAttempt& attempt)
      : job_(job), attempt_(attempt), each_(job.outputs.size()), pending_(job.size() * each_) {
    std::iota(pending_.begin(), pending_.end(), 0);
  }

  Outcome run() {
    best_ = attempt_(job_, next_strip()->ends);
    for (int count = 1, vain = 0; count < most_strips && vain < most_vain_strips; ++count) {
      std::erase_if(pending_, [&](std::size_t k) { return !(loss(k) > bearable_loss); });
      const std::optional<Choice> choice = next_strip();
      if (!choice) break;
      const Digits before = loss(choice->result);
      retry(choice->ends);
      if (!(loss(choice->result) < before - worthwhile_saving)) ++vain;
    }
    return std::move(best_);
  }

 private:
  struct Choice {
    std::size_t result;
    StripEnds ends;
  };

  [[nodiscard]] Digits loss(std::size_t result) const { return best_.readings[result].loss; }

  /// The likeliest of a result's strips that has not been tried.
  [[nodiscard]] std::optional<SitePair> untried(std::size_t result) const {
    for (const SitePair& pair : job_.strips(job_, result)) {
      if (std::ranges::count(tried_, pair) == 0) return pair;
    }
    return std::nullopt;
  }

  /// The longest strip that a sample of the pending results asks for.
  std::optional<Choice> next_strip() {
    if (!tried_.empty()) std::erase_if(pending_, [&](std::size_t k) { return !untried(k); });
    std::vector<const Site*> sites;
    const auto index_of = [&](const Site* site) -> std::size_t {
      if (std::ranges::count(sites, site) == 0) sites.push_back(site);
      return std::ranges::find(sites, site) - sites.begin();
    };
    std::vector<std::array<std::size_t, 3>> wishes;
    for (const std::size_t k : spread_below(pending_.size())) {
      const SitePair pair = *untried(pending_[k]);
      wishes.push_back({pending_[k], index_of(pair[0]), index_of(pair[1])});
    }
    if (wishes.empty()) return std::nullopt;
    const Channels channels(job_.domain->index(), job_.domain->sense(), sites);
    const auto [result, from, to] =
        std::ranges::max(wishes, {}, [&](const auto& wish) { return channels.way(wish[1], wish[2]); });
    tried_.push_back({sites[from], sites[to]});
    return Choice{result, channels.ends(from, to)};
  }

  /// Computes the points of the pending results again, and keeps what is better.
  void retry(const StripEnds& ends) {
    std::vector<std::size_t> points;
    for (const std::size_t k : pending_) {
      if (points.empty() || points.back() != k / each_) points.push_back(k / each_);
    }
    Outcome outcome = attempt_(job_.part(points), ends);
    best_.nodes = std::max(best_.nodes, outcome.nodes);
    for (const std::size_t k : outcome.moved) best_.moved.push_back(points[k]);
    for (std::size_t k = 0; k < outcome.readings.size(); ++k) {
      const std::size_t result = points[k / each_] * each_ + k % each_;
      const Reading& found = outcome.readings[k];
      Reading& kept = best_.readings[result];
      if (std::pair{found.error, static_cast<Digits>(found.loss)} >= std::pair{kept.error, loss(result)})
        continue;
      kept = found;
      if (!outcome.values.empty()) best_.values[result] = std::move(outcome.values[k]);
      best_.history = outcome.history;
      best_.converged = outcome.converged;
    }
  }

  const Job& job_;
  const StripAttempt& attempt_;
  std::size_t each_;
  std::vector<std::size_t> pending_;  ///< results, in rising order
  std::vector<SitePair> tried_;
  Outcome best_;
};

std::optional<double> strip_length_if_taken(const Job& job, const Settings& settings, bool pinned) {
  const bool is_study = pinned || settings.centre || job.other_sides > 0;
  const Route route = settings.route.value_or(is_study ? Route::disk : Route::automatic);
  if (route == Route::disk || (route == Route::automatic && !job.may_crowd) || job.size() == 0)
    return std::nullopt;
  const Channels channels = channels_of(job);
  // An inverse map may ask for any point between its marks.
  const Digits crowding{job.images.empty() ? channels.crowding()
                                           : channels.longest() / 2 / std::numbers::ln10};
  const Digits spare = digits_on_disk - Digits{1.0 * settings.digits.value_or(search_tuning::usual_digits)};
  const Digits bearable = job.size() > many_points ? std::max(bearable_crowding, spare) : bearable_crowding;
  if (route == Route::automatic && !(crowding > bearable)) return std::nullopt;
  return channels.longest();
}

}  // namespace

void settle_route(Job& job, const Settings& settings, bool pinned) {
  job.strip_length = strip_length_if_taken(job, settings, pinned);
  if (job.strip_length) job.crowding = 0;
}

Outcome over_strips(const Job& job, const StripAttempt& attempt) { return StripSearch(job, attempt).run(); }

}  // namespace confinv::detail
