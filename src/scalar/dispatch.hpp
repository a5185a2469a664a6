#pragma once

#include <confinv/detail/scalar/double_double.hpp>
#include <confinv/detail/scalar/mpfr.hpp>
#include <confinv/detail/scalar/quad.hpp>
#include <confinv/settings.hpp>

namespace confinv::detail {

/// Calls `work.operator()<T>()` for the scalar T that `precision` names, with MPFR's precision set.
template <class Work>
requires requires(Work work) { work.template operator()<double>(); }
auto with_scalar(const Precision& precision, Work&& work) {
  switch (precision.kind()) {
    case Precision::Kind::binary64:
      return work.template operator()<double>();
    case Precision::Kind::double_double:
      return work.template operator()<DoubleDouble>();
    case Precision::Kind::binary128:
      return work.template operator()<Quad>();
    case Precision::Kind::mpfr:
      break;
  }
  const PrecisionScope scope(precision.digits());
  return work.template operator()<Mpfr>();
}

}  // namespace confinv::detail
