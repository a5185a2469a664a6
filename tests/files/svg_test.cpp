#include "outline_checks.hpp"

namespace confinv::test::outlines {
namespace {

std::string drawing(const std::string& body) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">)" + body + "</svg>";
}

const std::string triangle = R"(<path d="M0 0H1L0 1z"/>)";

std::string transformed(const std::string& list, const std::string& body = triangle) {
  return drawing("<g transform='" + list + "'>" + body + "</g>");
}

}  // namespace

TEST_CASE("SVG's basic shapes have their capacities") {
  check_capacity(drawing(R"(<rect x="3" y="4" width="1" height="1" rx="0" ry="5"/>)"), unit_square);
  check_capacity(drawing(R"(<polygon points="0,0 1,0 1,1 0,1"/>)"), unit_square);
  check_capacity(drawing(R"(<circle cx="1" cy="2" r="1mm"/>)"), "96/25.4");
  check_capacity(drawing(R"(<ellipse rx="1%" ry="3%"/>)"), "2.5");
  check_capacity(drawing(R"(<ellipse ry="3"/>)"), 3);
  check_capacity(drawing(R"(<rect width="4" height="2" rx="9"/>)"), "1.5");
  check_vertices(only_domain(drawing(R"(<rect width="1in" height="6pc" ry="3pt"/>)")),
                 {4, 92, "96+4i", "96+92i", "92+96i", "4+96i", "92i", "4i"});
}

TEST_CASE("SVG's transforms move vertices exactly") {
  const auto check = [](const std::string& list, const std::vector<Number>& vertices) {
    check_vertices(only_domain(transformed(list)), vertices);
  };
  check("translate(1)scale(2,-3)", {1, 3, "1-3i"});
  check("matrix(1 2 3 4 5 6)", {"5+6i", "6+8i", "8+10i"});
  check("rotate(-270 1 0)", {"1-i", 1, "-i"});
  check("rotate(30)", {0, "(sqrt(3)+i)/2", "(sqrt(3)*i-1)/2"});
  check("skewX(60)", {0, 1, "sqrt(3)+i"});
  check("skewY(-30)", {0, "1-i/sqrt(3)", "i"});
  check("scale(2 1), rotate(45)", {0, "(2+i)/sqrt(2)", "(i-2)/sqrt(2)"});
  const Domain deep = only_domain(
      drawing(repeated("<g transform='rotate(2.4 1 1)'>", 150) + triangle + repeated("</g>", 150)));
  CHECK(deep.vertex(2).text() == "1+0i");
}

TEST_CASE("SVG's transforms carry arcs and curves") {
  // The image of the unit circle under M has the capacity √(‖M‖² + 2|det M|)/2.
  const std::string circle = R"(<circle cx="3" r="1"/>)";
  check_capacity(transformed("rotate(17 5 5) scale(-2 2) rotate(4)", circle), 2, 25);
  check_capacity(transformed("rotate(10) skewX(30)", circle), "sqrt(13/3)/2", 25);
  check_capacity(transformed("matrix(1 2 3 -1 0 0)", circle), "sqrt(29)/2");
  check_capacity(transformed("scale(1 2)", circle), "1.5");
  check_capacity(transformed("rotate(33) scale(-1 2)", R"(<path d="M2 0A2 1 0 0 1-2 0z"/>)"),
                 "2*" + half_disk);
  check_capacity(transformed("scale(1 -2) rotate(-90)", R"(<path d="M0 2A.2.1 90 1 0 0-2z"/>)"),
                 "2*" + half_disk);
  // Undoing the turn and the stretch of an ellipse leaves a circle.
  check_capacity(transformed("scale(-1 2) rotate(-30)", R"(<path d="M0 0A4 2 30 1 0 1 1A4 2 30 0 0 0 0"/>)"),
                 4);
  check_overlap(capacity(only_domain(transformed("rotate(20)", R"(<path d="M-1 0Q0 2 1 0z"/>)"))),
                capacity("path:M-1 0Q0 2 1 0z"));
}

TEST_CASE("only what an SVG draws is a part") {
  const std::string other = R"(<rect width="5" height="5"/>)";
  const std::vector<std::string> texts{
      drawing("<defs>" + other + "</defs><clipPath>" + other + "</clipPath><symbol>" + other +
              "</symbol><a>" + triangle + "</a>"),
      drawing("<g display='none'>" + other + "</g><g style='fill:red; DISPLAY : none'>" + other + "</g>" +
              triangle),
      drawing("<g visibility='hidden'>" + other + "<g visibility='visible'>" + triangle + "</g></g>"),
      drawing("<style>/* a */ g.off{display:none} #on{display:inline} a:hover{fill:red}</style><g class='a "
              "off'>" +
              other + "</g><g id='on' class='off'>" + triangle + "</g>"),
      drawing("<switch><g requiredExtensions='x'>" + other + "</g>" + triangle + other + "</switch>"),
      drawing("<g xmlns='urn:other'>" + other + "</g><!-- " + other + " -->" + triangle),
      std::string(
          R"(<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:polyline points="0 0 1 0 0 1 0 0"/></s:svg>)"),
      std::string(
          R"(<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY a "1">
           <!ENTITY b 'H&a;L0 &#49;z'>]><svg xmlns="&ns;"><path d="M0 0&b;"/></svg>)")};
  for (const std::string& text : texts) {
    CAPTURE(text);
    check_vertices(only_domain(text), {0, 1, "i"});
    CHECK(parts_of(text).notes.empty());
  }
}

