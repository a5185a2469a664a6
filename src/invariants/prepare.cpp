// From each kind of request to its job.

#include "geometry/mirror.hpp"
#include "invariants/placing.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>
#include "expression/access.hpp"

#include <fmt/format.h>

#include <numeric>

namespace confinv::detail {
namespace {

void check_count(std::size_t points, std::size_t results_each) {
  if (points == 0) throw InputError("the list of points is empty");
  if (points > limits::results / results_each) {
    throw LimitError(
        fmt::format("{} results are past the limit of {}", points * results_each, limits::results));
  }
}

/// Locates the points, keeps those that pass as the job's sites, and returns them.
template <std::predicate<const Site&, const Number&> Passes>
std::vector<Number> select_sites(Job& job, const std::vector<Number>& points, const Passes& passes) {
  std::vector<Site> sites(points.size());
  parallel_each(points.size(), 64, [&](std::size_t k) { sites[k] = locate(*job.region, points[k]); });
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

void set_inside_sites(Job& job, const std::vector<Number>& points, bool skip_outside = false) {
  check_count(points.size(), job.outputs.size());
  if (skip_outside) {
    select_sites(job, points, [](const Site& site, const Number&) { return site.where == Where::inside; });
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

void set_exterior(Job& job) {
  if (job.region->exact().slit) throw InputError("a slit disk has no exterior of its own: use disk");
  job.exterior = true;
}

MarkedArc mark_side(Job& job, std::size_t given) {
  const std::optional<std::uint32_t> side = job.region->side_from(given);
  if (!side) return {MarkedArc::Extent::nothing};
  if (job.region->size() == 1) return {MarkedArc::Extent::all};
  const std::uint32_t next = job.region->index().boundary().vertex_at(*side, 1);
  const bool forward = job.region->index().sense() > 0;
  job.marks.push_back(site_at_vertex(forward ? *side : next));
  job.marks.push_back(site_at_vertex(forward ? next : *side));
  return {MarkedArc::Extent::part, job.marks.size() - 2, job.marks.size() - 1};
}

Job distances_from(const Domain& domain, const Number& from) {
  Job job{Access::region(domain), HyperbolicTask{}, {{"hyperbolic"}}};
  job.marks.push_back(inside_site(job, from, "the point"));
  return job;
}

/// Refuses the derivative at point k, or leaves it out if the job skips what it cannot give.
void deny_derivative(Job& job, std::size_t k, const Number& point, std::string_view place) {
  if (!job.selection)
    throw GeometryError(
        fmt::format("there is no derivative to give at {}, {}", in_quotes(point.text()), place));
  job.traits[k].derivative = Trait::Derivative::absent;
}

/// The map grows as r^λ at a corner, and its inverse as r^(1/λ).
void note_corner(Job& job, std::size_t k, const Number& point, const Corner& corner, bool inverse) {
  if (corner.is_flat()) {
    if (inverse) return;
    if (corner.main > -unbounded && corner.damping > 0)
      return deny_derivative(job, k, point, "a corner very near 180 degrees");
    if (corner.is_singular()) job.traits[k].derivative = Trait::Derivative::rough;
  } else if ((corner.exponent > 1) != inverse) {
    job.traits[k].derivative = Trait::Derivative::zero;
  } else if (inverse) {
    // A released caller gets the preimage with a shortfall here, so this must not throw.
    job.traits[k].derivative = Trait::Derivative::absent;
  } else {
    deny_derivative(job, k, point, "a re-entrant corner, where it is infinite");
  }
}

/// Refuses a derivative that does not exist, and notes those that need care.
void note_derivatives(Job& job, const std::vector<Number>& points) {
  std::vector<Corner> corners;
  const auto& slit = job.region->exact().slit;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (job.marks.size() == 4 && job.traits[k].mark >= 0) {
      deny_derivative(job, k, points[k], "a corner of the quadrilateral");
    } else if (slit && same(points[k], slit->tip)) {
      deny_derivative(job, k, points[k], "the tip of the slit");
    } else if (job.sites[k].where == Where::vertex) {
      if (corners.empty()) corners = corners_of(*job.region, job.exterior, 130);
      note_corner(job, k, points[k], corners[job.sites[k].point.anchor], false);
    }
  }
}

/// The same for the inverse of the map onto the unit circle that is normalised at `at`, or else at infinity.
/// No computed image can show that a point is exactly that of a corner. Symmetry can: the map takes an axis
/// of the domain to the parallel diameter.
void note_inverse_derivatives(Job& job, const Number* at) {
  std::vector<Corner> corners;
  const auto& slit = job.region->exact().slit;
  for (std::size_t k = 0; k < job.size(); ++k) {
    const Number& image = job.images[k];
    if (std::abs(std::abs(image.to_complex()) - 1) > double_resolution ||
        !same("abs(" + image.text() + ")", 1))
      continue;
    if (slit) {
      if (same(image, -slit->sign) && same("im(" + at->text() + ")", 0))
        job.traits[k].derivative = Trait::Derivative::zero;
    } else if (const auto vertex = vertex_on_mirror(*job.region, image, at)) {
      if (corners.empty()) corners = corners_of(*job.region, job.exterior, 130);
      note_corner(job, k, image, corners[*vertex], true);
    }
  }
}

void set_images(Job& job, const Map& map) {
  job.images = map.points;
  job.traits.resize(map.points.size());
  if (map.skip_outside) {
    // Which of them lie in the image is known only once it has been computed.
    Selection all{map.points, std::vector<std::size_t>(job.size())};
    std::iota(all.kept.begin(), all.kept.end(), 0);
    job.selection = std::make_shared<Selection>(std::move(all));
  }
  for (const Number& image : job.images) {
    if (!(std::abs(image.to_complex()) <= farthest)) {
      throw LimitError(fmt::format("{} is past the limit of {} on a point of the image",
                                   in_quotes(image.text()), farthest));
    }
  }
  for (std::size_t k = 0; k < job.size() && !job.marks.empty(); ++k) {
    if (same(job.images[k], 0)) job.traits[k].mark = 0;
    if (job.marks.size() == 4 && same(job.images[k], 1)) job.traits[k].mark = 1;
    if (job.marks.size() == 4 && job.traits[k].mark >= 0 && map.derivative)
      deny_derivative(job, k, job.images[k], "a corner of the rectangle");
  }
  if (map.derivative && job.marks.size() < 4 &&
      std::get<MapTask>(job.task).normalisation == Normalisation::unit_radius) {
    const auto* disk = std::get_if<OntoDisk>(&map.onto);
    note_inverse_derivatives(job, disk != nullptr ? &disk->at : nullptr);
  }
}

void set_map_points(Job& job, const Map& map) {
  check_count(map.points.size(), job.outputs.size());
  if (map.inverse) return set_images(job, map);
  const std::vector<Number> points =
      select_sites(job, map.points, [&](const Site& site, const Number& point) {
        return !map.skip_outside || !(is_beyond(job, site) || is_on_both_banks(job, site, point));
      });
  if (!map.skip_outside) job.selection.reset();
  for (std::size_t k = 0; k < job.size(); ++k) job.sites[k] = closure_site(job, job.sites[k], points[k]);
  note_marks(job);
  if (map.derivative) note_derivatives(job, points);
}

}  // namespace

Job prepare(const Radius& radius, const Settings& settings) {
  Job job{Access::region(radius.domain), RadiusTask{}, {{"radius"}, {"reduced-modulus", true}}};
  if (radius.at) {
    set_inside_sites(job, {*radius.at});
  } else {
    set_exterior(job);
  }
  place_centre(job, settings, radius.at ? job.sites.data() : nullptr);
  return job;
}

Job prepare(const Hyperbolic& hyperbolic, const Settings& settings) {
  Job job = distances_from(hyperbolic.domain, hyperbolic.from);
  set_inside_sites(job, hyperbolic.to, hyperbolic.skip_outside);
  note_marks(job);
  place_centre(job, settings);
  return job;
}

Job prepare_distances(const Domain& domain, const Number& from, std::span<const std::complex<double>> to,
                      const Settings& settings) {
  check_count(to.size(), 1);
  Job job = distances_from(domain, from);
  job.order = neighbourly_order(to);
  std::vector<std::complex<double>> sorted(to.size());
  parallel_each(to.size(), grain<double>, [&](std::size_t k) { sorted[k] = to[job.order[k]]; });
  job.sites = locate(*job.region, sorted, job.marks[0]);
  job.traits.resize(to.size());
  const auto stray =
      std::ranges::find_if(job.sites, [](const Site& site) { return site.where != Where::inside; });
  if (stray != job.sites.end()) {
    const std::size_t k = job.order[stray - job.sites.begin()];
    throw GeometryError(fmt::format("point {}, at {}{:+}i, lies {}", k + 1, to[k].real(), to[k].imag(),
                                    stray->on_boundary() ? "on the boundary" : "outside the domain"));
  }
  note_marks(job);
  place_centre(job, settings);
  return job;
}

Job prepare(const Harmonic& harmonic, const Settings& settings) {
  Job job{Access::region(harmonic.domain)};
  const std::size_t sides = harmonic.domain.sides();
  HarmonicTask task;
  if (harmonic.side && harmonic.arc) throw InputError("give a side or an arc, not both");
  if (harmonic.arc) {
    job.marks = {boundary_site(job, harmonic.arc->from, "the arc's end"),
                 boundary_site(job, harmonic.arc->to, "the arc's end")};
    if (same_site(job, job.marks[0], job.marks[1])) {
      throw GeometryError("the arc's two ends are the same point, " + in_quotes(harmonic.arc->to.text()));
    }
    task.arcs.push_back({MarkedArc::Extent::part, 0, 1});
  } else if (harmonic.side) {
    if (*harmonic.side < 1 || *harmonic.side > sides) {
      throw InputError(fmt::format("there is no side {}: they run from 1 to {}", *harmonic.side, sides));
    }
    task.arcs.push_back(mark_side(job, *harmonic.side - 1));
  } else {
    for (std::size_t k = 0; k < sides; ++k) task.arcs.push_back(mark_side(job, k));
  }
  job.outputs.assign(task.arcs.size(), {"harmonic"});
  job.task = std::move(task);
  set_inside_sites(job, harmonic.at, harmonic.skip_outside);
  place_centre(job, settings);
  return job;
}

Job prepare(const Modulus& modulus, const Settings& settings) {
  Job job{Access::region(modulus.domain), ModulusTask{modulus.method}, {{"modulus"}}};
  mark_corners(job, modulus.corners);
  place_centre(job, settings);
  return job;
}

Job prepare(const Map& map, const Settings& settings) {
  Job job{Access::region(map.domain), {}, {{"map", true, true}}};
  if (map.derivative) job.outputs.push_back({"derivative", false, true});
  MapTask task{Normalisation::unit_radius, map.inverse, map.derivative};
  if (const auto* disk = std::get_if<OntoDisk>(&map.onto)) {
    task.normalisation = disk->normalisation;
    job.marks.push_back(inside_site(job, disk->at, "the point"));
  } else if (const auto* exterior = std::get_if<OntoExterior>(&map.onto)) {
    task.normalisation = exterior->normalisation;
    set_exterior(job);
  } else {
    mark_corners(job, std::get<OntoRectangle>(map.onto).corners);
  }
  job.task = task;
  set_map_points(job, map);
  place_centre(job, settings, job.marks.size() == 1 ? job.marks.data() : nullptr);
  return job;
}

}  // namespace confinv::detail
