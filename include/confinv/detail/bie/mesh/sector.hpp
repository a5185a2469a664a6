#pragma once

// A corner between straight or circular sides is cut off along an arc. A Möbius map M straightens the sides,
// and τ = (M/M₀)^λ opens the sector to a half-disk, on whose diameter the Riemann map has modulus 1. By
// reflection,
//
//     log Φ = i Σ bₖτᵏ,  with real bₖ.
//
// So on the arc, log|Φ| is the conjugate of the cosine series of arg Φ, and no node is needed nearer the
// vertex.

#include <confinv/detail/bie/mesh/gauss.hpp>
#include <confinv/detail/geometry/side.hpp>

#include <span>

namespace confinv::detail {

/// The sector |M(z)| < radius at a vertex, with M(z) = z/(1 − cz) for the offset z.
template <Scalar T>
class SectorShape {
 public:
  /// The domain lies on the left of the sides if `sense` is 1, and on their right if it is −1.
  SectorShape(const Boundary<T>& boundary, std::uint32_t vertex, int sense, double radius)
      : sides_{&boundary.sides[vertex], &boundary.sides[boundary.side_before(vertex)]},
        radius_(radius),
        sense_(sense) {
    const Complex<T> after = unit(sides_[0]->tangent(0));
    const Complex<T> before = unit(sides_[1]->tangent(1));
    const T angle = positive_arg(sense > 0 ? before * conj(after) : after * conj(before));
    exponent_ = pi<T>() / angle;
    turn_ = angle * -sense;
    middle_ = before * cis(T(turn_ / 2)) * radius_;
    // A circle that leaves 0 in the direction d with curvature κ is the line Im(d/z) = −κ/2, and c is on
    // both.
    const Complex<T> bends = conj(before) * curvature(0) - conj(after) * curvature(1);
    if (!is_zero(bends)) pole_ = bends / (2 * cross(after, before));
  }

  /// |c|, the reciprocal of the distance at which the two circles meet again.
  [[nodiscard]] T bend() const { return abs(pole_); }
  [[nodiscard]] const T& exponent() const { return exponent_; }

  /// The offset and its derivative, this share of the way along the arc from the side before the vertex.
  [[nodiscard]] Jet<T> arc(const T& share) const {
    const Complex<T> m = middle_ * cis(T(turn_ * (share - T(0.5))));
    const Complex<T> shrink = T(1) / (T(1) + pole_ * m);
    const Complex<T> z = m * shrink;
    return {z, times_i(z * shrink) * turn_};
  }

  /// The parameter at which the arc meets the side that has the vertex at this end.
  [[nodiscard]] T parameter(int end) const {
    const Side<T>& side = *sides_[end];
    const T chord = abs(arc(T(1 - end)).value) / abs(side.terms[end][0]);
    return side.form == Form::segment ? chord : 2 * atan2(chord, sqrt(4 - chord * chord)) / abs(side.sweep);
  }

  [[nodiscard]] Complex<T> straightened(const Complex<T>& z) const { return z / (T(1) - pole_ * z); }

  /// τ, which is 1 where the arc starts, and its logarithmic derivative. The offset is not 0.
  [[nodiscard]] Jet<T> opened(const Complex<T>& z) const {
    const Complex<T> shrink = T(1) / (T(1) - pole_ * z);
    return {times_i(exp(log(z * shrink * reciprocal(middle_)) * exponent_)) * T(-sense_),
            shrink * reciprocal(z) * exponent_};
  }

 private:
  /// Toward the left, as a side leaves the vertex.
  [[nodiscard]] T curvature(int end) const {
    const Side<T>& side = *sides_[end];
    if (side.form == Form::segment) return T(0);
    const auto& terms = side.terms[end];
    return cross(terms[1], unit(side.tangent(end))) / norm(terms[0]);
  }

  std::array<const Side<T>*, 2> sides_;
  T radius_;
  int sense_;
  T exponent_;
  T turn_;             ///< of M along the arc
  Complex<T> middle_;  ///< M, half way along it
  Complex<T> pole_{};  ///< c
};

/// exp(ikψ) at the first half of the nodes of a Gauss rule of even order on 0 < ψ < π.
template <Scalar T>
struct Harmonics {
  std::vector<T> weights;
  std::vector<Complex<T>> waves;  ///< for k = 1, 2, …, each at all those nodes

