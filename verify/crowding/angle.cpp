#include "crowding/angle.hpp"

#include <confinv/special.hpp>
#include "scalar/dispatch.hpp"

namespace confinv::verify {

AngleTrip angle_trip(const Precision& precision, double ratio) {
  return detail::with_scalar(precision, [&]<Scalar T>() {
    const T r(ratio);
    const T end = T(3) * detail::pi<T>() / T(2);
    const T theta = end - crowding_gap(r);
    if (!(theta < end)) return AngleTrip{-detail::unbounded, 0};
    return AngleTrip{detail::magnitude(T(end - theta)),
                     detail::magnitude(T((theta2_inverse(theta) - r) / r))};
  });
}

}  // namespace confinv::verify
