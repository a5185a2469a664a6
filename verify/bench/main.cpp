#include "bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

int main(int count, char** words) try {
  using namespace confinv::bench;
  std::vector<std::string> wanted(words + 1, words + count);
  std::string fmmlib2d;
  if (wanted.size() >= 2 && wanted[0] == "--fmmlib2d") {
    fmmlib2d = wanted[1];
    wanted.erase(wanted.begin(), wanted.begin() + 2);
  }
  using Part = std::pair<std::string, std::function<void()>>;
  const std::vector<Part> parts{{"sums", [&] { time_sums(fmmlib2d); }},
                                {"near", time_near_field},
                                {"threads", time_threads},
                                {"solvers", time_solvers},
                                {"special", time_special},
                                {"jobs", time_jobs},
                                {"hard", time_hard_jobs},
                                {"proofs", time_proofs},
                                {"gaps", time_gaps},
                                {"channels", time_channels},
                                {"long", time_long_jobs}};
  if (wanted.empty()) std::ranges::transform(parts, std::back_inserter(wanted), &Part::first);
  for (const std::string& name : wanted) {
    const auto part = std::ranges::find(parts, name, &Part::first);
    if (part == parts.end()) {
      fmt::print(stderr,
                 "usage: confinv_bench [--fmmlib2d LIBRARY.so] "
                 "[sums|near|threads|solvers|special|jobs|hard|proofs|gaps|channels|long]...\n");
      return 2;
    }
    part->second();
    fmt::print("\n");
    std::fflush(stdout);
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "confinv_bench: {}\n", error.what());
  return 1;
}
