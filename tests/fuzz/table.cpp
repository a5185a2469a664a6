#include "formats/files/points.hpp"
#include "formats/files/rings.hpp"
#include "formats/files/text.hpp"
#include "target.hpp"

void confinv::fuzz::try_input(std::string_view text) {
  constexpr std::size_t most = 100;
  const std::string decoded = files::decode(std::string(text), "f");
  const files::TableRings rings =
      files::find_rings(files::parse_table(decoded, "f", most, files::Purpose::outline), "f");
  require(!rings.parts.list.empty(), "a table has a part");
  require((rings.line != 0) == (rings.parts.list.size() > 1), "several parts meet at a line");
  const std::vector<Number> points =
      files::numbers_of(files::parse_table(decoded, "f", most, files::Purpose::list).points);
  require(!points.empty() && points.size() <= most, "a file gives points, within the limit");
  for (const Number& point : points) read_back(point);
}
