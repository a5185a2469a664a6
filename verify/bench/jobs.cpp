// Whole jobs through the library, from the domain's text to the digits, on all threads.

#include "bench.hpp"

#include <confinv/confinv.hpp>

#include <fmt/format.h>

#include <numbers>
#include <random>

namespace confinv::bench {
namespace {

constexpr const char* pentagon = "polygon:0,4+i,2+2i,3+4i,-1+3i";
constexpr const char* job_header = "| job | seconds | MiB | precision | nodes |\n|---|---|---|---|---|\n";

/// By the integral equation, unless a proof is asked for.
Report time_job(std::string_view name, const std::function<Quantity()>& quantity, Settings settings) {
  if (!settings.prove) settings.engine = Engine::bie;
  Report report;
  const auto work = [&] { report = compute({quantity(), settings}); };
  double seconds = 0;
  const double memory = peak_mib([&] { seconds = best_seconds(work, 1.5); });
  fmt::print("| {} | {:.3g} | {:.0f} | {} | {} |\n", name, seconds, memory, report.precision, report.nodes);
  if (report.shortfall) throw AccuracyError(report);
  return report;
}

Quantity first_table() { return Hyperbolic{l_shape, "2i", {1, 2, 3, 4, 5}}; }

/// Equal steps in angle, and random steps in radius of up to their own length.
Quantity ragged_polygon(int count) {
  std::mt19937 random(1);
  const double step = 2 * std::numbers::pi / count;
  std::vector<Number> vertices;
  for (int k = 0; k < count; ++k) {
    const double radius =
        1 + 0.2 * std::cos(5 * k * step) + step * static_cast<double>(random() % 1000) / 1000;
    vertices.emplace_back(
        fmt::format("{:.8f}{:+.8f}i", radius * std::cos(k * step), radius * std::sin(k * step)));
  }
  return Radius{Domain::polygon(vertices), 0};
}

/// A channel of width 1 that runs to and fro, with gaps of 1 between an even number of legs.
Domain meander(int legs, int length) {
  std::vector<Number> bank;
  std::vector<Number> other_bank;
  for (int leg = 0; leg < legs; ++leg) {
    const int way = leg % 2 == 0 ? 1 : -1;
    for (const int end : {0, 1}) {
      const bool is_mouth = end == 0 ? leg == 0 : leg == legs - 1;
      const double x = (way > 0) == (end == 1) ? length : 0;
      const double shift = is_mouth ? 0 : 0.5;
      bank.emplace_back(fmt::format("{}{:+}i", x + shift, 2 * leg - way * 0.5));
      other_bank.emplace_back(fmt::format("{}{:+}i", x - shift, 2 * leg + way * 0.5));
    }
  }
  bank.insert(bank.end(), other_bank.rbegin(), other_bank.rend());
  return Domain::polygon(bank);
}

/// Koch's snowflake, with 3·4ⁿ vertices.
Domain snowflake(int levels) {
  const std::complex<double> third = std::polar(1.0, 2 * std::numbers::pi / 3);
  std::vector<std::complex<double>> points{1, third, std::conj(third)};
  for (int level = 0; level < levels; ++level) {
    std::vector<std::complex<double>> finer;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const std::complex<double> step = (points[(k + 1) % points.size()] - points[k]) / 3.0;
      finer.insert(finer.end(),
                   {points[k], points[k] + step, points[k] + step * (1.0 - third), points[k] + 2.0 * step});
    }
    points = std::move(finer);
  }
  return Domain::polygon(std::vector<Number>(points.begin(), points.end()));
}

/// A star whose spikes are long and so close that their bounding boxes overlap.
Domain spikes(int count) {
  std::vector<Number> vertices;
  vertices.reserve(count);
  for (int k = 0; k < count; ++k)
    vertices.emplace_back(std::polar(k % 2 == 0 ? 1.0 : 2.0, 2 * std::numbers::pi * k / count));
  return Domain::polygon(vertices);
}

void time_million() {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> x(-1, 6);
  std::uniform_real_distribution<double> y(-1, 4);
  std::vector<std::complex<double>> points;
  while (points.size() < 1'000'000) {
    const std::complex<double> z{x(random), y(random)};
    if (z.real() < 1 || z.imag() < 1) points.push_back(z);
  }
  double seconds = 0;
  const double memory = peak_mib([&] {
    seconds = best_seconds([&] { hyperbolic_distances(l_shape, "2i", points, {.digits = 10}); }, 2);
  });
  fmt::print("| a million L-shape distances, 10 digits | {:.3g} | {:.0f} | | |\n", seconds, memory);
}

}  // namespace

