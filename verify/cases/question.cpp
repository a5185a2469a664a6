#include "cases/question.hpp"

#include <algorithm>

namespace confinv::verify {

const Result& answer_in(const std::vector<Result>& results, const Question& question) {
  return results.at(std::ranges::find(results, question.result, &Result::name) - results.begin());
}

}  // namespace confinv::verify
