#pragma once

#include "cases/question.hpp"
#include "cli/command.hpp"

#include <filesystem>

// What `reference` and `verify` share.
namespace confinv::cli {

/// Reads each case of this file as the command line that it stands for. Its "args" take the place of the
/// options of the same name in `given`.
verify::QuestionReader question_reader(const std::filesystem::path& case_file, const Arguments& given);

Exit exit_for(verify::Fault fault);

}  // namespace confinv::cli
