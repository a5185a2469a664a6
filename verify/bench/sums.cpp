// Cauchy sums in double on one thread, beside FMMLIB2D.

#include "bench.hpp"

#include <confinv/detail/bie/cauchy/plan.hpp>
#include <confinv/detail/scalar/parallel.hpp>

#include <dlfcn.h>
#include <fmt/format.h>

#include <random>

namespace confinv::bench {
namespace {

using detail::Point;
using Points = detail::PointSet<double>;

constexpr detail::Bits bits = detail::limb_bits(1);

Points amoeba_nodes(std::size_t count) {
  Points points{{Point{}}, std::vector<std::uint32_t>(count), {}};
  for (std::size_t j = 0; j < count; ++j) {
    const Point turn =
        detail::cis(2 * std::numbers::pi * static_cast<double>(j) / static_cast<double>(count));
    const Point twice = turn * turn;
    points.offset.push_back(
        turn * (std::exp(turn.re) * twice.re * twice.re + std::exp(turn.im) * twice.im * twice.im));
  }
  return points;
}

/// The L-shape, with spacing that falls geometrically to 1e-8 of a side at each corner. The peer holds points
/// as plain doubles, and could not tell deeper ones apart.
Points graded_nodes(std::size_t count) {
  Points points{{{6, 1}, {1, 1}, {1, 4}, {-1, 4}, {-1, -1}, {6, -1}}, {}, {}};
  for (std::size_t j = 0; j < count; ++j) {
    const double along = 6 * (static_cast<double>(j) + 0.5) / static_cast<double>(count);
    const auto anchor = static_cast<std::uint32_t>(std::lround(along)) % 6;
    const double from_corner = along - std::round(along);
    const Point side = points.anchors[(anchor + (from_corner > 0 ? 1 : 5)) % 6] - points.anchors[anchor];
    points.anchor.push_back(anchor);
    points.offset.push_back(side * (0.5 * std::pow(1e-8, 1 - 2 * std::abs(from_corner))));
  }
  return points;
}

/// Random multiples of the spacing, as a quadrature's charges are.
std::vector<Point> charges_for(const Points& points) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> draw(-1, 1);
  std::vector<Point> charges;
  for (std::size_t j = 0; j < points.size(); ++j) {
    const Point step = points.minus((j + 1) % points.size(), points.anchor[j], points.offset[j]);
    charges.push_back(step * Point{draw(random), draw(random)});
  }
  return charges;
}

/// The relative error in the 2-norm, over a sample of the sums, against long double.
double error_of(const Points& points, const std::vector<Point>& charges, const std::vector<Point>& sums) {
  long double missed = 0;
  long double whole = 0;
  for (std::size_t i = 7; i < points.size(); i += points.size() / 32 + 1) {
    long double re = 0;
    long double im = 0;
    for (std::size_t j = 0; j < points.size(); ++j) {
      const Point arm = points.minus(j, points.anchor[i], points.offset[i]);
      const Point term = j == i ? Point{} : charges[j] / arm;
      re += term.re;
      im += term.im;
    }
    missed += (re - sums[i].re) * (re - sums[i].re) + (im - sums[i].im) * (im - sums[i].im);
    whole += re * re + im * im;
  }
  return static_cast<double>(std::sqrt(missed / whole));
}

using Peer = void (*)(int* fault, const int* precision, const int* count, const Point* sources,
                      const Point* charges, const int* want_sums, Point* sums, const int* want_gradients,
                      Point* gradients, const int* want_hessians, Point* hessians);

Peer load_peer(const std::string& path) {
  if (path.empty()) return nullptr;
  void* library = dlopen(path.c_str(), RTLD_LAZY);
  void* entry = library != nullptr ? dlsym(library, "zfmm2dpart_") : nullptr;
  if (entry == nullptr) throw std::runtime_error(dlerror());
  return reinterpret_cast<Peer>(entry);
}

void time_one(std::string_view name, const Points& points, Peer peer) {
  const std::vector<Point> charges = charges_for(points);
  std::vector<Point> sums(points.size(), {1, 1});
  const auto plan = [&] {
    return detail::plan_sums<double>(points, nullptr, detail::SumMethod::multipole, bits);
  };
  const auto whole = [&] { plan()->apply(charges, sums); };
  const double memory = peak_mib(whole);
  const double both = best_seconds(whole, 0.3);
  const double apply =
      best_seconds([&, planned = std::shared_ptr(plan())] { planned->apply(charges, sums); }, 0.6);
  const double micro = 1e6 / static_cast<double>(points.size());
  fmt::print("| {} | {} | {:.1e} | {:.3f} | {:.3f} | {:.1f} |", name, points.size(),
             error_of(points, charges, sums), apply * micro, both * micro, memory);
  if (peer == nullptr) return fmt::print(" skipped | | | |\n");

  std::vector<Point> places;
  for (std::size_t j = 0; j < points.size(); ++j)
    places.push_back(points.anchors[points.anchor[j]] + points.offset[j]);
  const auto call = [&] {
    const std::array<int, 4> flags{0, 1, 5, static_cast<int>(points.size())};
    int fault = 0;
    Point unused;
    peer(&fault, &flags[2], &flags[3], places.data(), charges.data(), &flags[1], sums.data(), flags.data(),
         &unused, flags.data(), &unused);
    if (fault != 0) throw std::runtime_error("FMMLIB2D failed");
  };
  const double its_memory = peak_mib(call);
  const double its = best_seconds(call, 0.6);
  fmt::print(" {:.2f} | {:.1f} | {:.1f} | {:.2f} |\n", its * micro, its / apply, its / both,
             memory / its_memory);
}

}  // namespace

void time_sums(const std::string& fmmlib2d) {
  const detail::ThreadScope one(1);
  const Peer peer = load_peer(fmmlib2d);
  fmt::print(
      "| nodes | n | error | apply, µs a point | plan and apply | MiB | FMMLIB2D, µs | ÷ apply | ÷ both | "
      "our share of its memory |\n"
      "|---|---|---|---|---|---|---|---|---|---|\n");
  for (const unsigned power : {12U, 16U, 20U})
    time_one("amoeba", amoeba_nodes(std::size_t{1} << power), peer);
  for (const unsigned power : {12U, 16U, 20U})
    time_one("graded", graded_nodes(std::size_t{1} << power), peer);
}

void time_near_field() {
  const detail::ThreadScope one(1);
  const Points points = amoeba_nodes(2048);
  const std::vector<Point> charges = charges_for(points);
  std::vector<Point> sums(points.size());
  const auto plan = detail::plan_sums<double>(points, nullptr, detail::SumMethod::all_pairs, bits);
  const double pairs =
      detail::square(static_cast<double>(points.size())) / best_seconds([&] { plan->apply(charges, sums); });
  // Two differences, a norm, a reciprocal, two scalings and four multiply-adds.
  constexpr double flops = 16;
  fmt::print(
      "| near field | pairs a nanosecond | Gflop/s |\n|---|---|---|\n| double, {} | {:.2f} | {:.1f} |\n",
      detail::vector_target(), pairs / 1e9, flops * pairs / 1e9);
}

}  // namespace confinv::bench
