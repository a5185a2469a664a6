// Reads SVG path data. Coordinates are added as decimal fractions, so relative moves stay exact.

#include <confinv/detail/geometry/blueprint.hpp>
#include <confinv/errors.hpp>

#include <fmt/format.h>
#include <boost/multiprecision/gmp.hpp>

#include <cctype>
#include <charconv>

namespace confinv::detail {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

/// digits · 10^(−places), with no zero to spare after the point.
struct Fraction {
  Integer digits = 0;
  unsigned places = 0;

  static Fraction reduced(Integer digits, unsigned places) {
    for (; places > 0 && digits % 10 == 0; --places) digits /= 10;
    return {std::move(digits), places};
  }

  [[nodiscard]] std::string text() const {
    return digits.str() + (places > 0 ? fmt::format("e-{}", places) : "");
  }
  bool operator==(const Fraction&) const = default;
  Fraction operator-() const { return {-digits, places}; }
  Fraction operator+(const Fraction& other) const {
    if (places < other.places) return other + *this;
    return reduced(digits + other.digits * pow(Integer(10), places - other.places), places);
  }
};

struct Pair {
  Fraction x;
  Fraction y;

  bool operator==(const Pair&) const = default;
  Pair operator+(const Pair& other) const { return {x + other.x, y + other.y}; }
  [[nodiscard]] Pair mirrored_in(const Pair& centre) const { return centre + centre + Pair{-x, -y}; }
  [[nodiscard]] Number number() const { return {x.text() + (y.digits < 0 ? "" : "+") + y.text() + "i"}; }
};

class PathReader {
 public:
  PathReader(std::string_view data, Blueprint& blueprint) : data_(data), blueprint_(blueprint) {
    if (std::toupper(peek()) != 'M') fail("it must start with M");
    ++at_;
    const Pair start = here_ = pair();
    char command = data_[data_.find_first_of("Mm")] == 'M' ? 'L' : 'l';
    while (peek() != end && std::toupper(peek()) != 'Z') {
      if (std::isalpha(peek()) != 0) command = data_[at_++];
      draw(command);
    }
    if (peek() == end && here_ != start) {
      throw GeometryError("the path is not closed: end it with Z, or at the point where it starts");
    }
    if (peek() != end) ++at_;
    if (peek() != end) fail("a domain has one boundary, so nothing may follow Z");
    if (here_ != start) line_to(start, Straight{});
  }

 private:
  static constexpr int end = EOF;

  [[noreturn]] void fail(std::string_view cause) const {
    throw ParseError(fmt::format("path, character {}: {}", at_ + 1, cause));
  }

  [[nodiscard]] int char_at(std::size_t place) const {
    return place < data_.size() ? static_cast<unsigned char>(data_[place]) : end;
  }

  int peek() {
    while (std::isspace(char_at(at_)) != 0 || char_at(at_) == ',') ++at_;
    return char_at(at_);
  }

  std::string_view run_of_digits() {
    const std::size_t start = at_;
    while (std::isdigit(char_at(at_)) != 0) ++at_;
    return data_.substr(start, at_ - start);
  }

  bool take_sign() {
    const int sign = char_at(at_);
    if (sign == '-' || sign == '+') ++at_;
    return sign == '-';
  }

  Fraction fraction() {
    constexpr long most_places = 2000;
    peek();
    const bool negative = take_sign();
    std::string digits(run_of_digits());
    long places = 0;
    if (char_at(at_) == '.') {
      ++at_;
      const std::string_view decimals = run_of_digits();
      digits += decimals;
      places = static_cast<long>(decimals.size());
    }
    if (digits.empty()) fail("a number is expected");
    if (std::toupper(char_at(at_)) == 'E') {
      ++at_;
      const bool down = take_sign();
      const std::string_view text = run_of_digits();
      if (text.empty()) fail("an exponent is expected");
      int exponent = std::numeric_limits<int>::max();
      std::from_chars(text.data(), text.data() + text.size(), exponent);
      places += down ? exponent : -exponent;
    }
    if (std::abs(places) > most_places || digits.size() > most_places) {
      throw LimitError(
          fmt::format("path, character {}: a number is past the limit of {} places", at_, most_places));
    }
    digits.append(std::max(-places, 0L), '0');
    // A leading zero would make it octal.
    const Integer value(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
    return Fraction::reduced(negative ? -value : value, static_cast<unsigned>(std::max(places, 0L)));
  }

  Pair pair() { return {fraction(), fraction()}; }

  bool flag() {
    if (peek() != '0' && peek() != '1') fail("an arc's flag must be 0 or 1");
    return data_[at_++] == '1';
  }

  void line_to(const Pair& point, Bend bend) {
    blueprint_.add(here_.number(), std::move(bend));
    here_ = point;
  }

  void bezier_to(const std::vector<Pair>& controls, const Pair& point) {
    Bezier bezier;
    for (const Pair& control : controls) bezier.controls.push_back(control.number());
    const bool straight =
        std::ranges::all_of(controls, [&](const Pair& p) { return p == here_ || p == point; });
    line_to(point, straight ? Bend(Straight{}) : Bend(bezier));
    last_controls_ = controls;
  }

  void arc(const Pair& origin) {
    Pair radii = pair();
    radii = {{abs(radii.x.digits), radii.x.places}, {abs(radii.y.digits), radii.y.places}};
    const SvgArc bend{radii.number(), fraction().text(), flag(), flag()};
    const Pair point = origin + pair();
    const bool straight = radii.x.digits == 0 || radii.y.digits == 0 || point == here_;
    line_to(point, straight ? Bend(Straight{}) : Bend(bend));
  }

  void draw(char command) {
    const bool relative = std::islower(command) != 0;
    const Pair origin = relative ? here_ : Pair{};
    const std::vector<Pair> before = std::exchange(last_controls_, {});
    const auto mirrored = [&](std::size_t count) {
      return before.size() == count ? before.back().mirrored_in(here_) : here_;
    };
    std::vector<Pair> controls;
    switch (std::toupper(command)) {
      case 'L':
        return line_to(origin + pair(), Straight{});
      case 'H':
        return line_to({origin.x + fraction(), here_.y}, Straight{});
      case 'V':
        return line_to({here_.x, origin.y + fraction()}, Straight{});
      case 'A':
        return arc(origin);
      case 'C':
        controls = {origin + pair(), origin + pair()};
        break;
      case 'S':
        controls = {mirrored(2), origin + pair()};
        break;
      case 'Q':
        controls = {origin + pair()};
        break;
      case 'T':
        controls = {mirrored(1)};
        break;
      default:
        --at_;
        fail(std::toupper(command) == 'M' ? "a domain has one boundary, so M may not come twice"
                                          : fmt::format("there is no command {}", command));
    }
    bezier_to(controls, origin + pair());
  }

  std::string_view data_;
  Blueprint& blueprint_;
  std::size_t at_ = 0;
  Pair here_;
  std::vector<Pair> last_controls_;
};

}  // namespace

void parse_path(std::string_view data, Blueprint& blueprint) { const PathReader reader(data, blueprint); }

}  // namespace confinv::detail
