#pragma once

// The library, less files.hpp, studies.hpp and the templates in special.hpp and generic.hpp, which need
// heavier headers.

#include <confinv/domain.hpp>
#include <confinv/errors.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>
#include <confinv/number.hpp>
#include <confinv/report.hpp>
#include <confinv/request.hpp>
#include <confinv/settings.hpp>
