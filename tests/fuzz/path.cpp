#include "target.hpp"

#include <confinv/domain.hpp>

void confinv::fuzz::try_input(std::string_view text) {
  const bool is_other_kind = text.starts_with("curve:") || text.starts_with("polygon:") ||
                             text.starts_with("spline:") || text.starts_with("open:");
  const Domain domain((is_other_kind ? "" : "path:") + std::string(text));
  require(domain.sides() > 0, "a domain has a side");
  const Domain again = read_back(domain);
  require(again.sides() == domain.sides(), "a domain's text has the same sides");
  for (std::size_t k = 1; k <= domain.sides(); ++k)
    require(read_back(domain.vertex(k)).to_complex() == again.vertex(k).to_complex(),
            "a domain's text has the same vertices");
}
