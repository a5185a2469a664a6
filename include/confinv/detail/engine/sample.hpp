#pragma once

#include <confinv/detail/scalar/convert.hpp>

namespace confinv::detail {

/// A number that was read off a map. An error δ in the map changes it by at most gain·δ + slack, as long as
/// loss·δ is small.
template <Scalar T>
struct Sample {
  Complex<T> value{};
  T gain{0};
  T loss{1};
  T slack{0};
};

template <Scalar T>
Sample<T> real_sample(const T& value, const T& gain, const T& loss) {
  return {{value, T(0)}, gain, loss};
}

template <Scalar T>
Sample<T> no_sample() {
  return real_sample(T(std::nan("")), T(unbounded), T(unbounded));
}

template <Scalar T>
Sample<Mpfr> widened(const Sample<T>& sample) {
  return {to_mpfr(sample.value), to_mpfr(sample.gain), to_mpfr(sample.loss), to_mpfr(sample.slack)};
}

}  // namespace confinv::detail
