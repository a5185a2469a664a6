// Reads the list of a polygon: its vertices, and the shapes of the sides between them.

#include "expression/exact.hpp"
#include "formats/description/description.hpp"
#include "formats/description/items.hpp"
#include "geometry/formula_arc.hpp"
#include "geometry/formula_curve.hpp"
#include "premap/infinite_vertices.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

class PolygonReader {
 public:
  PolygonReader(std::string_view list, Closure closure, ExactBoundary& exact)
      : items_(items_of(list)), closure_(closure), exact_(exact) {}

  void read() {
    if (std::ranges::count_if(items_, [](std::string_view item) { return !item.ends_with(')'); }) >
        static_cast<std::ptrdiff_t>(limits::vertices + 1)) {
      too_many_vertices();
    }
    for (std::size_t k = 0; k < items_.size(); ++k) {
      if (is_shape(k)) {
        read_shape(k);
      } else if (name_of(k) == "inf") {
        read_infinity(k);
      } else if (items_[k] == "inf") {
        fail(k, "write a vertex at infinity as inf(A,B), with the directions A and B of its two rays");
      } else {
        exact_.add(number_in(items_[k], "polygon", k));
      }
    }
    for (const auto& [item, side] : formulas_) exact_.shapes[side] = formula_shape(item, side);
    if (!rays_.empty()) return bring_infinity_near(rays_, exact_);
    if (exact_.vertices.size() == items_.size()) exact_.family = family::Polygon{};
  }

 private:
  [[noreturn]] static void fail(std::size_t k, std::string_view cause) {
    throw ParseError(fmt::format("polygon, item {}: {}", k + 1, cause));
  }

  /// What stands before an item's first bracket, if it has one. Items are counted round the polygon.
  [[nodiscard]] std::string_view name_of(std::size_t k) const {
    const std::string_view item = items_[k % items_.size()];
    const std::size_t bracket = item.find('(');
    return bracket == std::string_view::npos ? std::string_view() : trim(item.substr(0, bracket));
  }

  [[nodiscard]] bool is_shape(std::size_t k) const {
    const std::string_view name = name_of(k);
    return name == "ccw" || name == "cw" || name == "via" || name == "curve";
  }

  [[nodiscard]] std::vector<std::string_view> arguments(std::size_t k, std::string_view form) const {
    const std::string_view item = items_[k];
    const std::size_t first = item.find('(') + 1;
    std::vector<std::string_view> list;
    if (item.ends_with(')')) list = items_of(item.substr(first, item.size() - first - 1));
    if (list.size() != items_of(form.substr(form.find('(') + 1)).size())
      fail(k, fmt::format("{} must have the form {}", in_quotes(item), form));
    return list;
  }

  void read_shape(std::size_t k) {
    const std::string item = in_quotes(items_[k]);
    if (k == 0 || is_shape(k - 1)) fail(k, item + " must follow a vertex");
    if (closure_ == Closure::open && k + 1 == items_.size())
      fail(k, item + " must be followed by a vertex, since an open arc does not close");
    if (name_of(k - 1) == "inf" || name_of(k + 1) == "inf")
      fail(k, item + " cannot shape a side that reaches infinity, which is a ray");
    const std::string_view name = name_of(k);
    if (name == "curve") return formulas_.push_back({k, exact_.shapes.size() - 1});
    const Number point = number_in(items_[k].substr(items_[k].find('(')), "polygon", k);
    exact_.shapes.back() =
        name == "via" ? SideShape(ArcVia{point}) : SideShape(ArcAbout{point, name == "ccw"});
  }

  void read_infinity(std::size_t k) {
    if (closure_ == Closure::open)
      fail(k, "an open arc has no vertex at infinity; for a ray, write polygon:Z,inf(A,A)");
    if (name_of(k + 1) == "inf") fail(k, "a vertex at infinity needs a finite vertex before it and after it");
    const auto directions = arguments(k, "inf(A,B)");
    Rays rays{number_in(directions[0], "polygon", k), number_in(directions[1], "polygon", k)};
    if (same(rays.before, 0) || same(rays.after, 0)) fail(k, "a direction of inf(A,B) may not be 0");
    rays_.emplace(exact_.vertices.size(), std::move(rays));
    exact_.add("inf");
  }

  [[nodiscard]] Curved formula_shape(std::size_t k, std::size_t side) const {
    const auto parts = arguments(k, "curve(F,T0,T1)");
    const std::array times{number_in(parts[1], "polygon", k), number_in(parts[2], "polygon", k)};
    for (const int end : {0, 1})
      evaluate_real(times[end], fmt::format("polygon, item {}: T{} in curve(F,T0,T1)", k + 1, end));
    try {
      parse_expression(parts[0], Variable::t);
      if (same(times[0], times[1])) throw GeometryError("curve(F,T0,T1) needs two different values of t");
      for (const int end : {0, 1}) check_end(parts[0], times[end], (side + end) % exact_.vertices.size());
      return formula_arc(parts[0], times[0], times[1]);
    } catch (const ParseError& error) {
      fail(k, error.what());
    } catch (const GeometryError& error) {
      throw GeometryError(fmt::format("side {}: {}", side + 1, error.what()));
    }
  }

  void check_end(std::string_view formula, const Number& time, std::size_t vertex) const {
    const Number place = formula_at(formula, time.text());
    const Number& wanted = exact_.vertices[vertex];
    if (same(place, wanted)) return;
    throw GeometryError(
        fmt::format("at t = {} the curve is {} away from vertex {}, {}, which it must meet exactly",
                    in_quotes(time.text()), abs(evaluate(difference(place, wanted))).str(3), vertex + 1,
                    in_quotes(wanted.text())));
  }

  struct FormulaItem {
    std::size_t item;
    std::size_t side;
  };

  std::vector<std::string_view> items_;
  Closure closure_;
  ExactBoundary& exact_;
  std::vector<FormulaItem> formulas_;
  std::map<std::size_t, Rays> rays_;
};

}  // namespace

void parse_polygon(std::string_view list, Closure closure, ExactBoundary& exact) {
  PolygonReader(list, closure, exact).read();
}

}  // namespace confinv::detail
