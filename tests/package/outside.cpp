#include <confinv/confinv.hpp>
#include <confinv/studies.hpp>

#include <iostream>

int main() {
  // In the unit disk the distance from 0 to 1/2 is log 3, here less the last of its 30 digits.
  const auto distance = confinv::hyperbolic_distance("disk", 0, "1/2", {.digits = 30});
  std::cout << distance << '\n';
  if (!distance.value || !distance.value->real.starts_with("1.0986122886681096913952452369")) return 1;

  const auto reference = confinv::studies::reference({{confinv::Hyperbolic{"disk", 0, {"1/2"}}}});
  std::cout << reference.method << '\n';
  return reference.value && reference.value->real == "1.09861228867" ? 0 : 1;
}
