#include "geometry/channels.hpp"

#include "geometry/corners.hpp"

#include <deque>
#include <map>
#include <queue>

namespace confinv::detail {
namespace {

/// Disks touch the boundary at this many evenly spaced points, and then between those where the width may
/// change, until there are `most_stations`.
constexpr int first_stations = 24;
constexpr std::size_t most_stations = 256;
/// Two disks on one side whose radii are within this factor stand for the whole channel between them.
constexpr double even_width = 2;

/// An end beside a vertex lies this share of the way to the rest of the boundary.
constexpr double share_of_corner = 0.5;
/// An angle this close to π is no corner to be approached.
constexpr double flat_angle = 1e-6;
/// An end lies this share of a step short of a point of a binary grid, so that no round number falls on it,
/// and at least `least_shift` of a step from its site.
constexpr double off_grid = 0.6180339887;
constexpr double least_shift = 0.2;

/// A disk, and the side that it touches.
struct Station {
  InscribedDisk disk;
  std::uint32_t side = 0;
};

/// By their arc lengths. Those of two ends within rounding of a vertex may be equal.
using Stations = std::multimap<double, Station>;

StripEnd end_at(const BoundaryIndex& index, const Branch& branch, double s, double clearance) {
  const Boundary<double>& boundary = index.boundary();
  return {branch,
          s,
          {boundary.vertex_at(branch.side, branch.end), boundary.sides[branch.side].at(branch.end, s).value},
          clearance};
}

double speed_at(const BoundaryIndex& index, const Branch& branch, double s) {
  return abs(index.boundary().sides[branch.side].at(branch.end, s).derivative);
}

/// A point of the boundary from which a site is not far, in the hyperbolic sense.
StripEnd end_beside(const BoundaryIndex& index, int sense, const Site& site) {
  const bool is_vertex = site.where == Where::vertex;
  const Foot foot =
      is_vertex ? Foot{{site.point.anchor, 0}, 0, site.point} : index.nearest(site.point, sense);
  const std::uint32_t vertex = foot.point.anchor;
  double distance = share_of_corner * free_radius(index, vertex);
  if (!is_vertex && std::abs(index.angle(vertex, sense) - pi<double>()) > flat_angle)
    distance = std::clamp(abs(index.from(vertex, site.point)), limits::boundary_width, distance);
  const Side<double>& side = index.boundary().sides[foot.branch.side];
  const double s = std::min(0.5, std::max(foot.s, side.parameter_at(foot.branch.end, distance)));
  const double speed = speed_at(index, foot.branch, s);
  double clearance = s * speed / side.order(foot.branch.end);
  if (const double radius = touching_disk(index, sense, foot.branch, s).radius; radius > 0)
    clearance = std::min(clearance, radius);

  const double step = std::exp2(std::floor(std::log2(clearance / speed / 2)));
  double shifted = (std::ceil(s / step) - off_grid) * step;
  if (std::abs(shifted - s) < least_shift * step) shifted -= step / 2;
  return end_at(index, foot.branch, shifted, clearance);
}

Station station_of(const BoundaryIndex& index, int sense, const StripEnd& end) {
  InscribedDisk disk = touching_disk(index, sense, end.branch, end.s);
  if (disk.radius > 0 && disk.radius < even_width * end.clearance) return {disk, end.branch.side};
  const Point velocity = index.boundary().sides[end.branch.side].at(end.branch.end, end.s).derivative;
  disk.point = {end.point.anchor,
                end.point.offset + inward_normal(end.branch, velocity, sense) * end.clearance};
  disk.radius = end.clearance;
  return {disk, end.branch.side};
}

/// Returns the end of the stations if no disk is found.
Stations::iterator add_station(const BoundaryIndex& index, int sense, double along, Stations& stations) {
  along = std::fmod(along, index.perimeter());
  const auto [chord, share] = chord_at(index, along);
  const double s = std::lerp(chord.s[0], chord.s[1], std::clamp(share, 0.0, 1.0));
  const InscribedDisk disk = s > 0 ? touching_disk(index, sense, chord.branch, s) : InscribedDisk{};
  return disk.radius > 0 ? stations.emplace(along, Station{disk, chord.branch.side}) : stations.end();
}

Stations::iterator station_after(Stations& stations, Stations::iterator station) {
  return ++station == stations.end() ? stations.begin() : station;
}

/// Adds stations between neighbours whose disks lie apart and may have a narrower channel between them.
void refine_stations(const BoundaryIndex& index, int sense, Stations& stations) {
  const std::size_t sides = index.boundary().sides.size();
  std::deque<Stations::iterator> open;
  for (auto station = stations.begin(); station != stations.end(); ++station) open.push_back(station);
  for (const std::size_t most = stations.size() + most_stations; !open.empty() && stations.size() < most;
       open.pop_front()) {
    const auto& [along, from] = *open.front();
    const auto& [next_along, to] = *station_after(stations, open.front());
    const auto [small, large] = std::minmax(from.disk.radius, to.disk.radius);
    const double apart = abs(index.from(from.disk.point.anchor, to.disk.point) - from.disk.point.offset);
    const std::size_t corners = (to.side + sides - from.side) % sides;
    const double way = next_along - along + (next_along < along ? index.perimeter() : 0);
    if (apart < small + large || (corners == 0 && large < even_width * small) || way < index.least_gap())
      continue;
    const auto middle_side = static_cast<std::uint32_t>((from.side + corners / 2) % sides);
    const auto added = add_station(
        index, sense, corners > 1 ? index.along({middle_side, 0}, 0.5) : along + way / 2, stations);
    if (added != stations.end()) open.insert(open.end(), {open.front(), added});
  }
}

/// Stations, each linked to its neighbours and to those where its disk touches the opposite wall.
class StationGraph {
 public:
  StationGraph(const BoundaryIndex& index, const Stations& stations) : links_(stations.size()) {
    std::vector<double> alongs;
    for (const auto& [along, station] : stations) {
      alongs.push_back(along);
      stations_.push_back(&station);
    }
    const std::size_t count = stations_.size();
    std::optional<std::size_t> far_away;
    for (std::size_t k = 0; k < count; ++k) {
      const auto link_to = [&](std::size_t other) {
        link(k, other % count, digits_between(index, stations_[k]->disk, stations_[other % count]->disk));
      };
      link_to(k + 1);
      if (const std::optional<double>& held_at = stations_[k]->disk.held_at) {
        const std::size_t after = std::ranges::lower_bound(alongs, *held_at) - alongs.begin();
        link_to(after);
        link_to(after + count - 1);
      } else if (stations_[k]->disk.radius > index.diameter() / 4) {
        // Nothing holds this disk, so it is a neighbour of infinity.
        link(k, far_away.value_or(k), 0);
        far_away = k;
      }
    }
  }

