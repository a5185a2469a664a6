#include <confinv/detail/geometry/site.hpp>
#include <confinv/errors.hpp>

#include <fmt/format.h>

namespace confinv::detail {
namespace {

using Z = Complex<Mpfr>;

/// Nearer than this, double is not trusted to tell on which side of the boundary a point lies.
constexpr double doubtful = 1e-9;
constexpr int deciding_digits = 150;
constexpr double farthest = 1e100;

/// The parameter of the point of a branch that is nearest to an offset from its vertex.
Mpfr projection(const Side<Mpfr>& side, int end, const Z& offset, double guess) {
  const double start = std::pow(to_double(abs(offset) / abs(side.tangent(end))), 1.0 / side.order(end));
  return side.project(end, offset, guess > doubtful ? guess : start, 0, 1);
}

/// Settles a site that lies very near the boundary.
void decide(const Region& region, Site& site, Pedigree& pedigree) {
  const PrecisionScope scope(deciding_digits + region.guard_digits());
  const std::uint32_t vertex = site.spot.anchor;
  const Z offset = region.to_frame(pedigree.number) - region.vertex(vertex);
  if (extent(offset) < boundary_width) {
    site = site_at_vertex(vertex);
    return;
  }
  site.spot.offset = to_point(offset);
  const Survey& survey = region.survey();
  Foot& foot = pedigree.foot;
  std::vector<Branch> branches{foot.branch};
  if (extent(offset) < 1e3 * doubtful) {
    branches = {{vertex, 0}, {static_cast<std::uint32_t>(survey.boundary().side_before(vertex)), 1}};
  }
  site.clearance = unbounded;
  for (const Branch& branch : branches) {
    const Side<Mpfr> side = region.side(branch.side);
    const Mpfr s = projection(side, branch.end, offset, branches.size() == 1 ? foot.s : 0);
    const Jet<Mpfr> jet = side.at(branch.end, s);
    const double distance = to_double(abs(offset - jet.value));
    if (distance >= site.clearance) continue;
    site.clearance = distance;
    foot = {branch, to_double(s), {vertex, to_point(jet.value)}, foot.along, distance};
    const int sense = branch.end == 0 ? survey.sense() : -survey.sense();
    foot.inside = s == 0 ? survey.points_inward(vertex, site.spot.offset)
                         : cross(jet.slope, offset - jet.value) * sense > 0;
  }
  site.where = site.clearance < boundary_width ? Where::side : foot.inside ? Where::inside : Where::outside;
}

/// Cells that lie clear of the boundary answer for all their points.
class Grid {
 public:
  Grid(const Survey& survey, std::size_t points)
      : low_(survey.low()),
        step_(cell_size(survey, points)),
        columns_(count(survey.high().re - low_.re)),
        feet_(columns_ * count(survey.high().im - low_.im)) {
    parallel_each(feet_.size(), 512, [&](std::size_t cell) {
      const std::size_t row = cell / columns_;
      const Point centre =
          low_ + Point{static_cast<double>(cell % columns_) + 0.5, static_cast<double>(row) + 0.5} * step_;
      const Foot foot = survey.nearest({0, centre - survey.boundary().vertices[0]});
      feet_[cell] = {foot.spot.anchor, foot.inside, foot.distance - 0.75 * step_};
    });
  }

  struct Cell {
    std::uint32_t anchor;
    bool inside;
    double clearance;
  };

  [[nodiscard]] const Cell* clear_cell(const Point& z) const {
    const Point index = (z - low_) / step_;
    const std::size_t rows = feet_.size() / columns_;
    if (!(index.re >= 0 && index.im >= 0 && index.re < static_cast<double>(columns_) &&
          index.im < static_cast<double>(rows))) {
      return nullptr;
    }
    const Cell& cell =
        feet_[static_cast<std::size_t>(index.im) * columns_ + static_cast<std::size_t>(index.re)];
    return cell.clearance > step_ / 64 + doubtful ? &cell : nullptr;
  }

 private:
  static double cell_size(const Survey& survey, std::size_t points) {
    return survey.diameter() / std::sqrt(1 + static_cast<double>(points) / 12);
  }
  [[nodiscard]] std::size_t count(double length) const {
    return static_cast<std::size_t>(length / step_) + 1;
  }

