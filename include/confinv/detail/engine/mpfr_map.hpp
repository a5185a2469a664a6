#pragma once

#include <confinv/detail/engine/conformal_map.hpp>

namespace confinv::detail {

/// A map in a scalar that the library was not compiled for, as the invariants see it: in MPFR.
template <Scalar T>
class MpfrMap final : public ConformalMap<Mpfr> {
 public:
  explicit MpfrMap(std::unique_ptr<ConformalMap<T>> map) : map_(std::move(map)) {}

  [[nodiscard]] MapErrors errors() const override { return map_->errors(); }
  [[nodiscard]] std::vector<Complex<Mpfr>> probes() const override { return all_widened(map_->probes()); }

  [[nodiscard]] std::vector<Complex<Mpfr>> images(std::span<const Site> sites) const override {
    return all_widened(map_->images(sites));
  }

  [[nodiscard]] Germ<Mpfr> germ(const Site& site) const override {
    const Germ<T> germ = map_->germ(site);
    return {to_mpfr(germ.image), widened(germ.derivative), to_mpfr(germ.slack_at_vertex)};
  }

  [[nodiscard]] InverseFunction<Mpfr> inverse() const override {
    return [inverse = map_->inverse()](const Complex<Mpfr>& w, const Mpfr& gain) {
      const Preimage<T> preimage = inverse(from_mpfr<T>(w), from_mpfr<T>(gain));
      return Preimage<Mpfr>{widened(preimage.point), widened(preimage.derivative)};
    };
  }

 private:
  static std::vector<Complex<Mpfr>> all_widened(const std::vector<Complex<T>>& numbers) {
    std::vector<Complex<Mpfr>> result;
    result.reserve(numbers.size());
    for (const Complex<T>& z : numbers) result.push_back(to_mpfr(z));
    return result;
  }

  std::unique_ptr<ConformalMap<T>> map_;
};

}  // namespace confinv::detail
