#pragma once

#include "geometry/locate.hpp"
#include "invariants/job.hpp"

namespace confinv::detail {

/// A point of a slit is two points of the boundary, one on each bank. Only its tip is one.
bool is_on_both_banks(const Job& job, const Site& site, const Number& point);

/// Whether a site lies on the other side of the boundary than the one that the job is about.
bool is_beyond(const Job& job, const Site& site);

// Each places a user's point, or throws GeometryError with the point and its `role`, such as "the point".

Site inside_site(const Job& job, const Number& point, std::string_view role);

/// A point that is a few decimals off the boundary is moved onto it, with a note in the job.
Site boundary_site(Job& job, const Number& point, std::string_view role);

/// A point of the closed domain, or of the closed exterior, moved in the same way if it is just beyond.
Site closure_site(Job& job, const Site& located, const Number& point);

/// Throws unless there are some points, and their results are within the limit.
void check_count(std::size_t points, std::size_t results_each);

/// Locates the points, keeps those that pass as the job's sites, and returns them.
std::vector<Number> select_sites(Job& job, const std::vector<Number>& points,
                                 const std::function<bool(const Site&, const Number&)>& passes);

/// Makes the points the job's sites. Each must be in the domain, unless the others are to be skipped.
void set_inside_sites(Job& job, const std::vector<Number>& points, bool skip_outside = false);

/// Notes the sites that are marks.
void note_marks(Job& job);

/// Sets three or four marks, and their direction round the domain.
void mark_corners(Job& job, std::span<const Number> corners);

bool same_site(const Job& job, const Site& a, const Site& b);

/// The last step in making a job. It carries the marks and sites from the region's frame to the opened plane,
/// and sets the centre: the user's, else `own` if a mesh can be graded toward it, else one near all the
/// points.
void place_centre(Job& job, const Settings& settings, const Site* own = nullptr);

}  // namespace confinv::detail
