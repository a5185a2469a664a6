// The search over digits, against an engine that solves nothing and whose errors are scripted.

#include "accuracy/search.hpp"
#include "support/errors.hpp"

#include <confinv/limits.hpp>

#include <fmt/format.h>

using namespace confinv;
using namespace confinv::detail;
using confinv::test::check_message;

namespace {

/// One attempt that the search asked for.
struct FakeCall {
  Digits mesh;
  Digits arithmetic;
  std::size_t points;
  double most_work;
};

/// The two parts of a result's error.
struct FakeError {
  Magnitude mesh;
  Magnitude noise = Magnitude::zero();
};

/// Every result is 10/3, off by nearly all of the error that the script gives it.
class FakeEngine {
 public:
  /// The script is told the attempt, and how many points follow the one in question.
  using Script = std::function<FakeError(const FakeCall&, std::size_t from_last)>;

  explicit FakeEngine(Script script) : script_(std::move(script)) {}

  Report run(const Settings& settings, std::optional<Digits> pinned = {}) {
    const PrecisionScope scope(100);
    const Job job = prepare(Hyperbolic{"disk", "0", {"0.1", "0.2", "0.3"}}, settings);
    const ArithmeticSource source = [this](Digits digits) {
      ++arithmetics_chosen;
      return arithmetic(digits);
    };
    return search(job, settings, pinned ? std::optional(arithmetic(*pinned)) : std::nullopt, true, source)
        .report;
  }

  std::vector<FakeCall> calls;
  int arithmetics_chosen = 0;
  bool converges = true;

 private:
  Arithmetic arithmetic(Digits digits) {
    const auto attempt = [this, digits](const Job& job, const Effort& effort) {
      return answer(calls.emplace_back(FakeCall{effort.digits, digits, job.size(), effort.most_work}));
    };
    return {"fake", digits, attempt, {}};
  }

  [[nodiscard]] Outcome answer(const FakeCall& call) const {
    Outcome outcome{.converged = converges};
    for (std::size_t k = call.points; k-- > 0;) {
      const FakeError parts = script_(call, k);
      const Magnitude error = sum_of(parts.mesh, parts.noise);
      outcome.readings.push_back(
          {.size = {std::log10(10.0 / 3)}, .error = error, .mesh = parts.mesh, .noise = parts.noise});
      const double miss = error < Magnitude::infinite() ? 0.99 * std::pow(10.0, error.log10) : 1;
      outcome.values.push_back({Mpfr(10) / 3 + miss, Mpfr(0)});
    }
    return outcome;
  }

  Script script_;
};

/// The mesh and the arithmetic each deliver their digits, less these.
FakeEngine::Script losing(Digits by_mesh, Digits by_rounding) {
  return [=](const FakeCall& call, std::size_t) {
    return FakeError{Magnitude::of(call.mesh - by_mesh), Magnitude::of(call.arithmetic - by_rounding)};
  };
}

/// No mesh changes the error.
FakeEngine::Script stuck_at(Magnitude error) {
  return [=](const FakeCall&, std::size_t) { return FakeError{error}; };
}

void check_all_have(const Report& report, int digits) {
  REQUIRE(report.results.size() == 3);
  for (const Result& result : report.results) CHECK(result.digits == digits);
}

}  // namespace

TEST_CASE("the search stops once the digits hold", "[search]") {
  FakeEngine engine(losing({0}, {0}));
  const Report report = engine.run({.digits = 10});
  CHECK(engine.calls.size() == 1);
  check_all_have(report, 10);
  CHECK(report.results[0].value->real == "3.333333333");
  CHECK_FALSE(report.shortfall);
}

TEST_CASE("the search raises the mesh by about what it lacked", "[search]") {
  FakeEngine engine(losing({8}, {0}));
  const Report report = engine.run({.digits = 10});
  check_all_have(report, 10);
  REQUIRE(engine.calls.size() == 2);
  CHECK(engine.calls[1].mesh.count > 17);
  CHECK(engine.calls[1].mesh.count < 19);
  CHECK(engine.calls[1].arithmetic.count < 20);
}

TEST_CASE("the search raises the arithmetic, and hardly the mesh, when rounding falls short", "[search]") {
  FakeEngine engine(losing({0}, {8}));
  const Report report = engine.run({.digits = 10});
  check_all_have(report, 10);
  REQUIRE(engine.calls.size() == 2);
  CHECK(engine.calls[1].arithmetic.count > 17);
  CHECK(engine.calls[1].arithmetic.count < 19);
  CHECK((engine.calls[1].mesh - engine.calls[0].mesh).count < 1);
}

