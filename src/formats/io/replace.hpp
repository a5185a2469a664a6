#pragma once

#include <filesystem>
#include <string_view>

namespace confinv::io {

/// Gives a regular file new content, or creates it, and returns when the disk has the content and the name.
/// The file keeps its owner, group, mode, extended attributes and other hard links. The path is absolute and
/// no symbolic link. Throws std::system_error, and the file is then as it was; or FileError, which names a
/// copy of the new content, if the disk failed half way.
void replace_file(const std::filesystem::path& path, std::string_view content);

}  // namespace confinv::io
