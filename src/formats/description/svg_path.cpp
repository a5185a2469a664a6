// Reads and writes SVG path data.

#include "formats/description/svg_path.hpp"

#include "formats/description/description.hpp"
#include "formats/description/svg_transform.hpp"

#include <confinv/errors.hpp>
#include <confinv/limits.hpp>
#include "geometry/exact_boundary.hpp"

#include <fmt/format.h>

namespace confinv::svg {
namespace {

int capital(int c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; }

/// Reads the commands that draw.
class Pen {
 public:
  Pen(Scanner& scanner, Subpath& subpath) : scanner_(scanner), subpath_(subpath) {}

  void draw(char command) {
    const Pair here = subpath_.finish();
    const Pair origin = capital(command) == command ? Pair{} : here;
    const std::vector<Pair> before = std::exchange(last_controls_, {});
    const auto mirrored = [&](std::size_t count) {
      return before.size() == count ? here + here - before.back() : here;
    };
    switch (capital(command)) {
      case 'L':
        return subpath_.add({origin + scanner_.pair()});
      case 'H':
        return subpath_.add({{origin.x + scanner_.number(), here.y}});
      case 'V':
        return subpath_.add({{here.x, origin.y + scanner_.number()}});
      case 'A':
        return arc(origin);
      case 'C':
        last_controls_ = {origin + scanner_.pair(), origin + scanner_.pair()};
        break;
      case 'S':
        last_controls_ = {mirrored(2), origin + scanner_.pair()};
        break;
      case 'Q':
        last_controls_ = {origin + scanner_.pair()};
        break;
      default:
        last_controls_ = {mirrored(1)};
    }
    const Pair to = origin + scanner_.pair();
    const bool straight =
        std::ranges::all_of(last_controls_, [&](const Pair& p) { return p == here || p == to; });
    subpath_.add({to, straight ? std::vector<Pair>{} : last_controls_});
  }

 private:
  bool flag() {
    if (scanner_.peek() != '0' && scanner_.peek() != '1') scanner_.fail("an arc's flag must be 0 or 1");
    return scanner_.take() == '1';
  }

  void arc(const Pair& origin) {
    const Pair radii = scanner_.pair();
    const EllipticalArc shape{{abs(radii.x), abs(radii.y)}, scanner_.number(), flag(), flag()};
    Segment segment{origin + scanner_.pair()};
    if (radii.x != 0 && radii.y != 0 && segment.to != subpath_.finish()) segment.arc = shape;
    subpath_.add(std::move(segment));
  }

  Scanner& scanner_;
  Subpath& subpath_;
  std::vector<Pair> last_controls_;
};

detail::SideShape shape_of(const Segment& segment, const AffineMap& map) {
  if (const auto& arc = segment.arc) {
    const Axes axes = map.image_of_ellipse(arc->radii, arc->degrees);
    return detail::SvgArc{axes.radii, axes.degrees, arc->large, arc->sweep != map.mirrors()};
  }
  if (segment.controls.empty()) return detail::Straight{};
  detail::Bezier bezier;
  for (const Pair& control : segment.controls) bezier.controls.push_back(map(control));
  return bezier;
}

}  // namespace

void Subpath::add(Segment segment) {
  // One more may repeat the first.
  if (segments.size() > limits::vertices)
    throw LimitError(fmt::format("the domain is past the limit of {} vertices", limits::vertices));
  segment.to.check_length();
  segments.push_back(std::move(segment));
}

std::string Subpath::closed_data() const {
  const auto spelled = [](const Pair& p) { return " " + text_of(p.x) + " " + text_of(p.y); };
  std::string data = "M" + spelled(start);
  for (const auto& [to, controls, arc] : segments) {
    if (arc) {
      data += fmt::format(" A{} {} {:d} {:d}", spelled(arc->radii), text_of(arc->degrees), arc->large,
                          arc->sweep);
    } else {
      data += controls.empty() ? " L" : controls.size() == 1 ? " Q" : " C";
    }
    for (const Pair& control : controls) data += spelled(control);
    data += spelled(to);
  }
  return data + " Z";
}

Subpath read_subpath(Scanner& scanner, const Subpath* previous) {
  Subpath subpath{previous == nullptr     ? Pair{}
                  : previous->ends_with_z ? previous->start
                                          : previous->finish()};
  char command = 0;
  if (capital(scanner.peek()) == 'M') {
    command = scanner.take() == 'M' ? 'L' : 'l';
    subpath.start = (command == 'L' ? Pair{} : subpath.start) + scanner.pair();
    subpath.start.check_length();
  } else if (previous == nullptr) {
    scanner.fail("it must start with M");
  }
  Pen pen(scanner, subpath);
  for (int next = 0; (next = capital(scanner.peek())) != Scanner::end && next != 'M';) {
    if (next >= 'A' && next <= 'Z') {
      if (std::string_view("LHVACSQTZ").find(static_cast<char>(next)) == std::string_view::npos)
        scanner.fail(fmt::format("there is no command {}", static_cast<char>(scanner.peek())));
      command = scanner.take();
    }
    subpath.ends_with_z = next == 'Z';
    if (subpath.ends_with_z) break;
    if (command == 0) scanner.fail("a command must follow Z");
    pen.draw(command);
  }
  return subpath;
}

}  // namespace confinv::svg

void confinv::detail::parse_path(std::string_view data, Closure closure, ExactBoundary& exact) {
  svg::Scanner scanner(data, "path");
  const svg::AffineMap map(svg::read_transforms(scanner));
  const svg::Subpath subpath = svg::read_subpath(scanner, nullptr);
  if (scanner.peek() != svg::Scanner::end) {
    scanner.fail(subpath.ends_with_z ? "a domain has one boundary, so nothing may follow Z"
                                     : "a domain has one boundary, so M may not come twice");
  }
  if (closure == Closure::open && subpath.ends_with_z)
    throw GeometryError("an open path does not close, so it may not end with Z");
  if (closure == Closure::closed && !subpath.is_closed())
    throw GeometryError("the path is not closed: end it with Z, or at the point where it starts");
  const svg::Pair* here = &subpath.start;
  for (const svg::Segment& segment : subpath.segments) {
    exact.add(map(*here), svg::shape_of(segment, map));
    here = &segment.to;
  }
  if (closure == Closure::open || *here != subpath.start) exact.add(map(*here));
}