  static Harmonics of(const Rule<T>& rule, std::size_t modes) {
    const std::size_t half = rule.nodes.size() / 2;
    Harmonics table{{rule.weights.begin(), rule.weights.begin() + half},
                    std::vector<Complex<T>>(modes * half)};
    parallel_each(half, grain<T> / 32, [&](std::size_t j) {
      const Complex<T> step = table.waves[j] = cis(T(pi<T>() * rule.nodes[j]));
      for (std::size_t k = j + half; k < table.waves.size(); k += half)
        table.waves[k] = table.waves[k - half] * step;
    });
    return table;
  }
};

/// The nodes of a mesh that lie on the arc of one sector.
struct SectorArc {
  std::uint32_t vertex;
  double radius;
  std::size_t begin;
  std::size_t size;
  std::size_t modes;  ///< the last k of its series
};

/// The sectors of a mesh. Those of one order share a table, whatever their angles.
template <Scalar T>
struct Sectors {
  std::vector<SectorArc> arcs{};
  std::map<std::size_t, Harmonics<T>> tables{};
  int sense = 1;

  /// The bₖ for which Σ bₖ cos kψ has these values on an arc.
  [[nodiscard]] std::vector<T> series(const SectorArc& arc, std::span<const T> values) const {
    const Harmonics<T>& table = tables.at(arc.size);
    const std::size_t half = arc.size / 2;
    std::vector<T> b(arc.modes + 1, T(0));
    for (std::size_t j = 0; j < half; ++j) b[0] += table.weights[j] * (values[j] + values[arc.size - 1 - j]);
    // The even part, and then the odd one. The mean is taken out, as the rule may not resolve it against each
    // wave.
    std::vector<T> parts(arc.size);
    for (std::size_t j = 0; j < half; ++j) {
      parts[j] = 2 * table.weights[j] * ((values[j] - b[0]) + (values[arc.size - 1 - j] - b[0]));
      parts[half + j] = 2 * table.weights[j] * (values[j] - values[arc.size - 1 - j]);
    }
    T term(0);
    for (std::size_t k = 1; k <= arc.modes; ++k) {
      T sum(0);
      for (std::size_t j = 0; j < half; ++j)
        add_product(sum, parts[k % 2 * half + j], table.waves[(k - 1) * half + j].re, term);
      b[k] = std::move(sum);
    }
    return b;
  }

  /// Adds the conjugate of the values on each arc to `gamma`, and its change over each weight to `change`.
  void add_conjugates(std::span<const T> values, std::span<T> gamma, std::span<T> change) const {
    parallel_each(arcs.size(), std::same_as<T, double> ? 64 : 1, [&](std::size_t index) {
      const SectorArc& arc = arcs[index];
      const Harmonics<T>& table = tables.at(arc.size);
      const std::size_t half = arc.size / 2;
      const std::vector<T> b = series(arc, values.subspan(arc.begin, arc.size));
      // Σ k bₖ cos kψ + i Σ bₖ sin kψ, over even k and then over odd k.
      std::vector<Complex<T>> sums(arc.size);
      T term(0);
      for (std::size_t k = 1; k <= arc.modes; ++k) {
        const T slope = b[k] * static_cast<double>(k);
        for (std::size_t j = 0; j < half; ++j) {
          add_product(sums[k % 2 * half + j].re, slope, table.waves[(k - 1) * half + j].re, term);
          add_product(sums[k % 2 * half + j].im, b[k], table.waves[(k - 1) * half + j].im, term);
        }
      }
      const T length = pi<T>();
      for (std::size_t j = 0; j < half; ++j) {
        const Complex<T> near = sums[j] + sums[half + j];
        const Complex<T> far = sums[j] - sums[half + j];
        const std::size_t mirror = arc.begin + arc.size - 1 - j;
        gamma[arc.begin + j] += near.im * sense;
        gamma[mirror] -= far.im * sense;
        change[arc.begin + j] += near.re * table.weights[j] * length;
        change[mirror] += far.re * table.weights[j] * length;
      }
    });
  }

 private:
  /// In place, as MPFR allocates for each temporary.
  static void add_product(T& sum, const T& a, const T& b, T& scratch) {
    scratch = a;
    scratch *= b;
    sum += scratch;
  }
};

}  // namespace confinv::detail
