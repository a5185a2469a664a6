#pragma once

// Which engine takes a request.

#include <confinv/request.hpp>

namespace confinv::detail {

struct Job;

/// Whether the Schwarz–Christoffel engine takes the domain.
bool has_straight_sides(const Domain& domain);

/// Whether a proof is offered for the domain.
bool can_be_proved(const Domain& domain);

/// The engine that a request names or implies, or `automatic` if either may serve. A proof counts as `sc`,
/// since it runs in balls. `pinned` says that an arithmetic was given. Throws InputError if the request
/// contradicts itself.
Engine engine_required(const Request& request, bool pinned);

/// Whether the Schwarz–Christoffel engine is expected to take less time than the integral equation.
bool is_sc_cheaper(const Job& job, int digits);

}  // namespace confinv::detail
