#pragma once

#include <confinv/files.hpp>

#include <string_view>

namespace confinv::files {

/// The domain in decoded text of any format, which messages call `source`. Throws as `read_domain` does.
Domain parse_outline(std::string_view text, std::string_view source, const FileOptions& options = {});

}  // namespace confinv::files
