#pragma once

#include "invariants/invariant.hpp"

#include <confinv/request.hpp>

namespace confinv::detail {

/// One of the results that each point of a job has.
struct Output {
  std::string name;
  bool counts_places = false;  ///< below 1, digits are decimal places
  bool complex = false;
  bool is_derivative = false;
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

/// The boundary from one mark to another, with the domain on its left.
struct MarkedArc {
  enum class Extent { part, nothing, all } extent = Extent::part;
  std::size_t from = 0;
  std::size_t to = 0;
};

struct Job;

/// Two sites, beside which the ends of a strip may be put.
using SitePair = std::array<const Site*, 2>;

/// The strips on which a result of a job is likely not to crowd, the likeliest first.
using StripChoices = std::function<std::vector<SitePair>(const Job& job, std::size_t result)>;

/// A request that has been checked, with its points placed in the plane of the opened domain.
struct Job {
  std::shared_ptr<const OpenedDomain> domain;
  Invariant invariant;
  std::vector<Output> outputs{};
  std::vector<Site> marks{};
  bool clockwise = false;  ///< the marks

  // For each point. An inverse map has images and no sites, and a job about no point has one trait alone.
  std::vector<Trait> traits{Trait{}};
  std::vector<Site> sites{};
  std::vector<Number> images{};
  std::vector<std::uint32_t> order{};  ///< where the points were sorted, the index that each had

  Site centre{};
  double crowding = 0;  ///< a guess, in digits
  std::vector<std::string> notes{};
  std::shared_ptr<const Selection> selection{};

  bool cancels = true;       ///< its formula may cancel digits, even where the centre is well placed
  bool may_diverge = false;  ///< a point may lie where there is nothing to converge to
  /// The sides of the other domains that its formula maps, which have corners; or 0 if it maps none.
  std::size_t other_sides = 0;

  StripChoices strips{};
  bool may_crowd = true;     ///< on the disk, so that a strip could do better
  bool is_a_length = false;  ///< its results grow as the length of their strip does
  /// If it is mapped to strips, a guess of the length of the longest. That is settled before the first
  /// attempt.
  std::optional<double> strip_length{};
  std::vector<MarkedArc> arcs{};  ///< whose harmonic measure is wanted

  [[nodiscard]] std::size_t size() const { return traits.size(); }
  [[nodiscard]] const Region& region() const { return domain->region(); }
  /// The same for some of the points.
  [[nodiscard]] Job part(std::span<const std::size_t> chosen) const;
  [[nodiscard]] MapProblem problem() const;
};

/// The strips of a quadrilateral, which join opposite corners.
std::vector<SitePair> diagonals(const Job& job);

/// The domain inside a boundary, or outside it. Throws InputError if there is none.
std::shared_ptr<const OpenedDomain> opened(const Domain& domain, bool exterior, const Settings& settings);

// The invariants, each in the file of its name. Each throws InputError.

Job prepare(const Radius& radius, const Settings& settings);
Job prepare(const Hyperbolic& hyperbolic, const Settings& settings);
Job prepare_distances(const Domain& domain, const Number& from, std::span<const std::complex<double>> to,
                      const Settings& settings);
Job prepare(const Harmonic& harmonic, const Settings& settings);
Job prepare(const Modulus& modulus, const Settings& settings);
Job prepare(const Map& map, const Settings& settings);

}  // namespace confinv::detail
