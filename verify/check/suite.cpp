#include "check/suite.hpp"

#include "closed_forms/closed_form.hpp"
#include "digits/agreement.hpp"

#include <confinv/detail/scalar/host_state.hpp>
#include <confinv/invariants.hpp>
#include <confinv/limits.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace confinv::verify {
namespace {

constexpr int digits_past_claim = 5;

using Suite = std::vector<KnownValue>;

void add_disk(Suite& suite) {
  const Domain disk("disk");
  suite.push_back({"disk-radius", Radius{disk, "0.3+0.4i"}, "radius"});
  suite.push_back({"disk-hyperbolic", Hyperbolic{disk, "0.5i", {"-0.9+0.1i"}}, "hyperbolic"});
  suite.push_back({"disk-harmonic", Harmonic{disk, {"0.2-0.6i"}, {}, Arc{"-i", "i"}}, "harmonic"});
  suite.push_back({"disk-map", Map{disk, OntoDisk{"0.5"}, {"0.25+0.5i"}}, "map"});
  suite.push_back(
      {"disk-strip", Map{.domain = disk, .points = {"0.25+0.5i"}, .strip = Triple{-1, "-i", 1}}, "map"});
}

void add_reduced_moduli(Suite& suite) {
  const auto add = [&](std::string name, const Domain& domain, std::optional<Number> at) {
    suite.push_back({std::move(name), Radius{domain, std::move(at)}, "reduced-modulus"});
  };
  for (const std::string r : {"0.005", "0.1", "0.5"})
    add("ellipse-exterior-" + r, "ellipse:1," + r, std::nullopt);
  for (const std::string r : {"0.2", "1", "20"}) {
    add("ellipse-interior-" + r, fmt::format("ellipse:cosh({0}),sinh({0})", r), 0);
  }
  for (const std::string r : {"0.01", "0.5", "0.99"}) {
    add("slit-G1-" + r, "slit-disk:-1,0", r);
    add("slit-G2-" + r, "slit-disk:" + r + ",1", 0);
  }
  add("slit-G3-0.25-0.5", "slit-disk:-1,0.25", "0.5");
  add("slit-G3-0.75-0.99", "slit-disk:-1,0.75", "0.99");
  for (const std::string sides : {"3", "4", "5", "8", "40"}) add("regular-" + sides, "regular:" + sides, 0);
}

void add_exteriors(Suite& suite) {
  const OntoExterior onto{Normalisation::unit_derivative};
  suite.push_back({"ellipse-exterior-map", Map{"ellipse:1,0.5", onto, {"1+i"}}, "map"});
  suite.push_back({"ellipse-exterior-inverse", Map{"ellipse:1,0.5", onto, {"-1+0.5i"}, true}, "map"});
  suite.push_back({"regular-6-capacity", Radius{"regular:6"}, "radius"});
  const Domain ellipse("ellipse:2,1");
  suite.push_back({"ellipse-exterior-radius", Radius{ellipse, 3, true}, "radius"});
  suite.push_back({"ellipse-exterior-hyperbolic",
                   Hyperbolic{.domain = ellipse, .from = "inf", .to = {"1+2i"}, .exterior = true},
                   "hyperbolic"});
  suite.push_back({"ellipse-exterior-harmonic",
                   Harmonic{.domain = ellipse, .at = {3}, .arc = Arc{"-i", "i"}, .exterior = true},
                   "harmonic"});
  const Domain rectangle("polygon:0,1,1+2i,2i");
  suite.push_back({"rectangle-capacity", Radius{rectangle}, "radius"});
  suite.push_back({"rectangle-exterior-modulus",
                   Modulus{.domain = rectangle, .corners = {0, 1, "1+2i", "2i"}, .exterior = true},
                   "modulus"});
}

void add_slits(Suite& suite) {
  suite.push_back({"segment-capacity", Radius{"polygon:-1,1"}, "radius"});
  suite.push_back({"segment-exterior-map", Map{"polygon:0,1+i", OntoExterior{}, {"0.25+0.5i"}}, "map"});
  suite.push_back({"arc-capacity", Radius{"polygon:1,ccw(0),i,cw(0)"}, "radius"});
  suite.push_back({"star-3-capacity", Radius{"polygon:0,1,0,exp(2*pi*i/3),0,exp(4*pi*i/3)"}, "radius"});
}

void add_cusps(Suite& suite) {
  suite.push_back({"ideal-3",
                   Radius{"polygon:1,cw(1+sqrt(3)*i),exp(2*pi*i/3),cw(-2),exp(4*pi*i/3),cw(1-sqrt(3)*i)", 0},
                   "radius"});
  suite.push_back({"ideal-4", Radius{"polygon:1,cw(1+i),i,cw(-1+i),-1,cw(-1-i),-i,cw(1-i)", 0}, "radius"});
  // w + 1/(n·wⁿ) takes |w| > 1 onto the outside of the hypocycloid of n + 1 cusps.
  const auto add = [&](std::string name, const Radius& radius, const char* value) {
    suite.push_back(
        {std::move(name), radius, "radius", [=](int digits) { return decimal_value(value, digits); }});
  };
  const Domain deltoid("curve:exp(i*t)+exp(-2*i*t)/2");
  add("hypocycloid-3-capacity", {deltoid}, "1");
  add("hypocycloid-3-exterior-radius", {deltoid, "2+1/8", true}, "(2^2-1)*(1-1/2^3)");
  add("hypocycloid-4-capacity", {"curve:cos(t)^3+i*sin(t)^3"}, "3/4");
}

void add_quadrilaterals(Suite& suite) {
  const auto add = [&](std::string name, const std::array<const char*, 4>& angles, ModulusMethod method) {
    Corners corners;
    std::ranges::transform(angles, corners.begin(),
                           [](auto angle) { return fmt::format("exp({}*pi*i)", angle); });
    suite.push_back({std::move(name), Modulus{"disk", corners, method}, "modulus"});
  };
  add("Q1", {"-1", "-0.5", "0", "0.5"}, ModulusMethod::direct);
  add("Q2", {"-0.5", "-0.25", "0.25", "0.5"}, ModulusMethod::direct);
  add("Q3", {"-0.5005", "-0.4995", "0.4995", "0.5005"}, ModulusMethod::direct);
  add("Q4", {"-1", "-0.0001", "0", "0.5"}, ModulusMethod::direct);
  add("Q2-iteration", {"-0.5", "-0.25", "0.25", "0.5"}, ModulusMethod::iteration);
  suite.push_back({"rectangle-12", Modulus{"polygon:0,1,1+12i,12i", {0, 1, "1+12i", "12i"}}, "modulus"});
}

KnownValue special(std::string name, SpecialFunction function, const Number& argument) {
  return {std::move(name), Special{function, argument}, to_string(function)};
}

void add_special_functions(Suite& suite) {
  using enum SpecialFunction;
  suite.push_back(special("mu-0.5", mu, "0.5"));
  suite.push_back(special("mu-inverse-2", mu_inverse, 2));
  suite.push_back(special("ellipk-0.5", ellipk, "0.5"));
  suite.push_back(special("crowding-gap-12", crowding_gap, 12));
  suite.push_back(special("theta2-1/12", theta2, "1/12"));
  suite.push_back(special("theta2-inverse-1.4999pi", theta2_inverse, "1.4999*pi"));
}

/// `left` equals `formula`, in which {} stands for the library's own value of `right`.
KnownValue identity(std::string name, const Special& left, const std::string& formula, const Special& right) {
  KnownValue known = special(std::move(name), left.function, left.argument);
  known.by_identity = [=](int digits) {
    const Report report = compute({right, {.digits = std::min(digits + digits_past_claim, limits::digits)}});
    return decimal_value(fmt::format(fmt::runtime(formula), report.results.at(0).raw.real), digits);
  };
  return known;
}

void add_identities(Suite& suite) {
  using enum SpecialFunction;
  for (const std::string k : {"1e-30", "0.3", "1-1e-30"}) {
    const std::string complement = fmt::format("sqrt(1-({})^2)", k);
    const std::string ascended = fmt::format("2*sqrt({0})/(1+{0})", k);  // Landen's transformation
    suite.push_back(identity("mu-complement-" + k, {mu, k}, "pi^2/(4*{})", {mu, complement}));
    suite.push_back(identity("mu-landen-" + k, {mu, k}, "2*{}", {mu, ascended}));
    suite.push_back(identity("ellipk-landen-" + k, {ellipk, k}, "{}/(1+" + k + ")", {ellipk, ascended}));
  }
  suite.push_back(identity("mu-inverse-complement", {mu_inverse, 1}, "sqrt(1-{}^2)", {mu_inverse, "pi^2/4"}));
  // The singular values, at which K′/K is 1, √2 and 2.
  suite.push_back(
      identity("ellipk-singular-2", {ellipk, "sqrt(2*sqrt(2)-2)"}, "sqrt(2)*{}", {ellipk, "sqrt(2)-1"}));
  const auto add_exact = [&](KnownValue known, const char* value) {
    known.by_identity = [=](int digits) { return decimal_value(value, digits); };
    suite.push_back(std::move(known));
  };
  add_exact(special("mu-singular-1", mu, "sqrt(0.5)"), "pi/2");
  add_exact(special("mu-inverse-singular-4", mu_inverse, "pi"), "3-2*sqrt(2)");
}

Result truth_of(const KnownValue& known, const Question& question, int digits) {
  if (known.by_identity) return known.by_identity(digits);
  return answer_in(closed_form(known.quantity, digits).value().results, question);
}

}  // namespace

