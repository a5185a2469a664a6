#pragma once

#include "cases/question.hpp"

#include <functional>
#include <optional>
#include <string>

// Which engines apply to a request, and one set against another.
namespace confinv::verify {

/// Stands for `compute`, so that a test can put a faulty engine in its place.
using Computer = std::function<Report(const Request&)>;

/// Whether the request names an engine, or has a setting that only the integral equation takes.
bool fixes_engine(const Request& request);

/// Whether the engine and the proof that the settings ask for are offered for this quantity.
bool is_offered(const Request& request);

/// The most digits that the request's engine may be asked for.
int digit_limit(const Request& request);

/// The numbers that a result with a value leaves possible.
Enclosure bounds_of(const Result& result);

/// The significant digits of the first value, down to the last place that both results have.
int shared_digits(const Result& first, const Result& second);

/// If both have a value and they differ by more than their errors, a sentence that says so.
std::optional<std::string> disagreement(const Result& first, std::string_view first_engine,
                                        const Result& second, std::string_view second_engine);

/// What a second engine says of a value.
struct CrossCheck {
  Report report{};
  int digits = 0;  ///< the significant digits that it confirms
  std::optional<std::string> disagreement{};
};

/// Computes again with the engine that did not write `first`: with the integral equation to at most
/// `check_digits`. Absent if the request fixes its engine, or if no other applies or gives a digit.
std::optional<CrossCheck> cross_check(const Question& question, const Report& first, int check_digits,
                                      const Computer& computer);

}  // namespace confinv::verify
