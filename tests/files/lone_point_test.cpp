#include "formats/files/read.hpp"
#include "support/errors.hpp"

using namespace confinv;

TEST_CASE("a lone point in a group of its own is not taken for a vertex") {
  for (const char* text : {"ring,x,y\n1,0,0\n1,4,0\n1,4,4\n1,0,4\n2,1,2\n",
                           "type,x,y\nvertex,0,0\nvertex,4,0\nvertex,4,4\nvertex,0,4\ninner,1,2\n"}) {
    test::check_throws<InputError>([&] { files::parse_outline(text, "square", {}); },
                                   {"line 6", "lone point"});
  }
}

TEST_CASE("an empty row before a last vertex like the others parts nothing") {
  CHECK(files::parse_outline("0 0\n2 0\n3 1\n2 2\n0 2\n\n-1 1\n", "hexagon", {}).sides() == 6);
  CHECK(files::parse_outline("1 1\n1 2\n0 2\n0 0\n2 0\n\n2 1\n", "ell", {}).sides() == 6);
}
