#include "cases/question.hpp"

#include "formats/files/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace confinv::verify {
namespace {

std::size_t values_in(const Quantity& quantity) {
  if (const auto* hyperbolic = std::get_if<Hyperbolic>(&quantity)) return hyperbolic->to.size();
  if (const auto* map = std::get_if<Map>(&quantity)) return map->points.size();
  const auto* harmonic = std::get_if<Harmonic>(&quantity);
  if (harmonic == nullptr) return 1;
  const bool one_set = harmonic->side || harmonic->arc || !harmonic->sides.empty();
  return harmonic->at.size() * (one_set ? 1 : harmonic->domain.sides());
}

/// The names of the results that each quantity has for one point.
struct ResultNames {
  using List = std::vector<std::string>;
  List operator()(const Special& special) const { return {to_string(special.function)}; }
  List operator()(const Radius& /*radius*/) const { return {"radius", "reduced-modulus"}; }
  List operator()(const Hyperbolic& /*hyperbolic*/) const { return {"hyperbolic"}; }
  List operator()(const Harmonic& /*harmonic*/) const { return {"harmonic"}; }
  List operator()(const Modulus& /*modulus*/) const { return {"modulus"}; }
  List operator()(const Map& map) const { return map.derivative ? List{"map", "derivative"} : List{"map"}; }
};

}  // namespace

void check_one_value(const Quantity& quantity) {
  if (const std::size_t count = values_in(quantity); count != 1) {
    throw InputError(
        fmt::format("the case asks for {} values, but holds one: give it one point and one side", count));
  }
}

Question question_of(const studies::Case& given) {
  check_one_value(given.request.quantity);
  const std::vector<std::string> names = std::visit(ResultNames{}, given.request.quantity);
  if (given.result.empty()) return {given.request, names.front()};
  if (std::ranges::count(names, given.result) == 0) {
    throw InputError(fmt::format("the request has no result {}: use {}", files::quote(given.result),
                                 fmt::join(names, " or ")));
  }
  return {given.request, given.result};
}

const Result& answer_in(const std::vector<Result>& results, const Question& question) {
  return results.at(std::ranges::find(results, question.result, &Result::name) - results.begin());
}

}  // namespace confinv::verify
