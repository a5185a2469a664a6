#include "cli/options.hpp"

#include "formats/files/spelling.hpp"
#include "formats/files/text.hpp"
#include "formats/io/output.hpp"

namespace confinv::cli {

void check_plot(const Arguments& arguments) {
  if (!arguments.has("--plot")) return;
  const std::string& name = arguments.text("--plot");
  if (!files::lower_case(name).ends_with(".svg") && !io::is_stream(name))
    throw InputError("--plot: pictures are SVG, so " + files::quote(name) + " must end in .svg");
  io::check_writable(name);
}

Format read_format(const Arguments& arguments) {
  return static_cast<Format>(arguments.choice("--format", {"text", "json", "csv"}));
}

}  // namespace confinv::cli
