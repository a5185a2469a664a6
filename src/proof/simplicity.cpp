// The number of times that a point is covered follows from the boundary alone, by the argument principle. It
// does not change across the two banks of a slit, so those are taken out. Across any other side it changes by
// one, if no other side meets it. It is then enough to count on the left of each.

#include "proof/simplicity.hpp"

#include "ball/enclose.hpp"
#include "ball/rational.hpp"

#include <confinv/detail/scalar/parallel.hpp>

#include <map>

namespace confinv::detail {
namespace {

constexpr const char* is_simple = "the polygon is simple";

/// A finite point, or a direction in which a ray runs to infinity.
struct Node {
  Number number;
  bool is_direction;
  Ball ball = enclose(number);
  std::optional<Rational> exact = as_rational(number);
};

/// From a finite node to any other.
using Edge = std::pair<std::size_t, std::size_t>;

enum class Sign { negative, zero, positive, unknown };

class SimplicityProof {
 public:
  explicit SimplicityProof(const Polygon& polygon) {
    const Balls exponents = polygon.exponents();
    if (polygon.exterior) beyond_ = 2 * Ball::pi();
    std::vector<std::pair<Edge, int>> sides;
    for (std::size_t k = 0; k < polygon.size(); ++k) {
      const Number& from = polygon.vertices[k];
      const Number& to = polygon.vertices[polygon.after(k)];
      if (from.is_infinite()) {
        beyond_ -= Ball::pi() * (exponents[k] + 1);
        sides.push_back({{node({to, false}), node({polygon.arrows[k], true})}, -1});
      } else {
        sides.push_back(
            {{node({from, false}), node({to.is_infinite() ? polygon.arrows[k] : to, to.is_infinite()})}, 1});
      }
    }
    for (const auto& [edge, count] : sides) add(edge, count);
    for (const auto& [edge, count] : counts_) {
      require(std::abs(count) <= 1, is_simple);
      if (count != 0) edges_.push_back(edge);
    }
  }

  void run() const {
    if (edges_.empty()) require(is_near(beyond_, 2 * Ball::pi()), is_simple);
    parallel_each(edges_.size(), 8, [&](std::size_t k) {
      for (std::size_t other = 0; other < k; ++other)
        require(keeps_off(edges_[k], edges_[other]) || keeps_off(edges_[other], edges_[k]), is_simple);
      // Seen from just to its left, an edge itself takes up the other half of 2π.
      require(is_near(angles_beside(edges_[k]), Ball::pi()), is_simple);
    });
  }

 private:
  /// For two angles that differ by a whole multiple of 2π.
  static bool is_near(const Ball& a, const Ball& b) { return (1 - abs(a - b)).is_positive(); }

  std::size_t node(Node fresh) {
    for (std::size_t k = 0; k < nodes_.size(); ++k) {
      const Node& known = nodes_[k];
      if (known.is_direction != fresh.is_direction) continue;
      if (known.number.text() == fresh.number.text()) return k;
      if (!known.exact || !fresh.exact) continue;
      const Rational turn = known.exact->conjugate() * *fresh.exact;
      if (known.is_direction ? turn.im == 0 && turn.re > 0 : (*known.exact - *fresh.exact).is_zero())
        return k;
    }
    nodes_.push_back(std::move(fresh));
    return nodes_.size() - 1;
  }

  [[nodiscard]] Ball arrow(const Ball& from, std::size_t to) const {
    return nodes_[to].is_direction ? nodes_[to].ball : nodes_[to].ball - from;
  }

  [[nodiscard]] std::optional<Rational> exact_arrow(std::size_t from, std::size_t to) const {
    if (!nodes_[from].exact || !nodes_[to].exact) return std::nullopt;
    return nodes_[to].is_direction ? *nodes_[to].exact : *nodes_[to].exact - *nodes_[from].exact;
  }

