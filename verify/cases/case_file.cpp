#include "cases/case_file.hpp"

#include "formats/files/text.hpp"
#include "formats/files/verbatim.hpp"
#include "formats/io/json.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace confinv::verify {
namespace {

void check_schema(const Json& schema, std::string_view source) {
  if (schema.kind == Json::Kind::null) {
    throw ParseError(fmt::format(
        R"({} is not a case file: expected an array of cases, or {{"schema": {}, "cases": [...]}})", source,
        case_schema));
  }
  if (schema.is_text() && schema.text == std::to_string(case_schema)) return;
  throw ParseError(fmt::format(
      "{} has schema {:.40}, but confinv {} reads case files only up to schema {}: use a newer confinv",
      source, to_line(schema), CONFINV_VERSION, case_schema));
}

}  // namespace

CaseFile read_case_file(const std::filesystem::path& path) {
  const std::string source = files::source_name(path);
  const std::string text = files::decode_verbatim(files::read_file_bytes(path), source);
  files::check_is_text(text, source);
  return parse_case_file(text, source);
}

CaseFile parse_case_file(std::string_view text, std::string_view source) {
  Json document = parse_json(text, source);
  if (document.kind == Json::Kind::array) return {std::nullopt, std::move(document.items)};
  check_schema(document["schema"], source);
  if (document["cases"].kind != Json::Kind::array) {
    throw ParseError(fmt::format(R"({} has no array "cases")", source));
  }
  std::vector<Json> cases = document["cases"].items;
  document.erase("cases");
  return {std::move(document), std::move(cases)};
}

std::string to_json(const CaseFile& file) {
  std::string cases = "[";
  for (const Json& entry : file.cases) cases += (cases.size() > 1 ? ",\n" : "\n") + to_line(entry);
  cases += "\n]";
  if (!file.header) return cases + '\n';
  std::string text = "{\n";
  for (std::size_t k = 0; k < file.header->keys.size(); ++k) {
    text += fmt::format("{}: {},\n", io::json_string(file.header->keys[k]), to_line(file.header->items[k]));
  }
  return text + "\"cases\": " + cases + "\n}\n";
}

std::string case_name(const Json& entry, std::size_t index) {
  const Json& id = entry["id"];
  return id.is_text() && !id.text.empty() ? id.text : fmt::format("case {}", index + 1);
}

Json to_json(const Decimal& number) {
  const Json real = Json::string(number.real);
  return number.imag ? Json::array({real, Json::string(*number.imag)}) : real;
}

std::optional<Decimal> value_of(const Json& entry) {
  const Json& value = entry["value"];
  if (value.kind == Json::Kind::null) return std::nullopt;
  if (value.is_text()) return Decimal{value.text};
  if (value.kind == Json::Kind::array && value.items.size() == 2 &&
      std::ranges::all_of(value.items, &Json::is_text)) {
    return Decimal{value.items[0].text, value.items[1].text};
  }
  throw ParseError(R"("value" must be a number, or a pair of real and imaginary parts)");
}

}  // namespace confinv::verify
