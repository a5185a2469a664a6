#include "invariants/job.hpp"
#include "expression/access.hpp"

namespace confinv::detail {
namespace {

bool is_inverse(const Job& job) { return !job.images.empty(); }

}  // namespace

Job Job::part(std::span<const std::size_t> chosen) const {
  Job result{region, task, outputs, exterior, marks,    clockwise, {},       {},
             {},     {},   centre,  centred,  crowding, {},        selection};
  for (const std::size_t k : chosen) {
    result.traits.push_back(traits[k]);
    if (!sites.empty()) result.sites.push_back(sites[k]);
    if (!images.empty()) result.images.push_back(images[k]);
  }
  return result;
}

MeshDomain Job::domain(double digits) const {
  // An inverse map may ask for any point, however near a corner.
  MeshDomain result{region.get(), exterior, centre.point,
                    corners_of(*region, exterior, static_cast<int>(1.1 * digits) + 10),
                    std::vector<double>(region->size(), is_inverse(*this) ? 0 : unbounded)};
  for (const std::vector<Site>* list : {&marks, &sites}) {
    for (const Site& site : *list) {
      double& nearest = result.nearest_query[site.point.anchor];
      if (site.where != Where::vertex) nearest = std::min(nearest, extent(site.point.offset));
    }
  }
  return result;
}

double Job::magnification(const MeshDomain& domain) const {
  double exponent = 0;
  for (const std::vector<Site>* list : {&marks, &sites}) {
    for (const Site& site : *list) {
      if (site.where == Where::vertex)
        exponent = std::max(exponent, domain.corners[site.point.anchor].exponent);
    }
  }
  return std::log10(std::max(1.0, exponent));
}

Job rectangle_job(const Mpfr& r) {
  const std::string height = r.str() + "i";
  Job job{Access::region(Domain::polygon({0, 1, "1+" + height, height})), ModulusTask{}};
  for (std::uint32_t k = 0; k < 4; ++k) job.marks.push_back(site_at_vertex(k));
  const Point middle = job.region->index().boundary().vertices[2] / 2;
  job.centre = {{0, middle}, {}, std::min(middle.re, middle.im)};
  return job;
}

}  // namespace confinv::detail