  /// The sign of the part of the arrow from a to c that lies to the left of that from a to b, or else along
  /// it.
  [[nodiscard]] Sign sign(std::size_t a, std::size_t b, std::size_t c, bool left) const {
    if (c == a || (left && c == b)) return Sign::zero;
    const Ball product = conj(arrow(nodes_[a].ball, b)) * arrow(nodes_[a].ball, c);
    const Ball part = left ? im(product) : re(product);
    if (part.is_nonzero()) return part.is_positive() ? Sign::positive : Sign::negative;
    if (part.is_zero()) return Sign::zero;
    const auto first = exact_arrow(a, b);
    const auto second = exact_arrow(a, c);
    if (!first || !second) return Sign::unknown;
    const Rational exact = first->conjugate() * *second;
    const int side = sgn(left ? exact.im : exact.re);
    return side == 0 ? Sign::zero : side > 0 ? Sign::positive : Sign::negative;
  }

  /// Whether c lies behind a, or level with it, for one who looks from a to b.
  [[nodiscard]] bool is_behind(std::size_t a, std::size_t b, std::size_t c) const {
    const Sign along = sign(a, b, c, false);
    return along == Sign::negative || along == Sign::zero;
  }

  /// Counts an edge, in pieces that have no node on them but at their ends, as far as that is known exactly.
  void add(const Edge& edge, int count) {
    const auto [a, b] = edge;
    require(a != b, "each side has a length");
    for (std::size_t c = 0; c < nodes_.size(); ++c) {
      if (c == a || c == b || nodes_[c].is_direction) continue;
      // It may be known from one end only, and `keeps_off` may look from either.
      if (sign(a, b, c, true) != Sign::zero && (nodes_[b].is_direction || sign(b, a, c, true) != Sign::zero))
        continue;
      if (is_behind(a, b, c) || (!nodes_[b].is_direction && is_behind(b, a, c))) continue;
      require(sign(a, b, c, false) == Sign::positive &&
                  (nodes_[b].is_direction || sign(b, a, c, false) == Sign::positive),
              is_simple);
      add({a, c}, count);
      return add({c, b}, count);
    }
    const bool flipped = !nodes_[b].is_direction && b < a;
    counts_[flipped ? Edge{b, a} : edge] += flipped ? -count : count;
  }

  /// Whether a line parts two edges, so that they can share only their ends: that of the first, or one at
  /// right angles to it through one of its ends.
  [[nodiscard]] bool keeps_off(const Edge& first, const Edge& second) const {
    const auto [a, b] = first;
    const auto [c, d] = second;
    const Sign at_c = sign(a, b, c, true);
    const Sign at_d = sign(a, b, d, true);
    if (at_c != Sign::unknown && at_d != Sign::unknown) {
      const bool one_is_on_line = at_c == Sign::zero || at_d == Sign::zero;
      if (one_is_on_line ? at_c != at_d : at_c == at_d) return true;
    }
    if (is_behind(a, b, c) && is_behind(a, b, d)) return true;
    return !nodes_[b].is_direction && is_behind(b, a, c) && is_behind(b, a, d);
  }

  /// The angles that all else subtends at an inner point of an edge.
  [[nodiscard]] Ball angles_beside(const Edge& own) const {
    const Ball& start = nodes_[own.first].ball;
    const Ball middle = start + arrow(start, own.second) / 2;
    Ball sum = beyond_;
    for (const Edge& edge : edges_) {
      if (edge != own) sum += counts_.at(edge) * arg(arrow(middle, edge.second) / arrow(middle, edge.first));
    }
    return sum;
  }

  std::vector<Node> nodes_;
  std::map<Edge, int> counts_;  ///< how often the boundary runs along each, less how often it runs back
  std::vector<Edge> edges_;     ///< those for which that is not 0
  Ball beyond_;                 ///< the angle that the domain takes up at infinity
};

}  // namespace

void prove_simple(const Polygon& polygon) { SimplicityProof(polygon).run(); }

}  // namespace confinv::detail