  Point low_;
  double step_;
  std::size_t columns_;
  std::vector<Cell> feet_;
};

/// a − b, and what rounding dropped from it.
std::pair<double, double> exact_difference(double a, double b) {
  const double difference = a - b;
  const double taken = a - difference;
  return {difference, (a - (difference + taken)) + (taken - b)};
}

}  // namespace

Site site_at_vertex(std::uint32_t vertex) { return {{vertex, {}}, {}, 0, Where::vertex}; }

Site locate(const Region& region, const Number& point) {
  const PrecisionScope scope(20 + region.guard_digits());
  const Z z = region.to_frame(point);
  if (extent(z) > farthest) {
    throw LimitError(fmt::format("{} is past the limit on distance, {} times the size of the domain",
                                 in_quotes(point.text()), farthest));
  }
  const Survey& survey = region.survey();
  Pedigree pedigree{point, survey.nearest({0, to_point(z) - survey.boundary().vertices[0]})};
  const Foot& foot = pedigree.foot;
  Site site{{foot.spot.anchor, to_point(z - region.vertex(foot.spot.anchor))},
            {},
            foot.distance,
            foot.inside ? Where::inside : Where::outside};
  if (foot.distance < doubtful) decide(region, site, pedigree);
  if (site.where != Where::vertex) site.pedigree = std::make_shared<Pedigree>(pedigree);
  return site;
}

std::vector<Site> locate(const Region& region, std::span<const std::complex<double>> points,
                         const Site& special) {
  const Survey& survey = region.survey();
  const std::vector<Point>& vertices = survey.boundary().vertices;
  const PrecisionScope scope(35 + region.guard_digits());
  const Point origin = to_point(region.origin());
  const bool plain = !region.blueprint().slit && is_zero(region.origin() - from_point<Mpfr>(origin));
  std::vector<Point> rests(vertices.size());
  for (std::size_t k = 0; k < rests.size(); ++k)
    rests[k] = to_point(region.vertex(k) - from_point<Mpfr>(vertices[k]));
  const Grid grid(survey, plain ? points.size() : 0);
  const double shrink = std::ldexp(1.0, -region.scale());
  const Point avoided = survey.place(special.spot);

  std::vector<Site> sites(points.size());
  parallel_each(points.size(), grain<double>, [&](std::size_t k) {
    const auto [x, x_rest] = exact_difference(points[k].real(), origin.re);
    const auto [y, y_rest] = exact_difference(points[k].imag(), origin.im);
    const Point z = Point{x, y} * shrink;
    Grid::Cell cell{};
    if (const Grid::Cell* clear = grid.clear_cell(z)) {
      cell = *clear;
    } else if (extent(z) < farthest) {
      const Foot foot = survey.nearest({0, z - vertices[0]});
      cell = {foot.spot.anchor, foot.inside, foot.distance};
    }
    if (!plain || cell.clearance < doubtful || extent(z - avoided) < doubtful) {
      sites[k] = locate(region, Number(points[k]));
      return;
    }
    const auto [re, re_rest] = exact_difference(z.re, vertices[cell.anchor].re);
    const auto [im, im_rest] = exact_difference(z.im, vertices[cell.anchor].im);
    sites[k] = {{cell.anchor, {re, im}},
                Point{re_rest, im_rest} + Point{x_rest, y_rest} * shrink - rests[cell.anchor],
                cell.clearance,
                cell.inside ? Where::inside : Where::outside};
  });
  return sites;
}

Site moved_to_boundary(const Region& region, const Site& site) {
  const Foot& foot = site.pedigree->foot;
  if (foot.s == 0 || (region.size() > 1 && abs(site.spot.offset) < 10 * site.clearance)) {
    return site_at_vertex(site.spot.anchor);
  }
  return {
      foot.spot, {}, 0, Where::side, std::make_shared<Pedigree>(Pedigree{site.pedigree->number, foot, true})};
}

std::pair<std::uint32_t, Mpfr> position(const Region& region, const Site& site) {
  if (site.where == Where::vertex) return {site.spot.anchor, Mpfr(0)};
  const PrecisionScope scope(deciding_digits + region.guard_digits());
  const Foot& foot = site.pedigree->foot;
  const Mpfr s =
      projection(region.side(foot.branch.side), foot.branch.end, exact_offset(region, site), foot.s);
  return {foot.branch.side, foot.branch.end == 0 ? s : 1 - s};
}

Z exact_offset(const Region& region, const Site& site) {
  const int lost =
      static_cast<int>(std::clamp(-std::log10(extent(site.spot.offset)), 0.0, 1.0 * deciding_digits));
  const PrecisionScope scope(PrecisionScope::current() + region.guard_digits() + lost);
  const auto& [number, foot, moved] = *site.pedigree;
  Z offset = region.to_frame(number) - region.vertex(site.spot.anchor);
  if (!moved) return offset;
  const Side<Mpfr> side = region.side(foot.branch.side);
  return side.at(foot.branch.end, projection(side, foot.branch.end, offset, foot.s)).value;
}

}  // namespace confinv::detail
