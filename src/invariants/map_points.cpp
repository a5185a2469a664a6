#include "invariants/map_points.hpp"

#include "expression/exact.hpp"
#include "geometry/corners.hpp"
#include "geometry/mirror.hpp"
#include "invariants/placing.hpp"

#include <confinv/errors.hpp>

#include <fmt/format.h>

#include <numeric>

namespace confinv::detail {
namespace {

/// Refuses the derivative at point k, or leaves it out if the job skips what it cannot give.
void deny_derivative(Job& job, std::size_t k, const Number& point, std::string_view place) {
  if (!job.selection)
    throw GeometryError(
        fmt::format("there is no derivative to give at {}, {}", in_quotes(point.text()), place));
  job.traits[k].derivative = Trait::Derivative::absent;
}

/// As the user sees them, before any is opened.
std::vector<Corner> given_corners(const Job& job) {
  return corners_of(job.region(), job.region().index(), job.domain->sense(), {-std::log10(boundary_width)});
}

/// Whether the image of a site is infinity.
bool goes_to_infinity(const Job& job, const Map& map, const Site& site) {
  if (job.marks.empty()) return site.infinite;
  return job.marks.size() == 3 &&
         (same_site(job, site, job.marks[2]) || (map.strip && same_site(job, site, job.marks[0])));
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
  const auto& chart = job.region().exact().chart;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (job.marks.size() == 4 && job.traits[k].mark >= 0) {
      deny_derivative(job, k, points[k], "a corner of the quadrilateral");
    } else if (chart && chart->is_singular(points[k])) {
      deny_derivative(job, k, points[k],
                      points[k].is_infinite() ? "a vertex at infinity" : "the tip of the slit");
    } else if (points[k].is_infinite()) {
      job.traits[k].derivative = Trait::Derivative::zero;
    } else if (job.sites[k].where == Where::vertex) {
      if (corners.empty()) corners = given_corners(job);
      note_corner(job, k, points[k], corners[job.sites[k].point.anchor], false);
    }
  }
}

/// The same for the inverse of the map onto the unit circle that is normalised at `at`, or else at infinity.
/// No computed image can show that a point is exactly that of a corner. Symmetry can: the map takes an axis
/// of the domain to the parallel diameter.
void note_inverse_derivatives(Job& job, const Number* at) {
  std::vector<Corner> corners;
  for (std::size_t k = 0; k < job.size(); ++k) {
    const Number& image = job.images[k];
    if (std::abs(std::abs(image.to_complex()) - 1) > double_resolution ||
        !same("abs(" + image.text() + ")", 1))
      continue;
    if (tip_on_mirror(job.region(), image, at)) {
      job.traits[k].derivative = Trait::Derivative::zero;
    } else if (const auto vertex = vertex_on_mirror(job.region(), image, at)) {
      if (corners.empty()) corners = given_corners(job);
      note_corner(job, k, image, corners[*vertex], true);
    }
  }
}

const Number& marked_point(const Map& map, std::size_t mark) {
  if (map.strip || map.half_plane) return (map.strip ? *map.strip : *map.half_plane)[mark];
  if (const auto* disk = std::get_if<OntoDisk>(&map.onto)) return disk->at;
  return std::get<OntoRectangle>(map.onto).corners[mark];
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
    if (same(job.images[k], 0)) job.traits[k].mark = map.strip ? 1 : 0;
    if (job.marks.size() > 2 && !map.strip && same(job.images[k], 1)) job.traits[k].mark = 1;
    if (job.marks.size() == 4 && job.traits[k].mark >= 0 && map.derivative)
      deny_derivative(job, k, job.images[k], "a corner of the rectangle");
  }
  for (std::size_t k = 0; k < job.size(); ++k) {
    if (job.traits[k].mark >= 0 && marked_point(map, job.traits[k].mark).is_infinite())
      throw GeometryError(
          fmt::format("the point {} is the image of infinity", in_quotes(job.images[k].text())));
  }
  if (map.derivative && job.marks.size() < 3 && normalisation_of(map) == Normalisation::unit_radius) {
    const auto* disk = std::get_if<OntoDisk>(&map.onto);
    // From a point outside, an axis may run through infinity before it meets the boundary.
    if (disk == nullptr || !map.exterior)
      note_inverse_derivatives(job, disk != nullptr ? &disk->at : nullptr);
  }
}

}  // namespace

void refuse_outside_image(const Number& point) {
  throw GeometryError("the point " + in_quotes(point.text()) + " lies outside the image of the map");
}

Normalisation normalisation_of(const Map& map) {
  if (const auto* disk = std::get_if<OntoDisk>(&map.onto)) return disk->normalisation;
  if (const auto* exterior = std::get_if<OntoExterior>(&map.onto)) return exterior->normalisation;
  return Normalisation::unit_radius;
}

void set_map_points(Job& job, const Map& map) {
  check_count(map.points.size(), job.outputs.size());
  if (map.inverse) return set_images(job, map);
  const std::vector<Number> points =
      select_sites(job, map.points, [&](const Site& site, const Number& point) {
        return !map.skip_outside || !(is_beyond(job, site) || is_on_both_banks(job, site, point) ||
                                      goes_to_infinity(job, map, site));
      });
  if (!map.skip_outside) job.selection.reset();
  for (std::size_t k = 0; k < job.size(); ++k) {
    job.sites[k] = closure_site(job, job.sites[k], points[k]);
    if (goes_to_infinity(job, map, job.sites[k]))
      throw GeometryError(
          fmt::format("the point {} goes to infinity under this map", in_quotes(points[k].text())));
  }
  note_marks(job);
  if (map.derivative) note_derivatives(job, points);
}

}  // namespace confinv::detail