std::vector<KnownValue> built_in_suite(const Settings& settings) {
  Suite suite;
  add_disk(suite);
  add_reduced_moduli(suite);
  add_exteriors(suite);
  add_slits(suite);
  add_cusps(suite);
  add_quadrilaterals(suite);
  add_special_functions(suite);
  add_identities(suite);
  std::erase_if(suite, [&](const KnownValue& known) { return !is_offered({known.quantity, settings}); });
  return suite;
}

Grade check_known(const KnownValue& known, const Settings& settings, int check_digits) {
  try {
    const Question question{{known.quantity, settings}, known.result};
    const Report report = compute(question.request);
    const Result& result = answer_in(report.results, question);
    if (!result.value) {
      // With the arithmetic pinned and no digits asked for, saying that none holds is a right answer.
      return ungraded(settings.precision && !settings.digits ? Fault::none : Fault::shortfall,
                      report.shortfall.value_or("no digit holds"));
    }
    const long place = places_of(*result.value).last;
    const Result truth = truth_of(known, question, result.digits + digits_past_claim);
    Grade verdict = grade({*result.value, place, result.error}, truth.value.value(), place);
    if (verdict.fault == Fault::none && result.enclosure && !overlap(*result.enclosure, bounds_of(truth))) {
      verdict.fault = Fault::mismatch;
      verdict.detail = "the enclosure does not hold " + to_string(truth.raw);
    }
    if (verdict.fault == Fault::none && report.shortfall) {
      verdict.fault = Fault::shortfall;
      verdict.detail = *report.shortfall;
    }
    return with_engines(verdict, question, report, check_digits, compute);
  } catch (const Error& error) {
    return ungraded(Fault::bad_input, error.what());
  }
}

}  // namespace confinv::verify

namespace confinv::studies {

std::vector<Grade> verify_built_in(const Settings& settings) {
  return detail::in_standard_state([&] {
    std::vector<Grade> grades;
    for (const verify::KnownValue& known : verify::built_in_suite(settings))
      grades.emplace_back(verify::check_known(known, settings, VerifyOptions{}.check_digits)).name =
          known.name;
    return grades;
  });
}

}  // namespace confinv::studies
