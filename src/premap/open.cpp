#include "premap/open.hpp"

#include "premap/branch_points.hpp"
#include "premap/gaps.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// Each map makes every side dearer to evaluate. It must save this many panels, and this many more for each
/// side.
constexpr double panels_a_map = 10;
constexpr double panels_a_side = 0.2;
/// A gap is not tried unless its narrowness is above this many times the price of a map in panels.
constexpr double narrowness_a_panel = 1.5;
/// A map that saves nothing may lead to one that does, but not after this many. Gaps that are narrower than
/// `hopeless_narrowness` are opened whatever they seem to save, since the count of panels is then too rough
/// to tell.
constexpr std::size_t opening_patience = 2;
constexpr double hopeless_narrowness = 1e4;

/// A vertex needs one map as a tip and one as a contact at most. With this many more, the maps are going
/// nowhere.
constexpr std::size_t spare_maps = 30;

/// Tips come first, as the root at a tip opens the whole of its notch.
std::optional<BranchPoints> points_for(const BoundaryIndex& index, int sense, const Gaps& gaps,
                                       double worthwhile) {
  return gaps.tip_narrowness > worthwhile ? points_for_tip(index, sense, gaps.tip)
                                          : points_for_neck(index, sense, gaps.neck);
}

/// Returns whether the boundary after the map can be meshed.
bool extend(OpeningChain& chain, const Region& region, int sense, const BranchPoints& points) {
  try {
    const auto opening = std::make_shared<Opening>(region, chain.maps.empty() ? nullptr : chain.maps.back(),
                                                   chain.index, sense, points);
    chain.index = opening->make_index();
    chain.maps.push_back(opening);
  } catch (const BoundaryDefect&) {
    return false;
  }
  return true;
}

}  // namespace

OpeningChain open_domain(const std::shared_ptr<const Region>& region, int sense, GapsToOpen which) {
  const double price = panels_a_map + panels_a_side * static_cast<double>(region->size());
  OpeningChain chain{{}, {region, &region->index()}};
  OpeningChain best = chain;
  double least_cost = unbounded;
  for (std::size_t failures = 0; failures <= opening_patience;) {
    const Gaps gaps = find_gaps(*chain.index, sense);
    const double cost = gaps.panels + price * static_cast<double>(chain.maps.size());
    if (cost < least_cost) {
      std::tie(best, least_cost, failures) = std::tuple{chain, cost, 0};
    } else if (cost < unbounded && gaps.narrowness() < hopeless_narrowness) {
      ++failures;
    }
    const bool closed = gaps.panels == unbounded;
    const bool dear = gaps.panels > price && gaps.narrowness() > narrowness_a_panel * price;
    if (!closed && !(dear && which == GapsToOpen::narrow)) break;
    if (chain.maps.size() == limits::openings) {
      if (least_cost < unbounded) break;
      throw LimitError(fmt::format("the domain has more slits than the limit of {}", limits::openings));
    }
    if (chain.maps.size() > spare_maps + 2 * region->size()) break;
    const auto points = points_for(*chain.index, sense, gaps, narrowness_a_panel * price);
    if (!points || !extend(chain, *region, sense, *points)) break;
  }
  if (least_cost == unbounded)
    throw LimitError("the boundary touches itself in detail too fine to be opened");
  return best;
}

}  // namespace confinv::detail
