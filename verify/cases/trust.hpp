#pragma once

#include "cases/json.hpp"

#include <confinv/studies.hpp>

#include <optional>

// The members of a case that say how far its value can be trusted. A file may be older than these members and
// have others of the same names, so what does not look like ours is passed over.
namespace confinv::verify {

using studies::Trust;

std::optional<Trust> trust_of(const Json& entry);

/// Absent unless the value is marked as proved, and "enclosure" is a pair of decimals, or two such pairs.
std::optional<Enclosure> enclosure_of(const Json& entry);

/// Sets "trust", and "agreed-digits" and "enclosure" if the value has them.
void set_trust(Json& entry, const studies::Reference& reference);

/// Removes what `set_trust` wrote, which must not outlive the value that it spoke of.
void erase_trust(Json& entry);

}  // namespace confinv::verify