  [[nodiscard]] std::size_t index_of(const Station& station) const {
    return std::ranges::find(stations_, &station) - stations_.begin();
  }

  /// By Dijkstra's method.
  [[nodiscard]] std::vector<double> ways_from(std::size_t start) const {
    std::vector<double> ways(links_.size(), unbounded);
    std::priority_queue<Link, std::vector<Link>, std::greater<>> reached;
    for (reached.emplace(0, start); !reached.empty();) {
      const auto [way, k] = reached.top();
      reached.pop();
      if (ways[k] < unbounded) continue;
      ways[k] = way;
      for (const auto& [digits, other] : links_[k]) reached.emplace(way + digits, other);
    }
    return ways;
  }

 private:
  using Link = std::pair<double, std::size_t>;

  void link(std::size_t a, std::size_t b, double digits) {
    links_[a].emplace_back(digits, b);
    links_[b].emplace_back(digits, a);
  }

  std::vector<const Station*> stations_;
  std::vector<std::vector<Link>> links_;
};

}  // namespace

Channels::Channels(const BoundaryIndex& index, int sense, std::vector<const Site*> sites)
    : index_(index), sites_(std::move(sites)) {
  Stations stations;
  for (int k = 0; k < first_stations; ++k)
    add_station(index, sense, (k + off_grid) * index.perimeter() / first_stations, stations);
  // Infinity is beside the point of the boundary that reaches furthest to the right.
  const Chord& outermost = *std::ranges::max_element(index.chords(), {}, [&](const Chord& chord) {
    return index.place({chord.anchor, chord.at(0.5)}).re;
  });
  std::vector<const Station*> own;
  for (const Site* site : sites_) {
    const StripEnd& end = ends_.emplace_back(
        end_beside(index, sense, site->infinite ? Site{{outermost.anchor, outermost.at(0.5)}, {}} : *site));
    own.push_back(&stations.emplace(index.along(end.branch, end.s), station_of(index, sense, end))->second);
  }
  refine_stations(index, sense, stations);
  const StationGraph graph(index, stations);
  for (const Station* from : own) {
    const std::vector<double> ways = graph.ways_from(graph.index_of(*from));
    std::vector<double>& row = ways_.emplace_back();
    for (const Station* to : own) row.push_back(ways[graph.index_of(*to)]);
  }
}

double Channels::crowding() const {
  const std::size_t centre = sites_.size() - 1;
  return crowding_among(
      std::span(sites_).first(centre), [&](std::size_t k) { return way(centre, k); },
      [&](std::size_t a, std::size_t b) { return way(a, b); });
}

double Channels::longest() const {
  double digits = 0;
  for (const std::vector<double>& row : ways_) digits = std::max(digits, std::ranges::max(row));
  return digits * std::numbers::ln10;
}

StripEnds Channels::ends(std::size_t from, std::size_t to) const {
  const StripEnd& first = ends_[from];
  StripEnd second = ends_[to];
  const double step = first.clearance / speed_at(index_, first.branch, first.s) / 2;
  if (first.branch == second.branch && std::abs(first.s - second.s) < step / 2)
    second = end_at(index_, first.branch, first.s - off_grid * step, first.clearance / 2);
  return {{first, second}, way(from, to) * std::numbers::ln10};
}

}  // namespace confinv::detail
