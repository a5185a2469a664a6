#include "compare/engines.hpp"

#include "accuracy/engines.hpp"
#include "digits/agreement.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace confinv::verify {
namespace {

/// The Schwarz–Christoffel engine has a dense Jacobian. Past this many sides, a check by it would take far
/// longer than the integral equation took for the value.
constexpr std::size_t most_cross_checked_sides = 64;

/// Null for a special function.
const Domain* domain_in(const Quantity& quantity) {
  return std::visit(
      [](const auto& asked) -> const Domain* {
        if constexpr (requires { asked.domain; }) return &asked.domain;
        return nullptr;
      },
      quantity);
}

bool iterates(const Quantity& quantity) {
  const auto* modulus = std::get_if<Modulus>(&quantity);
  return modulus != nullptr && modulus->method == ModulusMethod::iteration;
}

std::optional<Engine> other_engine(const Request& request, const Report& first) {
  const Domain* domain = domain_in(request.quantity);
  if (domain == nullptr || fixes_engine(request)) return std::nullopt;
  if (first.engine != to_string(Engine::bie)) return Engine::bie;
  if (domain->sides() <= most_cross_checked_sides && detail::has_straight_sides(*domain)) return Engine::sc;
  return std::nullopt;
}

}  // namespace

bool fixes_engine(const Request& request) {
  const Settings& settings = request.settings;
  return settings.engine != Engine::automatic || is_pinned(settings) ||
         settings.solver != Solver::automatic || settings.centre || settings.route ||
         iterates(request.quantity);
}

bool is_offered(const Request& request) {
  const Domain* domain = domain_in(request.quantity);
  const bool by_sc = request.settings.engine == Engine::sc;
  if (domain == nullptr || (!by_sc && !request.settings.prove)) return true;
  if (iterates(request.quantity)) return false;
  return by_sc ? detail::has_straight_sides(*domain) : detail::can_be_proved(*domain);
}

int digit_limit(const Request& request) {
  const Domain* domain = domain_in(request.quantity);
  if (domain == nullptr) return limits::digits;
  const bool may_take_sc = request.settings.engine == Engine::sc ||
                           (!fixes_engine(request) && detail::has_straight_sides(*domain));
  return request.settings.prove || may_take_sc ? limits::proved_digits : limits::solver_digits;
}

Enclosure bounds_of(const Result& result) {
  return result.enclosure ? *result.enclosure : around(result.raw, result.error);
}

int shared_digits(const Result& first, const Result& second) {
  const Places places = places_of(first.value.value());
  return places.first ? places.digits_to(std::max(places.last, places_of(second.value.value()).last)) : 0;
}

std::optional<std::string> disagreement(const Result& first, std::string_view first_engine,
                                        const Result& second, std::string_view second_engine) {
  if (!first.value || !second.value || overlap(bounds_of(first), bounds_of(second))) return std::nullopt;
  return fmt::format(
      "the engines disagree beyond their errors: {} gives {} (error {}) but {} gives {} (error {})",
      first_engine, to_string(first.raw), first.error, second_engine, to_string(second.raw), second.error);
}

std::optional<CrossCheck> cross_check(const Question& question, const Report& first, int check_digits,
                                      const Computer& computer) {
  const Result& ours = answer_in(first.results, question);
  const std::optional<Engine> engine = other_engine(question.request, first);
  if (!engine || !ours.value) return std::nullopt;
  Request request = question.request;
  request.settings.engine = *engine;
  request.settings.prove = false;
  request.settings.digits =
      std::max(engine == Engine::bie ? std::min(ours.digits, check_digits) : ours.digits, 1);
  CrossCheck check;
  try {
    check.report = computer(request);
  } catch (const InputError&) {
    return std::nullopt;  // the first engine took the request, so this is a limit of the second
  }
  const Result& theirs = answer_in(check.report.results, question);
  if (!theirs.value || check.report.engine == first.engine) return std::nullopt;
  check.disagreement = disagreement(ours, first.engine, theirs, check.report.engine);
  if (!check.disagreement) check.digits = shared_digits(ours, theirs);
  return check;
}

}  // namespace confinv::verify
