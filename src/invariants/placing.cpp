#include "invariants/placing.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>
#include "expression/exact.hpp"
#include "geometry/centre.hpp"

#include <fmt/format.h>

namespace confinv::detail {
namespace {

[[noreturn]] void refuse(std::string_view role, const Number& point, std::string_view cause) {
  throw GeometryError(fmt::format("{} {} {}", role, in_quotes(point.text()), cause));
}

void refuse_two_banks(const Job& job, const Site& site, const Number& point, std::string_view role) {
  if (is_on_both_banks(job, site, point))
    refuse(role, point,
           job.region().exact().chart && !site.on_two_banks
               ? "lies on the slit, whose two banks it cannot tell apart"
               : "lies on two banks of the boundary: make it a vertex, and give it by its number");
}

[[noreturn]] void refuse_beyond(const Job& job, const Number& point, std::string_view role) {
  refuse(role, point,
         job.domain->is_exterior() ? "lies inside the boundary, and the domain is its outside"
                                   : "lies outside the domain");
}

/// Near enough to have been meant for the boundary, and not for the middle of a thin domain.
bool nearly_on_boundary(const Job& job, const Site& site) {
  // Three decimals are the fewest that anyone would type for a boundary point.
  constexpr double share_of_size = 1e-3;
  constexpr double share_of_width = 0.05;
  const BoundaryIndex& index = job.region().index();
  const double diameter = index.diameter();
  if (!job.region().exact().given_vertices.empty()) {
    // An inversion has shrunk all that lies far away, by the square of its distance from the image of
    // infinity.
    const double from_infinity = abs(index.place(site.point) - to_point(job.region().to_frame("inf")));
    if (!(site.clearance < share_of_size * square(from_infinity) / diameter)) return false;
  }
  if (site.clearance < double_resolution * diameter) return true;
  if (!(site.clearance < share_of_size * diameter)) return false;
  return index.topology().only_sense == -index.sense() ||
         site.clearance < share_of_width * choose_centre(index, {}).site.clearance;
}

Site moved(Job& job, const Site& site, const Number& point, std::string_view role) {
  constexpr std::size_t most_notes = 20;
  Site result = moved_to_boundary(job.region(), site);
  if (job.notes.size() < most_notes) {
    job.notes.push_back(fmt::format("{} {} is not exactly on the boundary, and was moved to the {} near {}",
                                    role, in_quotes(point.text()),
                                    result.where == Where::vertex ? "vertex" : "boundary point",
                                    job.region().describe(result.point)));
  } else if (job.notes.size() == most_notes) {
    job.notes.emplace_back("more points were moved onto the boundary in the same way");
  }
  return result;
}

}  // namespace

bool is_on_both_banks(const Job& job, const Site& site, const Number& point) {
  const auto& chart = job.region().exact().chart;
  return site.on_two_banks || (chart && chart->is_on_two_banks(site, point));
}

bool is_beyond(const Job& job, const Site& site) {
  return !site.on_boundary() && site.where != job.domain->where();
}

Site inside_site(const Job& job, const Number& point, std::string_view role) {
  Site site = locate(job.region(), point);
  if (site.on_boundary()) refuse(role, point, "lies on the boundary, and must be inside");
  if (is_beyond(job, site)) refuse_beyond(job, point, role);
  return site;
}

Site boundary_site(Job& job, const Number& point, std::string_view role) {
  Site site = locate(job.region(), point);
  if (!site.on_boundary()) {
    if (site.infinite) refuse(role, point, "is not on the boundary");
    if (!nearly_on_boundary(job, site)) {
      refuse(
          role, point,
          "is not on the boundary, which comes nearest at " + job.region().describe(site.exact->foot.point));
    }
    site = moved(job, site, point, role);
  }
  refuse_two_banks(job, site, point, role);
  return site;
}

Site closure_site(Job& job, const Site& located, const Number& point) {
  constexpr std::string_view role = "the point";
  const bool beyond = is_beyond(job, located);
  if (beyond && !nearly_on_boundary(job, located)) refuse_beyond(job, point, role);
  Site site = beyond ? moved(job, located, point, role) : located;
  refuse_two_banks(job, site, point, role);
  return site;
}

void check_count(std::size_t points, std::size_t results_each) {
  if (points == 0) throw InputError("the list of points is empty");
  if (points > limits::results / results_each) {
    throw LimitError(
        fmt::format("{} results are past the limit of {}", points * results_each, limits::results));
  }
}

std::vector<Number> select_sites(Job& job, const std::vector<Number>& points,
                                 const std::function<bool(const Site&, const Number&)>& passes) {
  std::vector<Site> sites(points.size());
  parallel_each(points.size(), 64, [&](std::size_t k) { sites[k] = locate(job.region(), points[k]); });
  Selection selection{points, {}};
  std::vector<Number> kept;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (!passes(sites[k], points[k])) continue;
    selection.kept.push_back(k);
    kept.push_back(points[k]);
    job.sites.push_back(sites[k]);
  }
  job.traits.resize(kept.size());
  job.selection = std::make_shared<Selection>(std::move(selection));
  return kept;
}

