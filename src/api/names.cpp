// The names of precisions, solvers, routes, engines and special functions.

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>
#include <confinv/request.hpp>
#include "expression/expression.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <span>

namespace confinv {
namespace {

// In the order of their enumerations.
constexpr std::array<std::string_view, 3> precisions{"double", "dd", "quad"};
constexpr std::array<std::string_view, 4> solvers{"auto", "fmm", "dense", "lu"};
constexpr std::array<std::string_view, 3> routes{"auto", "disk", "strip"};
constexpr std::array<std::string_view, 3> engines{"auto", "bie", "sc"};
constexpr std::array<std::string_view, 6> functions{"mu",           "mu-inverse", "ellipk",
                                                    "crowding-gap", "theta2",     "theta2-inverse"};

std::size_t index_in(std::span<const std::string_view> names, std::string_view name, std::string_view kind) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return found - names.begin();
  throw InputError(
      fmt::format("{} is no {}: use one of {}", detail::in_quotes(name), kind, fmt::join(names, ", ")));
}

}  // namespace

Precision::Precision(std::string_view name) : kind_(Kind::mpfr), digits_(0) {
  constexpr std::array digits{15, 31, 33};
  if (const auto* found = std::ranges::find(precisions, name); found != precisions.end()) {
    kind_ = static_cast<Kind>(found - precisions.begin());
    digits_ = digits[found - precisions.begin()];
    return;
  }
  const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), digits_);
  if (fault == std::errc::result_out_of_range || digits_ > limits::digits) {
    throw LimitError(fmt::format("the precision {} is past the limit of {} digits", detail::in_quotes(name),
                                 limits::digits));
  }
  if (fault != std::errc() || end != name.data() + name.size() || digits_ < limits::least_precision) {
    throw InputError(fmt::format("{} is no precision: use double, dd, quad, or a number of digits from {} up",
                                 detail::in_quotes(name), limits::least_precision));
  }
}

std::string Precision::name() const {
  return kind_ == Kind::mpfr ? std::to_string(digits_)
                             : std::string(precisions.at(static_cast<std::size_t>(kind_)));
}

Solver parse_solver(std::string_view name) { return static_cast<Solver>(index_in(solvers, name, "solver")); }

std::string to_string(Solver solver) { return std::string(solvers.at(static_cast<std::size_t>(solver))); }

Route parse_route(std::string_view name) { return static_cast<Route>(index_in(routes, name, "route")); }

std::string to_string(Route route) { return std::string(routes.at(static_cast<std::size_t>(route))); }

Engine parse_engine(std::string_view name) { return static_cast<Engine>(index_in(engines, name, "engine")); }

std::string to_string(Engine engine) { return std::string(engines.at(static_cast<std::size_t>(engine))); }

SpecialFunction parse_special_function(std::string_view name) {
  return static_cast<SpecialFunction>(index_in(functions, name, "special function"));
}

std::string to_string(SpecialFunction function) {
  return std::string(functions.at(static_cast<std::size_t>(function)));
}

}  // namespace confinv
