#pragma once

#include <confinv/detail/scalar/complex.hpp>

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

}  // namespace confinv::detail