void set_inside_sites(Job& job, const std::vector<Number>& points, bool skip_outside) {
  check_count(points.size(), job.outputs.size());
  if (skip_outside) {
    select_sites(job, points,
                 [&](const Site& site, const Number&) { return site.where == job.domain->where(); });
    return;
  }
  job.sites.resize(points.size());
  job.traits.resize(points.size());
  parallel_each(points.size(), 64,
                [&](std::size_t k) { job.sites[k] = inside_site(job, points[k], "the point"); });
}

void note_marks(Job& job) {
  parallel_each(job.sites.size(), grain<double>, [&](std::size_t k) {
    for (std::size_t mark = 0; mark < job.marks.size(); ++mark) {
      if (same_site(job, job.sites[k], job.marks[mark])) job.traits[k].mark = static_cast<std::int8_t>(mark);
    }
  });
}

bool same_site(const Job& job, const Site& a, const Site& b) {
  if (a.where != b.where) return false;
  if (a.infinite || b.infinite) return a.infinite == b.infinite;
  if (a.where == Where::vertex) return a.point.anchor == b.point.anchor;
  if (!a.exact || !b.exact) return false;
  if (same(a.exact->number, b.exact->number)) return true;
  if (!a.exact->moved && !b.exact->moved) return false;
  const PrecisionScope scope(deciding_digits);
  const auto [side, s] = position(job.region(), a);
  const auto [other_side, other_s] = position(job.region(), b);
  return side == other_side && abs(s - other_s) < boundary_width;
}

void mark_corners(Job& job, std::span<const Number> corners) {
  const PrecisionScope scope(deciding_digits);
  std::vector<std::pair<std::uint32_t, Mpfr>> positions;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Site site = boundary_site(job, corners[k], "the marked point");
    for (std::size_t earlier = 0; earlier < k; ++earlier) {
      if (!same_site(job, site, job.marks[earlier])) continue;
      throw GeometryError(fmt::format("marked points {} and {} are the same point, {}", earlier + 1, k + 1,
                                      in_quotes(corners[k].text())));
    }
    job.marks.push_back(site);
    positions.push_back(position(job.region(), site));
  }
  const std::size_t count = corners.size();
  std::size_t rises = 0;
  for (std::size_t k = 0; k < count; ++k) rises += positions[k] < positions[(k + 1) % count] ? 1 : 0;
  if (rises != 1 && rises != count - 1) {
    throw GeometryError(fmt::format("the marked points {}, {}, {} and {} are not in order round the boundary",
                                    in_quotes(corners[0].text()), in_quotes(corners[1].text()),
                                    in_quotes(corners[2].text()), in_quotes(corners[3].text())));
  }
  job.clockwise = (rises > 1) != (job.domain->sense() > 0);
}

void place_centre(Job& job, const Settings& settings, const Site* own) {
  const OpenedDomain& domain = *job.domain;
  for (std::vector<Site>* list : {&job.marks, &job.sites}) {
    parallel_each(domain.is_mapped() ? list->size() : 0, 16,
                  [&](std::size_t k) { (*list)[k] = domain.carry((*list)[k]); });
  }
  if (settings.centre) {
    constexpr std::string_view role = "the centre";
    // The centre of a domain that is unbounded in its own plane lies across the boundary.
    if (!domain.is_bounded() && (domain.is_mapped() || !domain.is_exterior()))
      refuse(role, *settings.centre, "cannot be chosen for this domain: leave it open");
    const Site centre = locate(job.region(), *settings.centre);
    if (centre.on_boundary()) refuse(role, *settings.centre, "lies on the boundary, and must be inside");
    if (centre.where == Where::outside) refuse(role, *settings.centre, "lies outside the domain");
    job.centre = domain.carry(centre);
    if (!can_be_centre(domain.index(), job.centre))
      refuse(role, *settings.centre, "lies too near the boundary");
    if (own != nullptr && same_site(job, *own, job.centre)) job.centre = *own;
    return;
  }
  if (own != nullptr && domain.is_bounded() && can_be_centre(domain.index(), *own)) {
    job.centre = *own;
    return;
  }
  // A few of each kind, so that many points do not hide the marks.
  constexpr std::size_t few = 8;
  std::vector<Site> sample;
  for (const std::vector<Site>* list : {&job.marks, &job.sites}) {
    const std::size_t count = job.domain->is_bounded() ? std::min(few, list->size()) : 0;
    for (std::size_t k = 0; k < count; ++k) {
      const Site& site = (*list)[k * (list->size() - 1) / std::max<std::size_t>(count - 1, 1)];
      // A vertex that ends two arcs is one point, and does not crowd against itself.
      const auto is_twin = [&](const Site& other) {
        return site.where == Where::vertex && same_site(job, site, other);
      };
      if (std::ranges::none_of(sample, is_twin)) sample.push_back(site);
    }
  }
  const Centre centre = choose_centre(job.domain->index(), sample);
  job.centre = centre.site;
  job.crowding = centre.crowding;
}

}  // namespace confinv::detail