void time_jobs() {
  fmt::print(job_header);
  for (const int digits : {12, 25, 50})
    time_job(fmt::format("Table 1 from 2i, {} digits", digits), first_table, {.digits = digits});
  const Corners third{"exp(-0.5005*pi*i)", "exp(-0.4995*pi*i)", "exp(0.4995*pi*i)", "exp(0.5005*pi*i)"};
  time_job("Q3 by the iteration, 10 digits",
           [&] {
             return Modulus{"disk", third, ModulusMethod::iteration};
           },
           {.digits = 10});
  for (const unsigned power : {16U, 20U}) {
    time_job(fmt::format("amoeba radius, `--nodes 2^{}`", power),
             [] {
               return Radius{amoeba, 0};
             },
             {.nodes = 1U << power});
  }
  time_million();
  time_job("ragged 1,000-gon radius, 10 digits", [] { return ragged_polygon(1000); }, {.digits = 10});
  time_job("`regular:40` radius, 25 digits", [] { return Radius{"regular:40", 0}; }, {.digits = 25});
}

void time_hard_jobs() {
  fmt::print(job_header);
  time_job("pentagon radius, 60 digits",
           [] {
             return Radius{pentagon, "1+2i"};
           },
           {.digits = 60, .solver = Solver::fmm});
  time_job("lens radius, 70 digits",
           [] {
             return Radius{"polygon:-1,via(-0.4i),1,via(0.9i)", "0.1i"};
           },
           {.digits = 70, .solver = Solver::fmm});
  time_job("amoeba radius, 100 digits", [] { return Radius{amoeba, 0}; }, {.digits = 100});
  time_job("snowflake capacity, 768 vertices, 12 digits", [] { return Radius{snowflake(4)}; }, {});
  for (const int count : {20, 200})
    time_job(fmt::format("radius of a star with {} vertices, 6 digits", count),
             [&] {
               return Radius{spikes(count), 0};
             },
             {.digits = 6});
}

void time_channels() {
  fmt::print(job_header);
  const auto modulus = [](const Domain& domain) -> Quantity {
    const std::size_t count = domain.sides();
    return Modulus{
        domain,
        {domain.vertex(count), domain.vertex(1), domain.vertex(count / 2), domain.vertex(count / 2 + 1)}};
  };
  const auto rectangle = [&](const char* length) {
    return modulus(fmt::format("polygon:0,{0},{0}+i,i", length));
  };
  time_job("100×1 rectangle, on the disk", [&] { return rectangle("100"); }, {.route = Route::disk});
  for (const char* length : {"100", "1e3", "1e4", "1e6"})
    time_job(fmt::format("{}×1 rectangle", length), [&] { return rectangle(length); }, {});
  time_job("1e3×1 rectangle, 25 digits", [&] { return rectangle("1e3"); }, {.digits = 25});
  time_job("meander of 10 legs, each 50×1", [&] { return modulus(meander(10, 50)); }, {});
}

void time_proofs() {
  fmt::print(job_header);
  const auto radius = [] { return Radius{pentagon, "1+2i"}; };
  for (const int digits : {25, 100, 1000}) {
    time_job(fmt::format("Table 1 from 2i, {} digits", digits), first_table,
             {.digits = digits, .prove = true});
    time_job(fmt::format("pentagon radius, {} digits", digits), radius, {.digits = digits, .prove = true});
  }
  time_job("`regular:40` radius, 25 digits",
           [] {
             return Radius{"regular:40", 0};
           },
           {.digits = 25, .prove = true});
}

void time_gaps() {
  fmt::print("| gap, 12 digits | seconds at 0.1 | at 1e-7 | ratio |\n|---|---|---|---|\n");
  struct Gap {
    const char* name;
    const char* domain;  ///< a format for the width
    bool exterior;
  };
  for (const Gap& gap :
       {Gap{"notch in a square", "polygon:0,1,1+i,0.5+{0}+i,0.5+0.3i,0.5+i,i", false},
        {"slot in a square", "polygon:0,1,1+i,0.5+{0}+i,0.5+{0}+0.3i,0.5+0.3i,0.5+i,i", false},
        {"outside a plate", "polygon:0,1,1+{0}*i,{0}*i", true},
        {"outside a thin triangle", "polygon:0,1,1+{0}*i", true},
        {"outside an ellipse", "ellipse:1,{0}", true}}) {
    const auto seconds = [&](const char* width) {
      const std::string domain = fmt::format(fmt::runtime(gap.domain), width);
      return best_seconds(
          [&] { return gap.exterior ? capacity(domain) : conformal_radius(domain, "0.25+0.25i"); }, 0.5);
    };
    const double wide = seconds("0.1");
    const double narrow = seconds("1e-7");
    fmt::print("| {} | {:.2g} | {:.2g} | {:.2g} |\n", gap.name, wide, narrow, narrow / wide);
  }
}

void time_long_jobs() {
  fmt::print(job_header);
  time_job("ragged 10,000-gon radius, 10 digits", [] { return ragged_polygon(10'000); }, {.digits = 10});
  const Report first = time_job("Table 1 from 2i, 100 digits", first_table, {.digits = 100});
  const Report second =
      time_job("the same about another α", first_table, {.digits = 100, .centre = "1.3-0.2i"});
  fmt::print("\n");
  for (std::size_t k = 0; k < first.results.size(); ++k) {
    const std::string& value = first.results[k].value->real;
    const std::string& other = second.results[k].value->real;
    fmt::print("2i to {}: {} ({})\n", k + 1, value, value == other ? "the same about both" : "but " + other);
  }
}

}  // namespace confinv::bench
