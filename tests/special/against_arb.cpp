#include "support/truth.hpp"

#include <acb_elliptic.h>
#include <acb_modular.h>

#include <random>

namespace {

/// A complex ball.
class Arb {
 public:
  static constexpr slong bits = 34'500;

  explicit Arb(const std::string& text = "0") {
    acb_init(ball_);
    arb_set_str(acb_realref(ball_), text.c_str(), bits);
  }
  ~Arb() { acb_clear(ball_); }
  Arb(const Arb&) = delete;
  Arb& operator=(const Arb&) = delete;

  acb_ptr operator*() { return ball_; }

  std::string text(int digits) {
    char* spelled = arb_get_str(acb_realref(ball_), digits + 20, ARB_STR_NO_RADIUS);
    std::string result = spelled;
    flint_free(spelled);
    return result;
  }

 private:
  acb_t ball_;
};

/// Arb's K takes k².
std::string arb_ellipk(const std::string& k, bool of_complement, int digits) {
  const slong bits = 4 * digits + 600;
  Arb x(k);
  acb_sqr(*x, *x, bits);
  if (of_complement) acb_sub(*x, *Arb("1"), *x, bits);
  acb_elliptic_k(*x, *x, bits);
  return x.text(digits);
}

/// The modular λ(ir), which is the k² with μ(k) = πr/2.
std::string arb_lambda(const std::string& r, int digits) {
  Arb x(r);
  acb_mul_onei(*x, *x);
  acb_modular_lambda(*x, *x, 4 * digits + 600);
  return x.text(digits + 60);
}

void compare_with_arb(const std::string& k, const std::string& r, const confinv::Settings& settings,
                      int digits) {
  using confinv::SpecialFunction;
  CAPTURE(k, r, digits);
  const auto check = [&](SpecialFunction function, const std::string& argument, const std::string& truth) {
    confinv::test::check_holds(confinv::test::results(confinv::Special{function, argument}, settings)[0],
                               truth, digits);
  };
  const std::string quarter = arb_ellipk(k, false, digits);
  check(SpecialFunction::ellipk, k, quarter);
  check(SpecialFunction::mu, k, fmt::format("pi/2*{}/{}", arb_ellipk(k, true, digits), quarter));
  const std::string lambda = arb_lambda(r, digits);
  check(SpecialFunction::mu_inverse, "pi/2*" + r, "sqrt(" + lambda + ")");
  check(SpecialFunction::crowding_gap, r, fmt::format("2*atan({0}/(1-{0}))", lambda));
}

}  // namespace

TEST_CASE("special functions agree with Arb in every scalar") {
  std::mt19937 random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const std::string tail = std::to_string(random() % 100'000 + 1);
    const std::string k = "0." + std::string(random() % 40, trial % 2 == 0 ? '0' : '9') + tail;
    const std::string r = std::to_string(random() % 20) + ".1" + tail;
    for (const auto& [precision, digits] : {std::pair{"double", 12}, {"dd", 27}, {"quad", 30}, {"77", 73}}) {
      compare_with_arb(k, r, {.precision = precision}, digits);
    }
  }
}

TEST_CASE("special functions agree with Arb at 10,000 digits", "[slow]") {
  compare_with_arb("0.999999999999999999999999999999", "0.3", {.digits = 10'000}, 10'000);
  compare_with_arb("1e-30", "12", {.digits = 10'000}, 10'000);
}
