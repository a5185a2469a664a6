#pragma once

#include <confinv/files.hpp>

namespace confinv::files {

/// The closed spline through the vertices of a file's outline, with corners at an airfoil's trailing edge.
/// Throws as `read_domain` does.
Domain read_spline(const std::filesystem::path& path, const FileOptions& options);

/// The open arc of this kind, "polygon:" or "spline:", through a file's list of points.
Domain read_open_arc(const std::filesystem::path& path, std::string_view kind);

}  // namespace confinv::files
