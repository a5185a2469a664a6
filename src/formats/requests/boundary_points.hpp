#pragma once

#include "formats/requests/arguments.hpp"

#include <confinv/domain.hpp>

namespace confinv::requests {

/// Like `Arguments::points`, but an item of a list may also be "vertex(K)", for that vertex of the domain.
std::vector<Number> read_points_or_vertices(const Arguments& arguments, const std::string& name,
                                            const Domain& domain);

/// The same for a list that must have this length.
std::vector<Number> read_marked_points(const Arguments& arguments, const std::string& name,
                                       const Domain& domain, std::size_t count);

}  // namespace confinv::requests
