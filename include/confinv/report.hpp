#pragma once

#include <confinv/errors.hpp>

#include <complex>
#include <cstddef>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace confinv {

/// A real or complex number in decimal notation, such as "1.25" or "3.0e-40".
struct Decimal {
  std::string real{};
  std::optional<std::string> imag{};  ///< present for complex results only

  [[nodiscard]] double to_double() const;  ///< the real part
  [[nodiscard]] std::complex<double> to_complex() const;
};

/// Bounds that are proved: low ≤ truth ≤ high, for the real part and for any imaginary part.
struct Enclosure {
  Decimal low{};
  Decimal high{};
};

/// One computed number, with what is known of its error.
struct Result {
  std::string name{};
  /// Only digits that hold: within one unit of its last place. Absent if no digit holds.
  std::optional<Decimal> value{};
  /// The significant digits of `value`. A reduced modulus and a map may be zero, so where they are
  /// below 1 this counts decimal places.
  int digits = 0;
  /// An estimate meant never to be below |value − truth| or |raw − truth|, such as "3e-25"; or "inf".
  std::string error{};
  /// The unrounded number, for studies of the error itself. It may be "nan" or "inf" where no digit holds.
  Decimal raw{};
  /// Why there is no value, for a point that was skipped.
  std::optional<std::string> note{};
  /// Present if the result is proved. `error` is then a bound, and no estimate.
  std::optional<Enclosure> enclosure{};
};

/// Writes the digits that hold, as "1.25" or "0.5-0.25i", or else "unknown".
std::ostream& operator<<(std::ostream& out, const Result& result);

/// The larger of the two sources of error in a run.
enum class Bottleneck { mesh, arithmetic };

/// The answer to a request.
struct Report {
  std::vector<Result> results{};
  std::string precision{};  ///< the arithmetic of the last run: "double", "dd", "quad" or MPFR's digits
  std::string solver{};     ///< "fmm", "dense" or "lu"; "none" where no integral equation is solved
  std::size_t nodes = 0;    ///< of the finest mesh
  double seconds = 0;
  Bottleneck bottleneck = Bottleneck::arithmetic;
  /// Present if the digits wanted were not reached: the reason and what to try, in one line.
  std::optional<std::string> shortfall{};
  /// What the reader must know, such as that a marked point was moved onto the boundary.
  std::vector<std::string> notes{};
  /// The iterates r₀ = 1, r₁, … of `ModulusMethod::iteration`, unrounded. Each but r₀ is one iteration.
  std::vector<std::string> history{};
  std::string route{};  ///< "disk" or "strip"; empty where no integral equation is solved
  std::string
      engine{};  ///< "bie", "sc", or "closed-form" for a special function or a domain with a known map
};

/// The digits wanted were not reached. The report holds the best results.
class AccuracyError : public Error {
 public:
  explicit AccuracyError(Report report);
  [[nodiscard]] const Report& report() const { return *report_; }

 private:
  std::shared_ptr<const Report> report_;
};

}  // namespace confinv