TEST_CASE("use, viewports and CSS place an SVG shape") {
  const auto check = [](const std::string& body, const std::vector<Number>& vertices) {
    check_vertices(only_domain(drawing(body)), vertices);
  };
  check("<defs><g id='t'>" + triangle + "</g></defs><use xlink:href='#t' x='1' transform='scale(2)'/>",
        {2, 4, "2+2i"});
  check("<symbol id='t' viewBox='0 0 3 3'>" + triangle + "</symbol><use href='#t' width='3' height='1'/>",
        {1, "4/3", "1+i/3"});
  check("<svg y='1' viewBox='1 0 2 2' preserveAspectRatio='none'>" + triangle + "</svg>",
        {"i-100", "i", "51i-100"});
  check("<svg width='2' height='4' viewBox='0 0 1 1' preserveAspectRatio='xMaxYMin slice'>" + triangle +
            "</svg>",
        {-2, 2, "4i-2"});
  check("<g transform='scale(5)' style='transform: translate(1px, 0) rotate(90deg)'>" + triangle + "</g>",
        {1, "1+i", 0});
  check("<g transform='scale(2)' transform-origin='center top'>" + triangle + "</g>", {-100, -98, "2i-100"});
}

TEST_CASE("an SVG's subpaths are parts, in order") {
  const files::Parts parts =
      parts_of(drawing("\n<path id='a' d='m1 1 8 0 0 8zm5 1h1v1zl-1 0 0-1z'/>\n<circle r='1'/>"));
  REQUIRE(parts.list.size() == 4);
  CHECK(parts.list[1].name == "subpath 2 of <path id=\"a\"> on line 2");
  CHECK(parts.list[3].name == "<circle> on line 3");
  check_vertices(parts.list[1].domain(), {"6+2i", "7+2i", "7+3i"});
  check_vertices(parts.list[2].domain(), {"6+2i", "5+2i", "5+i"});
}

TEST_CASE("the SVG reader says what it guesses or leaves out") {
  check_one_note(drawing("<path d='M0 0h1v1'/>"), {"<path> on line 1", "straight side"});
  check_one_note(drawing("<g fill='none'><path d='M0 0h1v1'/></g>" + triangle), {"not filled"});
  check_one_note(drawing("<text>a</text>\n<line/>" + triangle), {"<text>", "1 more"});
  check_one_note(drawing("<g clip-path='url(#c)'>" + triangle + "</g>"), {"clip path"});
  check_one_note(drawing("<circle r='0'/>" + triangle), {"<circle>", "encloses nothing"});
}

TEST_CASE("faulty SVG is refused with its cause") {
  check_refused<ParseError>("<svg>\n<g></svg>", {"f, line 2", "malformed"});
  check_refused<ParseError>("<?xml version='1.0'?><kml/>", {"not SVG", "<kml>"});
  check_refused<GeometryError>(drawing("<polyline fill='none' points='0 0 1 0 0 1'/>"),
                               {"no closed outline", "open"});
  check_refused<ParseError>(drawing("\n<polygon points='0 0 1 0 0'/>"), {"<polygon> on line 2", "points"});
  check_refused<ParseError>(drawing("<circle r='2em'/>"), {"unit \"em\""});
  check_refused<ParseError>(drawing("<circle r='-1'/>"), {"negative"});
  check_refused<ParseError>(drawing("<circle r='1%'/>"), {"square viewBox"});
  check_refused<ParseError>(transformed("rotate(1 2)"), {"1 or 3"});
  check_refused<ParseError>(transformed("perspective(1)"), {"transform"});
  check_refused<GeometryError>(transformed("scale(1 0)"), {"flattens"});
  check_refused<GeometryError>(transformed("skewX(90)"), {"right angle"});
  check_refused<ParseError>(drawing("<style>g > path {transform: scale(2)}</style>" + triangle),
                            {"g > path"});
  check_refused<ParseError>(drawing("<g id='a'><use href='#a'/></g>"), {"leads back"});
  check_refused<ParseError>(drawing("<use href='other.svg#a'/>"), {"same file"});
  check_refused<ParseError>("<!DOCTYPE svg [<!ENTITY a SYSTEM 'other.xml'>]><svg>&a;</svg>", {"external"});
}

TEST_CASE("SVG has limits on nesting and repetition") {
  check_refused<LimitError>(drawing(repeated("<g>", 100'000) + repeated("</g>", 100'000)), {"nesting"});
  check_refused<LimitError>(transformed(repeated("rotate(1.1) scale(2 1) ", 100)), {"terms"});
  check_refused<LimitError>(transformed(repeated("scale(1e1000)", 100)), {"digits"});
  std::string groups = "<g id='g0' class='" + std::string(1000, 'x') + "'/>";
  std::string entities = "<!ENTITY e0 '" + std::string(1000, 'x') + "'>";
  for (int k = 1; k < 12; ++k) {
    groups += fmt::format("<g id='g{}'>{}</g>", k, repeated(fmt::format("<use href='#g{}'/>", k - 1), 9));
    entities += fmt::format("<!ENTITY e{} '{}'>", k, repeated(fmt::format("&e{};", k - 1), 9));
  }
  check_refused<LimitError>(drawing(groups), {"repeated"});
  check_refused<LimitError>("<!DOCTYPE svg [" + entities + "]><svg>&e11;</svg>", {"repeated"});
}

}  // namespace confinv::test::outlines
