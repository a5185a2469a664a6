#pragma once

#include <confinv/detail/bie/mesh/panels.hpp>
#include <confinv/detail/geometry/site.hpp>
#include <confinv/request.hpp>

namespace confinv::detail {

/// One of the results that each point of a job has.
struct Output {
  std::string name;
  bool counts_places = false;  ///< below 1, digits are decimal places
  bool complex = false;
};

/// At the one point; outside, at infinity.
struct RadiusTask {};

/// From mark 0 to each point.
struct HyperbolicTask {};

/// The boundary counterclockwise from one mark to another.
struct MarkedArc {
  enum class Extent { part, nothing, all } extent = Extent::part;
  std::size_t from = 0;
  std::size_t to = 0;
};

struct HarmonicTask {
  std::vector<MarkedArc> arcs;
};

/// Of the four marks.
struct ModulusTask {
  ModulusMethod method = ModulusMethod::direct;
};

/// Onto a rectangle by four marks, a disk about one mark, or with none the exterior.
struct MapTask {
  Normalisation normalisation = Normalisation::unit_radius;
  bool inverse = false;
  bool derivative = false;
};

/// What is known of a point exactly, and rounding could not tell.
struct Trait {
  std::int8_t mark = -1;  ///< the mark that it is, if any
  /// At a vertex the derivative may be zero, converge only as fast as the nodes approach it, or not exist.
  enum class Derivative : std::int8_t { smooth, zero, rough, absent } derivative = Derivative::smooth;

  [[nodiscard]] bool needs_derivative() const {
    return derivative == Derivative::smooth || derivative == Derivative::rough;
  }
};

/// The points of a request that skips those outside.
struct Selection {
  std::vector<Number> points;
  std::vector<std::size_t> kept;  ///< for each point of the job, its index among them
};

/// A request that has been checked, with its points placed.
struct Job {
  std::shared_ptr<const Region> region;
  std::variant<RadiusTask, HyperbolicTask, HarmonicTask, ModulusTask, MapTask> task{};
  std::vector<Output> outputs{};
  bool exterior = false;
  std::vector<Site> marks{};
  bool clockwise = false;  ///< the marks

  // For each point. An inverse map has images and no sites, and a job about no point has one trait alone.
  std::vector<Trait> traits{Trait{}};
  std::vector<Site> sites{};
  std::vector<Number> images{};
  std::vector<std::uint32_t> order{};  ///< where the points were sorted, the index that each had

  Site centre{};
  bool centred = false;  ///< the centre is the point of a radius, or the mark of a disk map
  double crowding = 0;   ///< a guess, in digits
  std::vector<std::string> notes{};
  std::shared_ptr<const Selection> selection{};

  [[nodiscard]] std::size_t size() const { return traits.size(); }
  /// The same for some of the points.
  [[nodiscard]] Job part(std::span<const std::size_t> chosen) const;
  [[nodiscard]] MeshDomain domain(double digits) const;
  /// log₁₀ of the factor by which an acute corner magnifies errors in its own image.
  [[nodiscard]] double magnification(const MeshDomain& domain) const;
};

/// Each throws InputError.
Job prepare(const Radius& radius, const Settings& settings);
Job prepare(const Hyperbolic& hyperbolic, const Settings& settings);
Job prepare(const Harmonic& harmonic, const Settings& settings);
Job prepare(const Modulus& modulus, const Settings& settings);
Job prepare(const Map& map, const Settings& settings);
Job prepare_distances(const Domain& domain, const Number& from, std::span<const std::complex<double>> to,
                      const Settings& settings);

/// The modulus of the rectangle 0, 1, 1 + ir, ir, from its centre.
Job rectangle_job(const Mpfr& r);

}  // namespace confinv::detail
