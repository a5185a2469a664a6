#include "support/errors.hpp"
#include "support/truth.hpp"

#include <future>

using namespace confinv;
using namespace confinv::test;

TEST_CASE("a value shows just the digits asked for") {
  const auto shown = [](const char* size, int digits) {
    return capacity(fmt::format("ellipse:{0},{0}", size), {.digits = digits}).value->real;
  };
  CHECK(shown("1", 5) == "1.0000");
  CHECK(shown("0.99999999", 5) == "1.0000");
  CHECK(shown("123456.7", 3) == "1.23e5");
  CHECK(shown("123456.7", 6) == "123457");
  CHECK(shown("1/3000", 2) == "0.00033");
  CHECK(shown("2e-9", 1) == "2e-9");
  CHECK(reduced_modulus("disk", 0, {.digits = 4}).value->real == "0.0000");
}

TEST_CASE("each precision gives nearly all that it carries") {
  for (const auto& [precision, digits] :
       {std::pair{"double", 13}, {"dd", 29}, {"quad", 31}, {"60", 57}, {"10", 7}}) {
    const Report report = compute({Radius{"polygon:1,ccw(0),-1", "0.5i"}, {.precision = precision}});
    CHECK(report.precision == precision);
    check_holds(report.results[0], "3/5", digits);
  }
}

TEST_CASE("digits out of reach give the best result and the reason") {
  const Report pinned = compute({Hyperbolic{l_shape, "2i", {5}}, {.digits = 20, .precision = "double"}});
  check_holds(pinned.results[0], l_shape_distance, 11);
  check_message(pinned.shortfall.value_or(""), {"of 20 digits", "double"});
  CHECK_THROWS_AS(hyperbolic_distance(l_shape, "2i", 5, {.digits = 20, .precision = "double"}),
                  AccuracyError);
}

TEST_CASE("a mesh past the limits gives fewer digits and names the limit", "[slow]") {
  const Report report = compute({Hyperbolic{l_shape, "2i", {5}}, {.digits = 900, .engine = Engine::bie}});
  check_holds(report.results[0], l_shape_distance, 20);
  check_message(report.shortfall.value_or(""), {"of 900 digits", "limit"});
}

TEST_CASE("settings past a limit are refused at once") {
  for (const Settings& settings :
       {Settings{.digits = 1001, .engine = Engine::bie}, Settings{.digits = 10001},
        Settings{.precision = "5000"}, Settings{.nodes = limits::nodes + 1},
        Settings{.solver = Solver::lu, .nodes = 100'000}, Settings{.nodes = 100'000, .grading = 100}}) {
    check_throws<LimitError>([&] { return conformal_radius(l_shape, 0, settings); }, {"limit"});
  }
  for (const Settings& settings :
       {Settings{.digits = 0}, Settings{.nodes = 5}, Settings{.grading = 1}, Settings{.centre = "3+3i"}}) {
    CHECK_THROWS_AS(conformal_radius(l_shape, 0, settings), InputError);
  }
}

TEST_CASE("results do not depend on the number of threads") {
  const auto raw = [](const Domain& domain, int digits, int threads) {
    return conformal_radius(domain, 0, {.digits = digits, .threads = threads}).raw.real;
  };
  CHECK(raw(l_shape, 18, 1) == raw(l_shape, 18, 3));
  CHECK(raw("regular:200", 9, 1) == raw("regular:200", 9, 2));
}

TEST_CASE("two threads compute at once at different precisions") {
  const Domain domain = "polygon:1,ccw(0),-1";
  const auto start = [&](int digits) {
    return std::async(std::launch::async,
                      [&, digits] { return conformal_radius(domain, "0.5i", {.digits = digits}); });
  };
  auto low = start(35);
  auto high = start(55);
  check_holds(low.get(), "3/5", 35);
  check_holds(high.get(), "3/5", 55);
}

TEST_CASE("progress is told on the caller's thread, and can stop the work") {
  struct Stop {};
  int calls = 0;
  const auto progress = [&, caller = std::this_thread::get_id()](std::string_view) {
    CHECK((std::this_thread::get_id() == caller));
    if (++calls == 5) throw Stop{};
  };
  CHECK_THROWS_AS(conformal_radius(l_shape, 0, {.digits = 20, .progress = progress}), Stop);
}
