// Highway compiles this header once for each instruction set, which this guard allows.
#if defined(CONFINV_KERNELS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CONFINV_KERNELS_INL
#undef CONFINV_KERNELS_INL
#else
#define CONFINV_KERNELS_INL
#endif

// The arithmetic of the multipole method, written once for packs of any width and precision. Operations
// write in place, so that a pack of MPFR allocates nothing inside a loop.
//
// About a centre c of radius r, the sum Σⱼ qⱼ/(zⱼ − z) is
//     outside, the multipole expansion  −Σₖ aₖ rᵏ/(z − c)ᵏ⁺¹,  aₖ = Σⱼ qⱼ ((zⱼ − c)/r)ᵏ,
//     inside, the local expansion        Σₖ bₖ ((z − c)/r)ᵏ,    bₖ = Σⱼ qⱼ rᵏ/(zⱼ − c)ᵏ⁺¹.

#include "bie/cauchy/unroll.hpp"

#include <confinv/detail/scalar/complex.hpp>

#include <hwy/highway.h>

#include <array>
#include <span>

HWY_BEFORE_NAMESPACE();
namespace confinv::detail::HWY_NAMESPACE {

/// `width` real numbers that are operated on together.
template <class P>
concept Pack = requires(P p, const P q, const typename P::Word word) {
  p.fill(0.0), p.set_lane(P::width, word), p.set_lane(0, q.lane(0)), p.set(q.spread(0)), P::word(0.0);
  P::transpose({&p});
  p.set_sum(q, q), p.set_difference(q, q), p.invert(), p.set_inverse_norm(q, q);
  p.set_product(q, q), p.add_product(q, q), p.subtract_product(q, q);
};

template <Pack P>
HWY_INLINE void clear(Complex<P>& z) {
  z.re.fill(0);
  z.im.fill(0);
}

template <Pack P>
HWY_INLINE void copy(Complex<P>& z, const Complex<P>& other) {
  z.re.set(other.re);
  z.im.set(other.im);
}

template <Pack P>
HWY_INLINE void add(Complex<P>& z, const Complex<P>& term) {
  z.re.set_sum(z.re, term.re);
  z.im.set_sum(z.im, term.im);
}

template <Pack P>
HWY_INLINE void subtract(Complex<P>& z, const Complex<P>& term) {
  z.re.set_difference(z.re, term.re);
  z.im.set_difference(z.im, term.im);
}

template <Pack P>
HWY_INLINE void scale(Complex<P>& z, const P& factor) {
  z.re.set_product(z.re, factor);
  z.im.set_product(z.im, factor);
}

template <Pack P>
HWY_INLINE void multiply(Complex<P>& z, const Complex<P>& factor, P& scratch) {
  scratch.set_product(z.re, factor.im);
  scratch.add_product(z.im, factor.re);
  z.re.set_product(z.re, factor.re);
  z.re.subtract_product(z.im, factor.im);
  z.im.set(scratch);
}

/// Replaces z by the conjugate of 1/z, and leaves zero as it is.
template <Pack P>
HWY_INLINE void reflect(Complex<P>& z, P& scratch) {
  scratch.set_inverse_norm(z.re, z.im);
  scale(z, scratch);
}

template <Pack P>
void invert(Complex<P>& z, P& scratch) {
  reflect(z, scratch);
  scratch.fill(0);
  z.im.set_difference(scratch, z.im);
}

template <Pack P>
HWY_INLINE void set_lane(Complex<P>& z, std::size_t lane, const Complex<typename P::Word>& word) {
  z.re.set_lane(lane, word.re);
  z.im.set_lane(lane, word.im);
}

/// Swaps lanes and rows in each square of `width` rows.
template <Pack P>
void transpose(std::span<Complex<P>> rows) {
  for (std::size_t k = 0; k < rows.size(); k += P::width) {
    std::array<P*, P::width> re;
    std::array<P*, P::width> im;
    CONFINV_UNROLL for (std::size_t i = 0; i < P::width; ++i) {
      re[i] = &rows[k + i].re;
      im[i] = &rows[k + i].im;
    }
    P::transpose(re);
    P::transpose(im);
  }
}

/// Adds Σⱼ qⱼ/(zⱼ − z) over sources begin…end to each of `sets` sums, at `count` packs of targets. Number j
/// of a packed array is lane j mod width of pack j / width.
template <std::size_t sets, std::size_t count, Pack P>
HWY_INLINE void sum_directly(const Complex<P>* sources, const Complex<P>* charges, std::size_t set_stride,
                             std::size_t begin, std::size_t end, const Complex<P>* targets, Complex<P>* sums,
                             std::size_t sum_stride) {
  std::array<Complex<P>, sets * count> totals;
  CONFINV_UNROLL for (Complex<P>& total : totals) clear(total);
  std::array<Complex<P>, count> kernels;
  P scratch;
  for (std::size_t j = begin; j < end; ++j) {
    const std::size_t pack = j / P::width;
    const std::size_t lane = j % P::width;
    CONFINV_UNROLL for (std::size_t k = 0; k < count; ++k) {
      kernels[k].re.set_difference(sources[pack].re.spread(lane), targets[k].re);
      kernels[k].im.set_difference(sources[pack].im.spread(lane), targets[k].im);
      reflect(kernels[k], scratch);
    }
    CONFINV_UNROLL for (std::size_t set = 0; set < sets; ++set) {
      const auto& re = charges[set * set_stride + pack].re.spread(lane);
      const auto& im = charges[set * set_stride + pack].im.spread(lane);
      CONFINV_UNROLL for (std::size_t k = 0; k < count; ++k) {
        Complex<P>& total = totals[set * count + k];
        total.re.add_product(re, kernels[k].re);
        total.im.add_product(im, kernels[k].re);
        total.re.add_product(im, kernels[k].im);
        total.im.subtract_product(re, kernels[k].im);
      }
    }
  }
  CONFINV_UNROLL for (std::size_t k = 0; k < sets * count; ++k)
      add(sums[k / count * sum_stride + k % count], totals[k]);
}

/// Sets rows[k] = Σⱼ termsⱼ·ratiosⱼᵏ, lane by lane. It uses up `terms`.
template <Pack P>
void sum_powers(std::span<Complex<P>> terms, std::span<const Complex<P>> ratios, std::span<Complex<P>> rows) {
  Complex<P> total;
  Complex<P> term;
  P scratch;
  for (Complex<P>& row : rows) {
    clear(total);
    for (std::size_t j = 0; j < terms.size(); ++j) {
      copy(term, terms[j]);
      add(total, term);
      multiply(term, ratios[j], scratch);
      copy(terms[j], term);
    }
    copy(row, total);
  }
}

/// Sets valuesⱼ = Σₖ coefficientsₖ·ratiosⱼᵏ by Horner's rule, on all j in step to hide its latency.
template <Pack P>
void sum_series(const Complex<P>* coefficients, std::size_t terms, std::span<const Complex<P>> ratios,
                std::span<Complex<P>> values) {
  for (Complex<P>& value : values) clear(value);
  Complex<P> next;
  for (std::size_t k = terms; k-- > 0;) {
    const auto& re = coefficients[k / P::width].re.spread(k % P::width);
    const auto& im = coefficients[k / P::width].im.spread(k % P::width);
    for (std::size_t j = 0; j < values.size(); ++j) {
      next.re.set(re);
      next.im.set(im);
      next.re.add_product(values[j].re, ratios[j].re);
      next.im.add_product(values[j].re, ratios[j].im);
      next.re.subtract_product(values[j].im, ratios[j].im);
      next.im.add_product(values[j].im, ratios[j].re);
      copy(values[j], next);
    }
  }
}

/// Multiplies rows[k] by first·ratioᵏ.
template <Pack P>
void scale_by_powers(std::span<Complex<P>> rows, const Complex<P>& first, const Complex<P>& ratio) {
  Complex<P> power;
  copy(power, first);
  P scratch;
  for (Complex<P>& row : rows) {
    multiply(row, power, scratch);
    multiply(power, ratio, scratch);
  }
}

enum class Translation { multipole_to_multipole, multipole_to_local, local_to_local };

/// Feeds x to the running sums from…to − 1, each of which sums the one before, and leaves the last in x.
template <std::size_t depth, Pack P>
HWY_INLINE void cascade(Complex<P>& x, std::array<Complex<P>, depth>& totals, std::size_t from,
                        std::size_t to) {
  CONFINV_UNROLL for (std::size_t d = 0; d < depth; ++d) {
    if (d >= from && d < to) add(totals[d], d == from ? x : totals[d - 1]);
  }
  CONFINV_UNROLL for (std::size_t d = 0; d < depth; ++d) {
    if (d + 1 == to) copy(x, totals[d]);
  }
}

/// The next `depth` rows of Pascal's triangle, after `done`, in one pass over x.
template <std::size_t depth, Pack P>
void pascal_rows(Translation kind, std::span<Complex<P>> x, std::size_t done) {
  const std::size_t last = x.size() - 1;
  std::array<Complex<P>, depth> totals;
  CONFINV_UNROLL for (Complex<P>& total : totals) clear(total);
  switch (kind) {
    case Translation::multipole_to_multipole:  // yₗ = Σₖ C(l, k) xₖ
      CONFINV_UNROLL for (std::size_t d = depth - 1; d > 0; --d)
          cascade(x[last - done - d], totals, d, depth);
      for (std::size_t k = last - done; k <= last; ++k) cascade(x[k], totals, 0, depth);
      break;
    case Translation::local_to_local:  // yₗ = Σₖ C(k, l) xₖ
      for (std::size_t k = last + 1; k-- > done + depth - 1;) cascade(x[k], totals, 0, depth);
      CONFINV_UNROLL for (std::size_t d = depth - 1; d > 0; --d) cascade(x[done + d - 1], totals, 0, d);
      break;
    case Translation::multipole_to_local:  // yₗ = Σₖ C(k + l, k) xₖ for k + l up to about last, in reverse
      for (std::size_t k = last - done + 1; k-- > 0;) cascade(x[k], totals, 0, depth);
      CONFINV_UNROLL for (std::size_t d = 0; d < depth; ++d) copy(x[last - done - d], totals[d]);
      break;
  }
}

/// Between two diagonal scalings, each translation is a product with a matrix of binomial coefficients.
/// Pascal's rule forms that product with additions alone, which in long arithmetic cost far less.
template <Pack P>
void apply_binomials(Translation kind, std::span<Complex<P>> x) {
  constexpr std::size_t depth = sizeof(typename P::Word) == sizeof(double) ? 4 : 2;
  std::size_t done = 0;
  for (; done + depth <= x.size(); done += depth) pascal_rows<depth>(kind, x, done);
  for (; done < x.size(); ++done) pascal_rows<1>(kind, x, done);
  if (kind != Translation::multipole_to_local) return;
  Complex<P> held;
  for (std::size_t l = 0; 2 * l + 1 < x.size(); ++l) {
    copy(held, x[l]);
    copy(x[l], x[x.size() - 1 - l]);
    copy(x[x.size() - 1 - l], held);
  }
}

/// Translates one expansion in each lane. `shift` is the old centre less the new.
template <Pack P>
void translate(Translation kind, const Complex<P>& shift, const P& old_radius, const P& new_radius,
               std::span<Complex<P>> rows) {
  P scratch;
  Complex<P> one;
  one.re.fill(1);
  one.im.fill(0);
  Complex<P> forward = shift;
  if (kind == Translation::local_to_local) {
    clear(forward);
    subtract(forward, shift);
  }
  Complex<P> inverse = forward;
  invert(inverse, scratch);

  // A parent's side of the translation scales by shift/radius, and every other by radius/shift.
  Complex<P> before = kind == Translation::local_to_local ? forward : inverse;
  Complex<P> after = kind == Translation::multipole_to_multipole ? forward : inverse;
  scratch = old_radius;
  if (kind == Translation::local_to_local) scratch.invert();
  scale(before, scratch);
  scratch = new_radius;
  if (kind == Translation::multipole_to_multipole) scratch.invert();
  scale(after, scratch);
  if (kind == Translation::multipole_to_local) {
    scratch.fill(-1);
    scale(before, scratch);
  }
  scale_by_powers(rows, one, before);
  apply_binomials(kind, rows);
  scale_by_powers(rows, kind == Translation::multipole_to_local ? inverse : one, after);
}

}  // namespace confinv::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
