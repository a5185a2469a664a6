#include "accuracy/engines.hpp"

#include "accuracy/tuning.hpp"
#include "expression/access.hpp"
#include "geometry/region.hpp"
#include "invariants/job.hpp"
#include "sc/polygon.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

/// Seconds for each vertex, fitted to distances in random polygons of 4 to 120 vertices, at 16 to 100 digits
/// and with up to 100 points. Only their ratios matter. In double the integral equation is always cheaper.
namespace cost {
/// One solve at `solve_digits`, and the power of the digits with which it grows.
constexpr double solve = 9e-4;
constexpr double solve_digits = 16;
constexpr double solve_power = 3.5;
/// Graded corners take this many times as long as those that are cut off.
constexpr double graded = 10;
constexpr double points_to_a_solve = 1'000;
/// The first guess, and the series for one side and for one point, which grow with the digits alike.
constexpr double guess = 2e-3;
constexpr double side = 2e-4;
constexpr double point = 3e-4;
constexpr double series_digits = 100;
constexpr double series_power = 2;
}  // namespace cost

/// The first setting that only the integral equation has, or nothing.
std::string_view setting_of_bie(const Request& request, bool pinned) {
  const Settings& settings = request.settings;
  const auto* modulus = std::get_if<Modulus>(&request.quantity);
  if (settings.nodes) return "a number of nodes";
  if (pinned) return "a pinned precision";
  if (settings.solver != Solver::automatic) return "a solver";
  if (settings.centre) return "a centre";
  if (settings.route) return "a route";
  if (modulus != nullptr && modulus->method == ModulusMethod::iteration) return "the iteration";
  return settings.engine == Engine::bie ? "the engine bie" : "";
}

const Domain* domain_of(const Quantity& quantity) {
  return std::visit(
      []<class Kind>(const Kind& kind) -> const Domain* {
        if constexpr (std::same_as<Kind, Special>) {
          return nullptr;
        } else {
          return &kind.domain;
        }
      },
      quantity);
}

}  // namespace

bool has_straight_sides(const Domain& domain) { return has_straight_sides(*Access::region(domain)); }

bool can_be_proved(const Domain& domain) {
  const Family& family = family_of(domain);
  return has_straight_sides(domain) || std::holds_alternative<family::UnitDisk>(family) ||
         std::holds_alternative<family::Ellipse>(family) || std::holds_alternative<family::SlitDisk>(family);
}

Engine engine_required(const Request& request, bool pinned) {
  const Settings& settings = request.settings;
  const Domain* domain = domain_of(request.quantity);
  // A special function has no engine, and no setting but the precision means anything to it.
  if (domain == nullptr) {
    if (settings.prove && pinned)
      throw InputError("a proof chooses its own precision, so none may be pinned");
    return settings.prove ? Engine::sc : Engine::bie;
  }
  const std::string_view of_bie = setting_of_bie(request, pinned);
  const bool too_many = Access::region(*domain)->size() > limits::sc_vertices;
  if (!settings.prove && settings.engine != Engine::sc)
    return of_bie.empty() && has_straight_sides(*domain) && !too_many ? Engine::automatic : Engine::bie;

  const std::string_view asked = settings.prove ? "a proof" : "the engine sc";
  if (!of_bie.empty())
    throw InputError(
        fmt::format("{} cannot go with {}, which belongs to the integral equation", asked, of_bie));
  if (settings.engine == Engine::sc && !has_straight_sides(*domain))
    throw InputError("the engine sc needs a domain whose sides are all straight");
  if (!can_be_proved(*domain)) {
    throw InputError(
        "no proof is offered for this kind of domain, but only for straight sides, the disk, an ellipse and "
        "a slit disk");
  }
  if (too_many) {
    throw LimitError(fmt::format("{} vertices are past the limit of {} for {}",
                                 Access::region(*domain)->size(), limits::sc_vertices, asked));
  }
  return Engine::sc;
}

bool is_sc_cheaper(const Job& job, int digits) {
  if (digits < search_tuning::double_wanted_below) return false;
  const auto vertices = static_cast<double>(job.region().size());
  const auto points = static_cast<double>(job.size());
  const bool is_graded = job.domain->is_mapped() || !job.images.empty();
  const double by_bie = (is_graded ? cost::graded : 1) * cost::solve *
                        std::pow(digits / cost::solve_digits, cost::solve_power) *
                        (1 + points / cost::points_to_a_solve);
  const double by_sc = cost::guess + (cost::side * vertices + cost::point * points) *
                                         std::pow(1 + digits / cost::series_digits, cost::series_power);
  return by_sc < by_bie;
}

}  // namespace confinv::detail
