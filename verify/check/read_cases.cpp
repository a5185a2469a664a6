#include "cases/case_file.hpp"
#include "cases/case_request.hpp"
#include "check/recompute.hpp"
#include "formats/files/text.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/studies.hpp>

#include <fmt/format.h>

namespace confinv::studies {

std::vector<Case> read_cases(const std::filesystem::path& path) {
  return detail::in_standard_state([&] {
    const verify::CaseFile file = verify::read_case_file(path);
    const verify::QuestionReader read = verify::question_reader(path, {});
    std::vector<Case> cases;
    for (const verify::Json& entry : file.cases) {
      const std::string name = verify::case_name(entry, cases.size());
      try {
        verify::Question question = read(entry);
        cases.push_back({std::move(question.request), std::move(question.result), name});
        verify::read_answer(entry, cases.back());
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}, {}: {}", files::source_name(path), name, error.what()));
      }
    }
    return cases;
  });
}

}  // namespace confinv::studies
