#pragma once

#include "premap/opening.hpp"

#include <confinv/detail/premap/opened_domain.hpp>

namespace confinv::detail {

/// The maps that open a domain, in order, and the Jordan curve that they make of its boundary.
struct OpeningChain {
  std::vector<std::shared_ptr<const Opening>> maps;
  std::shared_ptr<const BoundaryIndex> index;
};

/// Opens one gap after another, the narrowest first. Throws LimitError if a closed one cannot be opened.
OpeningChain open_domain(const std::shared_ptr<const Region>& region, int sense, GapsToOpen which);

}  // namespace confinv::detail
