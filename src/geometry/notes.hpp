#pragma once

#include <confinv/domain.hpp>

namespace confinv::detail {

/// The same domain, with these notes after its own.
Domain with_notes(const Domain& domain, std::vector<std::string> notes);

}  // namespace confinv::detail
