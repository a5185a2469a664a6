#pragma once

#include "cases/question.hpp"
#include "formats/requests/arguments.hpp"

#include <filesystem>

namespace confinv::verify {

/// Reads each case of this file as the command line that it stands for. Its "args" take the place of the
/// options of the same name in `given`.
QuestionReader question_reader(const std::filesystem::path& case_file, const requests::Arguments& given);

}  // namespace confinv::verify
