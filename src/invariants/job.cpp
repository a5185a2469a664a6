#include "invariants/job.hpp"

#include "expression/access.hpp"

namespace confinv::detail {

Job Job::part(std::span<const std::size_t> chosen) const {
  Job result{domain,      invariant,   outputs, marks,     clockwise,   {},           {},
             {},          {},          centre,  crowding,  {},          selection,    cancels,
             may_diverge, other_sides, strips,  may_crowd, is_a_length, strip_length, arcs};
  for (const std::size_t k : chosen) {
    result.traits.push_back(traits[k]);
    if (!sites.empty()) result.sites.push_back(sites[k]);
    if (!images.empty()) result.images.push_back(images[k]);
  }
  return result;
}

MapProblem Job::problem() const {
  // An inverse map may ask for any point, however near a corner.
  MapProblem result{domain, centre, std::vector<double>(domain->size(), images.empty() ? unbounded : 0)};
  for (const std::vector<Site>* list : {&marks, &sites}) {
    for (const Site& site : *list) {
      double& nearest = result.nearest_query[site.point.anchor];
      if (site.where != Where::vertex && !site.infinite)
        nearest = std::min(nearest, extent(site.point.offset));
      if (site.where == Where::vertex) result.wanted_vertices.push_back(site.point.anchor);
    }
  }
  std::ranges::sort(result.wanted_vertices);
  return result;
}

std::vector<SitePair> diagonals(const Job& job) {
  return {{job.marks.data(), &job.marks[2]}, {&job.marks[1], &job.marks[3]}};
}

std::shared_ptr<const OpenedDomain> opened(const Domain& domain, bool exterior, const Settings& settings) {
  // The paper's mesh is laid on the domain as it is, and the paper's β lies across the boundary, where no map
  // reaches.
  const bool as_given = settings.nodes || (settings.centre && exterior);
  return std::make_shared<OpenedDomain>(Access::region(domain), exterior,
                                        as_given ? GapsToOpen::closed : GapsToOpen::narrow);
}

}  // namespace confinv::detail