TEST_CASE("the search measures with a cheap attempt before it aims for many digits", "[search]") {
  FakeEngine engine(losing({5}, {0}));
  check_all_have(engine.run({.digits = 40}), 40);
  REQUIRE(engine.calls.size() == 2);
  CHECK(engine.calls[0].arithmetic.count < precision_digits<double>());
}

TEST_CASE("the search retries only the points that fall short", "[search]") {
  FakeEngine engine([](const FakeCall& call, std::size_t from_last) {
    return FakeError{Magnitude::of(call.mesh - Digits{from_last == 0 ? 8.0 : 0.0})};
  });
  check_all_have(engine.run({.digits = 10}), 10);
  REQUIRE(engine.calls.size() == 2);
  CHECK(engine.calls[0].points == 3);
  CHECK(engine.calls[1].points == 1);
}

TEST_CASE("the search shows no digit beyond the error", "[search]") {
  for (int tenths = 10; tenths < 90; tenths += 3) {
    const Magnitude error{-tenths / 10.0};
    CAPTURE(error.log10);
    const Result result = FakeEngine(stuck_at(error)).run({.digits = 12}).results[0];
    REQUIRE(result.value);
    const double miss = std::abs(std::stod(result.value->real) - 10.0 / 3);
    CHECK(miss <= std::pow(10.0, 1 - result.digits));
    CHECK(miss <= std::stod(result.error));
    CHECK(1 - result.digits > error.log10);
    CHECK(1 - result.digits < error.log10 + 1.5);
  }
  const Report blind = FakeEngine(stuck_at(Magnitude::infinite())).run({.digits = 5});
  CHECK_FALSE(blind.results[0].value);
  check_message(blind.shortfall.value(), {"no digit holds"});
}

TEST_CASE("the search keeps a result that later attempts do not better", "[search]") {
  int attempts = 0;
  FakeEngine engine([&](const FakeCall&, std::size_t from_last) {
    const Magnitude error{attempts == 0 ? -7.0 : -3.0};
    attempts += from_last == 0 ? 1 : 0;
    return FakeError{error};
  });
  check_all_have(engine.run({.digits = 10}), 7);
  CHECK(attempts > 1);
}

TEST_CASE("the search gives up after three stalls", "[search]") {
  FakeEngine engine(stuck_at({-7}));
  const Report report = engine.run({.digits = 10});
  CHECK(engine.calls.size() == 4);
  check_all_have(report, 7);
  check_message(report.shortfall.value(), {"only 7 of 10 digits hold: finer meshes do not agree any better"});
}

TEST_CASE("the search does not retry an iteration that diverges", "[search]") {
  FakeEngine engine(stuck_at({-7}));
  engine.converges = false;
  check_message(engine.run({.digits = 10}).shortfall.value(), {"did not converge"});
  CHECK(engine.calls.size() == 1);
}

TEST_CASE("the search settles for fewer digits after a refusal, and names the limit", "[search]") {
  const auto up_to = [](Digits most) {
    return [=](const FakeCall& call, std::size_t) {
      if (call.mesh > most) throw OutOfReach{"the fake limit"};
      return FakeError{Magnitude::of(call.mesh)};
    };
  };
  FakeEngine engine(up_to({8}));
  const Report report = engine.run({.digits = 12});
  const int digits = report.results[0].digits;
  CHECK(digits >= 5);
  CHECK(report.shortfall.value() ==
        fmt::format("only {} of 12 digits hold: the fake limit; ask for fewer digits", digits));
  CHECK(engine.calls.back().most_work < engine.calls.front().most_work);

  const Report nothing = FakeEngine(up_to({0})).run({.digits = 12});
  check_all_have(nothing, 0);
  CHECK(nothing.shortfall.value() == "no digit holds: the fake limit; ask for fewer digits");
}

TEST_CASE("the search runs nothing past the limit on digits", "[search]") {
  FakeEngine engine(losing({5}, {0}));
  const Report report = engine.run({.digits = limits::solver_digits});
  check_message(report.shortfall.value(), {"past the limit of 1000"});
  for (const FakeCall& call : engine.calls) CHECK(call.arithmetic.count <= limits::solver_digits);
}

TEST_CASE("the search stays within a pinned arithmetic", "[search]") {
  const Digits pinned{18};
  FakeEngine engine(losing({0}, {8}));
  const Report report = engine.run({.digits = 14}, pinned);
  CHECK(engine.arithmetics_chosen == 0);
  for (const FakeCall& call : engine.calls) CHECK(call.mesh.count < pinned.count);
  check_all_have(report, 10);
  CHECK(report.bottleneck == Bottleneck::arithmetic);
  check_message(report.shortfall.value(), {"precision fake carries 18 digits"});

  const Report open = FakeEngine(losing({0}, {8})).run({}, pinned);
  check_all_have(open, 10);
  CHECK_FALSE(open.shortfall);
}
