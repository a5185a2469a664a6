#pragma once

#include "cases/json.hpp"

#include <confinv/report.hpp>
#include <confinv/request.hpp>

#include <functional>
#include <string>
#include <vector>

namespace confinv::verify {

/// The one number that a case asks for.
struct Question {
  Request request{};
  std::string result{};  ///< its name among the request's results
};

/// Turns a case into its question, and throws Error for a bad one. The command line supplies it, so that
/// a case is read by the same code as the command that it stands for.
using QuestionReader = std::function<Question(const Json& entry)>;

/// The result that the question asks for.
const Result& answer_in(const std::vector<Result>& results, const Question& question);

inline bool is_pinned(const Settings& settings) { return settings.precision || settings.nodes; }

/// The digits that a request gets if it names none and pins nothing.
inline constexpr int default_digits = 12;

/// What went wrong with a case, from the lightest to the gravest.
enum class Fault { none, shortfall, bad_input, mismatch };

}  // namespace confinv::verify
