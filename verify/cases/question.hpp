#pragma once

#include "cases/json.hpp"

#include <confinv/report.hpp>
#include <confinv/request.hpp>
#include <confinv/studies.hpp>

#include <functional>
#include <string>
#include <vector>

namespace confinv::verify {

using studies::Fault;

/// The one number that a case asks for.
struct Question {
  Request request{};
  std::string result{};  ///< its name among the request's results
};

/// Turns a case into its question, and throws Error for a bad one.
using QuestionReader = std::function<Question(const Json& entry)>;

/// Throws InputError unless the quantity is of one point and one side.
void check_one_value(const Quantity& quantity);

/// Throws InputError if the case asks for several values, or names a result that its request does not have.
Question question_of(const studies::Case& given);

/// The result that the question asks for.
const Result& answer_in(const std::vector<Result>& results, const Question& question);

inline bool is_pinned(const Settings& settings) { return settings.precision || settings.nodes; }

/// The digits that a request gets if it names none and pins nothing.
inline constexpr int default_digits = 12;

}  // namespace confinv::verify
