#pragma once

#include <confinv/detail/premap/inversion.hpp>
#include <confinv/detail/premap/root.hpp>

#include <variant>
#include <vector>

namespace confinv::detail {

template <Scalar T>
using ElementaryMap = std::variant<Root<T>, Inversion<T>>;

/// A chain of elementary maps, applied from the first to the last. An empty one is the identity.
template <Scalar T>
struct Premap {
  std::vector<ElementaryMap<T>> maps{};

  [[nodiscard]] Carried<T> forward(Carried<T> z) const {
    for (const ElementaryMap<T>& map : maps)
      z = std::visit([&](const auto& each) { return each.forward(z); }, map);
    return z;
  }

  [[nodiscard]] Carried<T> backward(Carried<T> z) const {
    for (auto map = maps.rbegin(); map != maps.rend(); ++map)
      z = std::visit([&](const auto& each) { return each.backward(z); }, *map);
    return z;
  }
};

}  // namespace confinv::detail
