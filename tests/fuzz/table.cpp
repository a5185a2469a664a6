#include "files/points.hpp"
#include "files/text.hpp"
#include "target.hpp"

void confinv::fuzz::try_input(std::string_view text) {
  constexpr std::size_t most = 100;
  const std::vector<Number> points = files::parse_points(files::decode(std::string(text), "f"), "f", most);
  require(!points.empty() && points.size() <= most, "a file gives points, within the limit");
  for (const Number& point : points) read_back(point);
}
