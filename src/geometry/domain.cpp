#include "geometry/notes.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/errors.hpp>
#include "expression/access.hpp"
#include "expression/expression.hpp"
#include "geometry/region.hpp"

#include <fmt/format.h>

namespace confinv {

Domain::Domain(std::shared_ptr<const detail::Region> region) : region_(std::move(region)) {
  const std::vector<std::string>& notes = region_->exact().notes;
  if (!notes.empty()) notes_ = std::make_shared<const std::vector<std::string>>(notes);
}

Domain Domain::polygon(const std::vector<Number>& vertices) {
  detail::ExactBoundary exact{.text = "polygon:", .family = detail::family::Polygon{}};
  for (const Number& vertex : vertices) {
    if (vertex.is_infinite()) {
      throw ParseError(fmt::format("vertex {} is not finite: describe the domain as polygon:, with inf(A,B)",
                                   exact.vertices.size() + 1));
    }
    exact.text += (exact.vertices.empty() ? "" : ",") + vertex.text();
    exact.add(vertex);
  }
  return Domain(
      detail::in_standard_state([&] { return std::make_shared<detail::Region>(std::move(exact)); }));
}

const std::string& Domain::text() const { return region_->exact().text; }

std::size_t Domain::sides() const { return region_->exact().one_side ? 1 : region_->exact().vertices.size(); }

Number Domain::vertex(std::size_t k) const {
  if (std::holds_alternative<detail::family::SlitDisk>(region_->exact().family))
    throw InputError("a slit disk has no numbered vertices: give points of its circle");
  if (k < 1 || k > sides())
    throw InputError(fmt::format("there is no vertex {}: they run from 1 to {}", k, sides()));
  const detail::ExactBoundary& exact = region_->exact();
  Number vertex = (exact.given_vertices.empty() ? exact.vertices : exact.given_vertices)[k - 1];
  auto tagged = std::make_shared<detail::Expression>(detail::Access::expression(vertex));
  tagged->vertex = k;
  detail::Access::shared_expression(vertex) = tagged;
  return vertex;
}

const std::vector<std::string>& Domain::notes() const {
  static const std::vector<std::string> no_notes;
  return notes_ ? *notes_ : no_notes;
}

namespace detail {

const Family& family_of(const Domain& domain) { return Access::region(domain)->exact().family; }

Domain with_notes(const Domain& domain, std::vector<std::string> notes) {
  Domain noted = domain;
  notes.insert(notes.begin(), domain.notes().begin(), domain.notes().end());
  Access::notes(noted) = std::make_shared<const std::vector<std::string>>(std::move(notes));
  return noted;
}

}  // namespace detail
}  // namespace confinv
