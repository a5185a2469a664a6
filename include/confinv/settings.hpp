#pragma once

#include <confinv/number.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace confinv {

/// A kind of floating-point arithmetic.
class Precision {
 public:
  enum class Kind { binary64, double_double, binary128, mpfr };

  /// Reads "double", "dd", "quad", or a number of decimal digits for MPFR. Throws InputError.
  Precision(std::string_view name);
  Precision(const char* name) : Precision(std::string_view(name)) {}
  Precision(const std::string& name) : Precision(std::string_view(name)) {}
  /// MPFR with this many decimal digits.
  explicit Precision(int digits) : Precision(std::to_string(digits)) {}

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The decimal digits that the arithmetic carries: 15, 31, 33, or as given.
  [[nodiscard]] int digits() const { return digits_; }
  /// The name that the constructor reads.
  [[nodiscard]] std::string name() const;

 private:
  Kind kind_;
  int digits_;
};

/// How the discrete equation is solved.
enum class Solver {
  automatic,  ///< the faster of `fmm` and `dense`
  fmm,        ///< GMRES over multipole sums, refined in the working precision
  dense,      ///< the same over all-pairs sums
  lu,         ///< LU factorisation wholly in the working type: the plain reference
};

/// Reads "auto", "fmm", "dense" or "lu". Throws InputError.
Solver parse_solver(std::string_view name);
std::string to_string(Solver solver);

/// The image onto which the integral equation maps the domain.
enum class Route {
  automatic,  ///< the strip where the shape of the domain foretells crowding, and otherwise the disk
  disk,       ///< the paper's, on which long domains crowd
  strip,      ///< an infinite strip, on which they do not
};

/// Reads "auto", "disk" or "strip". Throws InputError.
Route parse_route(std::string_view name);
std::string to_string(Route route);

/// The method by which the conformal map is found.
enum class Engine {
  automatic,  ///< the cheaper of the two
  bie,        ///< the boundary integral equation, for any domain
  sc,         ///< the Schwarz–Christoffel formula, for straight sides
};

/// Reads "auto", "bie" or "sc". Throws InputError.
Engine parse_engine(std::string_view name);
std::string to_string(Engine engine);

/// How accurately, and by what means, to compute. The defaults give 12 digits.
struct Settings {
  /// Significant digits wanted. If absent: 12, or with `precision` or `nodes` the best that they allow.
  std::optional<int> digits{};
  /// Pins the arithmetic.
  std::optional<Precision> precision{};
  Solver solver = Solver::automatic;
  /// Pins the paper's mesh: this many trapezoidal nodes, in double unless `precision` is given.
  std::optional<std::size_t> nodes{};
  /// Kress's grading parameter p at the corners of that mesh.
  int grading = 3;
  /// The auxiliary point α, or β for an exterior. It lies inside the boundary.
  std::optional<Number> centre{};
  /// 0 takes OpenMP's default. Results do not depend on it.
  int threads = 0;
  /// Called on the caller's thread with a short account of each step. It may throw to stop the work.
  std::function<void(std::string_view)> progress{};
  /// If absent: `Route::automatic`, but the disk with `precision`, `nodes`, `centre` or the paper's
  /// iteration, so that a study of crowding still sees it.
  std::optional<Route> route{};
  /// `precision`, `solver`, `nodes`, `centre`, `route` and the paper's iteration imply `Engine::bie`.
  Engine engine = Engine::automatic;
  /// Proves every digit, and gives each result an enclosure. What cannot be proved is a shortfall. A kind of
  /// domain for which no proof is offered is an InputError, and so are settings that imply `Engine::bie`.
  bool prove = false;
};

}  // namespace confinv
