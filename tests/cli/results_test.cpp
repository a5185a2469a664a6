// Each computing command, from its words to its printed results.

#include "support/catch.hpp"
#include "support/process.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <complex>
#include <numbers>

namespace confinv::test {
namespace {

using nlohmann::json;
using std::numbers::pi;

json report_of(const std::string& command, int status = 0) {
  const Outcome outcome = Scratch().run(command + " --format json");
  CAPTURE(command, outcome.err);
  REQUIRE(outcome.status == status);
  CHECK(outcome.err.empty() == (status == 0));
  return json::parse(outcome.out);
}

std::complex<double> value_of(const json& result) {
  const json& value = result.at("value");
  const auto part = [](const json& text) { return std::stod(text.get<std::string>()); };
  return value.is_array() ? std::complex(part(value[0]), part(value[1])) : part(value);
}

struct Expected {
  std::string name;
  std::complex<double> value;
};

/// The twelve digits that are shown by default must be within a unit of their last place.
void check_results(const std::string& command, const std::vector<Expected>& expected) {
  const json results = report_of(command).at("results");
  CAPTURE(command, results.dump());
  REQUIRE(results.size() == expected.size());
  for (std::size_t k = 0; k < expected.size(); ++k) {
    CHECK(results[k].at("name") == expected[k].name);
    CHECK(results[k].at("digits") == 12);
    CHECK(std::abs(value_of(results[k]) - expected[k].value) <= 1e-11 * std::abs(expected[k].value));
  }
}

void check_radius(const std::string& command, double radius, double sign = 1) {
  check_results(command, {{"radius", radius}, {"reduced-modulus", sign * std::log(radius) / (2 * pi)}});
}

TEST_CASE("radius gives the closed forms of a disk and an ellipse") {
  check_radius("confinv radius disk --at 0.9", 1 - 0.9 * 0.9);
  check_radius("confinv radius ellipse:8,2 --exterior", 5, -1);
}

TEST_CASE("hyperbolic gives a distance for each point") {
  check_results("confinv hyperbolic disk --from 0 --to 1/2,-i/3",
                {{"hyperbolic", std::log(3.0)}, {"hyperbolic", std::log(2.0)}});
}

TEST_CASE("harmonic takes a side, an arc, or all sides") {
  check_results("confinv harmonic regular:3 --at 0 --side 2", {{"harmonic", 1.0 / 3}});
  check_results("confinv harmonic disk --at 0 --arc i,1", {{"harmonic", 0.75}});
  const json results = report_of("confinv harmonic regular:3 --at 0,-0.4").at("results");
  REQUIRE(results.size() == 6);
  CHECK(results[4].at("point") == "-0.4");
  CHECK(results[4].at("side") == 2);
  CHECK(value_of(results[4]).real() > 0.5);  // the side that the point is close to
}

TEST_CASE("modulus takes vertices or points, by either method") {
  check_results("confinv modulus polygon:0,1,1+2i,2i --vertices 1,2,3,4", {{"modulus", 2}});
  check_results("confinv modulus polygon:0,1,1+2i,2i --points 1,1+2i,2i,0", {{"modulus", 0.5}});
  const json report =
      report_of("confinv modulus polygon:0,2,2+3i,3i --vertices 1,2,3,4 --method iteration --digits 6");
  CHECK(report.at("history").size() == report.at("iterations").get<std::size_t>() + 1);
  CHECK(std::abs(value_of(report.at("results")[0]) - 1.5) <= 1e-5);
}

TEST_CASE("map goes either way, onto each image") {
  // (z − 1/2) / (1 − z/2), and for the ellipse the inverse of 3w + 1/w.
  check_results("confinv map disk --at 1/2 --points -1/2 --derivative",
                {{"map", -0.8}, {"derivative", 0.48}});
  check_results("confinv map disk --at 1/2 --points -0.8 --inverse", {{"map", -0.5}});
  check_results("confinv map disk --at 1/2 --points -1/2 --normalisation unit-derivative", {{"map", -0.6}});
  check_results("confinv map ellipse:4,2 --exterior --points 5.5i", {{"map", {0, 2}}});
  check_results("confinv map polygon:0,2,2+2i,2i --rectangle 0,2,2+2i,2i --points 1+0.5i",
                {{"map", {0.5, 0.25}}});
}

TEST_CASE("Every quantity takes --exterior, and the point inf") {
  // 1/z takes the outside of the unit disk onto the inside.
  check_radius("confinv radius disk --exterior --at 2", 3);
  check_radius("confinv radius ellipse:8,2 --exterior --at inf", 5, -1);
  check_results("confinv hyperbolic disk --exterior --from inf --to 2", {{"hyperbolic", std::log(3.0)}});
  check_results("confinv harmonic disk --exterior --at inf --arc i,1", {{"harmonic", 0.75}});
  check_results("confinv modulus regular:4 --exterior --vertices 1,2,3,4", {{"modulus", 1}});
  check_results("confinv map disk --exterior --at 2 --points inf", {{"map", 0.5}});
}

TEST_CASE("harmonic gives one result for several sides") {
  check_results("confinv harmonic regular:5 --at 0 --side 2,4", {{"harmonic", 0.4}});
  const json result = report_of("confinv harmonic regular:5 --at 0 --side 2,4").at("results").at(0);
  CHECK(result.at("sides") == json{2, 4});
  CHECK_FALSE(result.contains("side"));
}

TEST_CASE("map goes onto a half-plane and a strip") {
  // i(1 + z)/(1 − z), and its logarithm.
  check_results("confinv map disk --half-plane -1,-i,1 --points 1/2", {{"map", {0, 3}}});
  check_results("confinv map disk --half-plane -1,i,1 --points 1/2", {{"map", {0, -3}}});
  check_results("confinv map disk --strip -1,-i,1 --points 1/2", {{"map", {std::log(3.0), pi / 2}}});
}

TEST_CASE("vertex(K) names one bank of a slit") {
  // √(z² + 1) opens the slit onto [−1, 1], and takes the point to 2i.
  const std::string slit = " polygon:0,i,0,'inf(1,-1)' ";
  check_results("confinv harmonic" + slit + "--at 'sqrt(5)*i' --arc 'vertex(1),vertex(2)'",
                {{"harmonic", std::atan(0.5) / pi}});
  const json result =
      report_of("confinv map" + slit + "--half-plane 'vertex(2),vertex(3),vertex(4)' --points 'vertex(1)'")
          .at("results")
          .at(0);
  CHECK(result.at("point") == "vertex(1)");
  CHECK(std::abs(value_of(result) + 1.0) < 1e-11);
}

TEST_CASE("special takes its argument, negative or not") {
  check_results("confinv special mu 'sqrt(1/2)'", {{"mu", pi / 2}});
  check_results("confinv special mu-inverse pi/2", {{"mu-inverse", std::sqrt(0.5)}});
  check_results("confinv special ellipk -0.5", {{"ellipk", std::comp_ellint_1(0.5)}});
  check_results("confinv special crowding-gap 1", {{"crowding-gap", pi / 2}});
}

TEST_CASE("Options may stand anywhere, and their values may start with a minus sign") {
  for (const char* words : {"radius disk --at -0.9i", "radius disk --at=-0.9i", "--at -0.9i radius disk",
                            "radius --at '-i*0.9' disk --center -0.1 --quiet --threads 1"})
    check_radius(std::string("confinv ") + words, 1 - 0.9 * 0.9);
}

TEST_CASE("The report says how it was computed") {
  const json pinned = report_of("confinv radius disk --at 0.5 --nodes 2^6 --solver lu --precision dd");
  CHECK(pinned.at("schema") == 1);
  CHECK(pinned.at("precision") == "dd");
  CHECK(pinned.at("solver") == "lu");
  CHECK(pinned.at("nodes") == 64);
  CHECK(pinned.at("seconds").is_number());
  const json result = report_of("confinv special ellipk 0 --digits 40").at("results")[0];
  CHECK(result.at("value") == "1.570796326794896619231321691639751442099");  // π/2
  CHECK(result.at("digits") == 40);
  CHECK(result.at("raw").get<std::string>().starts_with("1.570796326794896619231321691639751442098"));
  CHECK(std::stod(result.at("error").get<std::string>()) >= 4.1e-40);
}

TEST_CASE("Digits out of reach give the best result, the reason and exit 3") {
  const std::string command = "confinv hyperbolic disk --from 0 --to 1/2 --digits 25 --precision double";
  const json report = report_of(command, 3);
  CHECK(report.at("shortfall").is_string());
  CHECK(report.at("results")[0].at("digits") < 25);
  CHECK(std::abs(value_of(report.at("results")[0]) - std::log(3.0)) <= 1e-10);
  const Outcome text = Scratch().run(command);
  CHECK(text.status == 3);
  CHECK(lines_of(text.out).back() == "shortfall: " + report.at("shortfall").get<std::string>());
}

TEST_CASE("Text and CSV show the same digits") {
  const std::string command = "confinv hyperbolic disk --from 0 --to 1/2";
  const std::string log_3 = "1.09861228867";
  CHECK(lines_of(Scratch().run(command).out).at(1).starts_with("hyperbolic  1/2    " + log_3 + "      12  "));
  const std::vector<std::string> csv = lines_of(Scratch().run(command + " --format csv").out);
  REQUIRE(csv.size() == 2);
  CHECK(csv[1].starts_with("hyperbolic,1/2,," + log_3 + ",,12,"));
  CHECK(std::ranges::count(csv[1], ',') == std::ranges::count(csv[0], ','));
}

TEST_CASE("A polygon from a file or a pipe is the polygon that was typed") {
  const double radius = 8 * std::sqrt(pi) / std::pow(std::tgamma(0.25), 2) / 10;  // of a square of side 1/5
  const std::string save =
      "printf 'x;y\\r\\n0;0\\r\\n0;0,2\\r\\n0;0,2\\r\\n0,2;0,2\\r\\n0,2;0\\r\\n0;0\\r\\n'";
  for (const char* rest :
       {" > a.csv; confinv radius a.csv", " > a; confinv radius polygon:@a", " | confinv radius -"})
    check_radius(save + rest + " --at 0.1+0.1i", radius);
  check_results("printf '0.5 0\\n' > a; confinv hyperbolic disk --from 0 --to @a",
                {{"hyperbolic", std::log(3.0)}});
}

}  // namespace
}  // namespace confinv::test
