#include "reference/fill.hpp"

#include "cases/trust.hpp"

#include <algorithm>
#include <new>

namespace confinv::verify {
namespace {

/// What a value depends on. The domain is taken as it was read, since the case may only name a file.
std::string key_of(const Json& entry, const Quantity& quantity, const std::string& recipe) {
  const auto domain_text = [](const auto& asked) -> std::string {
    if constexpr (requires { asked.domain; }) return asked.domain.text();
    return "";
  };
  const Json domain = Json::string(std::visit(domain_text, quantity));
  return fingerprint(recipe + to_line(Json::array({entry["quantity"], domain, entry["args"]})));
}

struct Attempt {
  ReferenceValue value{};
  std::string key{};  ///< if the value is new to the journal
};

Attempt attempt(const Filler& filler, const Json& entry, const Journal& journal) {
  try {
    const Question question = filler.read(entry);
    std::string key = key_of(entry, question.request.quantity, filler.recipe);
    if (auto earlier = journal.find(key)) return {*std::move(earlier)};
    return {to_fields(reference_value(question, filler.check_digits, filler.formulas, filler.computer)),
            std::move(key)};
  } catch (const std::bad_alloc&) {
    return {failure(Fault::shortfall, "out of memory")};
  } catch (const std::exception& error) {
    return {failure(Fault::bad_input, error.what())};
  }
}

void update(Json& entry, const Json& fields) {
  if (entry.kind != Json::Kind::object) return;
  entry.erase("failure");
  if (fields.has("value")) erase_trust(entry);
  for (std::size_t k = 0; k < fields.keys.size(); ++k) entry.set(fields.keys[k], fields.items[k]);
}

}  // namespace

FillSummary Filler::fill(std::vector<Json>& cases, Journal& journal, io::Progress& progress) const {
  FillSummary summary;
  for (std::size_t k = 0; k < cases.size(); ++k) {
    const std::string name = case_name(cases[k], k);
    progress.show(name);
    const auto [value, key] = attempt(*this, cases[k], journal);
    if (!key.empty()) journal.record(key, value);
    update(cases[k], value.fields);
    summary.worst = std::max(summary.worst, value.fault);
    if (value.fault == Fault::none) {
      ++(key.empty() ? summary.resumed : summary.computed);
    } else {
      ++summary.failed;
      progress.clear();
      complain(name, value.fields["failure"].text);
    }
    progress.advance();
  }
  return summary;
}

}  // namespace confinv::verify
