#pragma once

#include <confinv/detail/geometry/curve.hpp>
#include "expression/exact.hpp"

#include <optional>

namespace confinv::detail {

/// An expression in t, with its constant parts worked out once, differentiated as it is evaluated.
template <Scalar T>
class Formula {
 public:
  explicit Formula(const Expression& expression) {
    std::vector<std::uint32_t> constants;
    std::vector<std::optional<std::uint32_t>> slot(expression.steps.size());
    const auto slot_of = [&](std::uint32_t k) {
      if (!slot[k]) {
        constants.push_back(k);
        slot[k] = add({});
      }
      return *slot[k];
    };
    for (std::uint32_t k = 0; k < expression.steps.size(); ++k) {
      const Step& step = expression.steps[k];
      if (step.varies)
        slot[k] = add(step.op == Op::t ? step : Step{step.op, true, slot_of(step.left), slot_of(step.right)});
    }
    slot_of(static_cast<std::uint32_t>(expression.steps.size() - 1));
    const auto values = with_guard_digits<T>(2, [&] { return evaluate(expression, constants); });
    start_.resize(steps_.size());
    for (std::size_t k = 0; k < constants.size(); ++k)
      start_[*slot[constants[k]]].value = from_mpfr<T>(values[k]);
  }

  [[nodiscard]] Jet<T> at(const T& t) const {
    std::vector<Jet<T>> jets = start_;
    for (std::size_t k = 0; k < steps_.size(); ++k) {
      const Step& step = steps_[k];
      if (step.op == Op::t) {
        jets[k] = {{t, T(0)}, constant<T>(1)};
      } else if (step.varies) {
        jets[k] = apply(step.op, jets[step.left], jets[step.right]);
      }
    }
    return jets.back();
  }

 private:
  std::uint32_t add(const Step& step) {
    steps_.push_back(step);
    return static_cast<std::uint32_t>(steps_.size() - 1);
  }

  static Jet<T> apply(Op op, const Jet<T>& a, const Jet<T>& b) {
    switch (op) {
      case Op::add:
        return {a.value + b.value, a.derivative + b.derivative};
      case Op::subtract:
        return {a.value - b.value, a.derivative - b.derivative};
      case Op::multiply:
        return {a.value * b.value, a.derivative * b.value + a.value * b.derivative};
      case Op::divide: {
        const Complex<T> quotient = a.value / b.value;
        return {quotient, (a.derivative - quotient * b.derivative) / b.value};
      }
      case Op::negate:
        return {-a.value, -a.derivative};
      case Op::conj:
        return {conj(a.value), conj(a.derivative)};
      case Op::re:
        return {{a.value.re, T(0)}, {a.derivative.re, T(0)}};
      case Op::im:
        return {{a.value.im, T(0)}, {a.derivative.im, T(0)}};
      case Op::sqrt: {
        const Complex<T> root = sqrt(a.value);
        return {root, is_zero(root) ? root : a.derivative / (root * T(2))};
      }
      case Op::exp: {
        const Complex<T> power = exp(a.value);
        return {power, power * a.derivative};
      }
      case Op::log:
        return {log(a.value), a.derivative / a.value};
      default: {
        const SineCosine<T> both = sin_cos(a.value);
        return op == Op::sin ? Jet<T>{both.sin, both.cos * a.derivative}
                             : Jet<T>{both.cos, -(both.sin * a.derivative)};
      }
    }
  }

  std::vector<Step> steps_;
  std::vector<Jet<T>> start_;
};

}  // namespace confinv::detail
