#include "ball/krawczyk.hpp"

#include <arb_mat.h>

namespace confinv::detail {
namespace {

/// A guess is taken to have these digits, and Newton's method is given up after so many steps.
constexpr double guess_digits = 5;
constexpr int most_newton_steps = 40;
/// No unknown moves further in one step than 2 to this power.
constexpr double longest_step = -1;
/// The box is this many times as wide as the step that is still missing.
constexpr int box_widths = 8;

class RealMatrix {
 public:
  explicit RealMatrix(std::size_t size) : size_(size) {
    arb_mat_init(&entries_, static_cast<slong>(size), static_cast<slong>(size));
  }
  explicit RealMatrix(const std::vector<Balls>& rows) : RealMatrix(rows.size()) {
    for (std::size_t k = 0; k < size_ * size_; ++k)
      arb_set(at(k / size_, k % size_), rows[k / size_][k % size_].real());
  }
  RealMatrix(const RealMatrix&) = delete;
  RealMatrix& operator=(const RealMatrix&) = delete;
  ~RealMatrix() { arb_mat_clear(&entries_); }

  /// Becomes an exact matrix near the inverse of another, or returns false.
  bool invert(const RealMatrix& other) {
    if (arb_mat_is_finite(&other.entries_) == 0) return false;
    if (arb_mat_approx_inv(&entries_, &other.entries_, ball_bits()) == 0) return false;
    arb_mat_get_mid(&entries_, &entries_);
    return true;
  }

  /// Becomes I − ab.
  void set_defect(const RealMatrix& a, const RealMatrix& b) {
    arb_mat_mul(&entries_, &a.entries_, &b.entries_, ball_bits());
    arb_mat_neg(&entries_, &entries_);
    for (std::size_t k = 0; k < size_; ++k) arb_add_ui(at(k, k), at(k, k), 1, ball_bits());
  }

  Balls operator*(const Balls& x) const {
    Balls product(size_);
    for (std::size_t k = 0; k < size_ * size_; ++k)
      arb_addmul(product[k / size_].real(), at(k / size_, k % size_), x[k % size_].real(), ball_bits());
    return product;
  }

 private:
  [[nodiscard]] arb_ptr at(std::size_t row, std::size_t column) const {
    return arb_mat_entry(&entries_, row, column);
  }

  std::size_t size_;
  arb_mat_struct entries_{};
};

double log2_of_largest(const Balls& x) {
  double largest = -unbounded;
  for (const Ball& part : x) largest = std::max(largest, part.log2_size());
  return largest;
}

}  // namespace

void Linearised::add_real(const Ball& value, const Balls& gradient) {
  values.push_back(re(value));
  if (gradient.empty()) return;
  jacobian.emplace_back();
  for (const Ball& slope : gradient) jacobian.back().push_back(re(slope));
}

void Linearised::add_complex(const Ball& value, const Balls& gradient) {
  add_real(value, gradient);
  Balls imaginary;
  for (const Ball& slope : gradient) imaginary.push_back(im(slope));
  add_real(im(value), imaginary);
}

std::optional<ProvedZero> krawczyk(const System& system, const Balls& centre, const Balls& values,
                                   const Ball& radius, int jacobian_digits) {
  const std::size_t size = centre.size();
  const Balls spread(size, re(Ball().widen(radius)));
  ProvedZero zero{centre, centre};
  for (Ball& part : zero.box) mag_set(arb_radref(part.real()), arb_radref(spread.front().real()));

  RealMatrix inverse(size);
  RealMatrix defect(size);
  {
    const PrecisionScope scope(jacobian_digits);
    const RealMatrix jacobian(system(zero.box, true).jacobian);
    if (!inverse.invert(jacobian)) return std::nullopt;
    defect.set_defect(inverse, jacobian);
  }
  // K − x = −Y F(x) + (I − Y J(X)) (X − x) must lie strictly inside X − x.
  const Balls step = inverse * values;
  const Balls bend = defect * spread;
  for (std::size_t k = 0; k < size; ++k) {
    const Ball shift = bend[k] - step[k];
    if (!shift.is_finite() || !spread[k].is_finite() ||
        arb_contains_interior(spread[k].real(), shift.real()) == 0)
      return std::nullopt;
    zero.tight[k] += shift;
  }
  return zero;
}

ProvedZero prove_zero(const System& system, Balls guess, int lost, const char* claim) {
  // Each step doubles the digits, and Krawczyk's is the last. So only one value of F needs all of them, and
  // the Jacobian never more than half.
  const int digits = PrecisionScope::current();
  const double half = (digits - lost) / 2.0 + 1;
  const int half_digits = std::min(digits, static_cast<int>(half) + lost + 1);
  Balls x = std::move(guess);
  for (Ball& part : x) part = re(part.midpoint());
  RealMatrix inverse(x.size());
  double right = guess_digits;
  for (int count = 0; count == 0 || right < half; ++count) {
    require(count < most_newton_steps, claim);
    const int working = std::min(half_digits, static_cast<int>(2 * std::max(right, guess_digits)) + lost + 3);
    const PrecisionScope scope(working);
    const Linearised at = system(x, true);
    require(inverse.invert(RealMatrix(at.jacobian)), claim);
    Balls step = inverse * at.values;
    for (Ball& part : step) part = part.midpoint();
    const double length = log2_of_largest(step);
    require(length < unbounded, claim);
    const Ball damping(std::exp2(std::min(0.0, longest_step - length)));
    const PrecisionScope whole(digits);
    for (std::size_t k = 0; k < x.size(); ++k) x[k] = (x[k] - damping * step[k]).midpoint();
    right = std::min<double>(-2 * length / bits_per_digit, working - lost);
    // Rounding may keep the steps from falling further, and the test will tell.
    if (working == half_digits && count > most_newton_steps / 2) break;
  }
  const Balls values = system(x, false).values;
  Ball radius = 1;
  const double missing = std::max(log2_of_largest(inverse * values), -1.0 * static_cast<double>(ball_bits()));
  require(missing < 0, claim);
  acb_mul_2exp_si(radius.get(), radius.get(), std::lround(missing));
  std::optional<ProvedZero> zero = krawczyk(system, x, values, box_widths * radius, half_digits);
  require(zero.has_value(), claim);
  return std::move(*zero);
}

}  // namespace confinv::detail
