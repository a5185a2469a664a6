#include "cases/trust.hpp"

#include "digits/agreement.hpp"

#include <array>

namespace confinv::studies {

std::string to_string(Trust trust) {
  constexpr std::array names{"estimated", "agreed", "proved"};
  return names.at(static_cast<std::size_t>(trust));
}

}  // namespace confinv::studies

namespace confinv::verify {
namespace {

bool is_pair(const Json& field) { return field.kind == Json::Kind::array && field.items.size() == 2; }

std::optional<Enclosure> real_bounds(const Json& field) {
  if (!is_pair(field)) return std::nullopt;
  const auto low = plain_decimal(field.items[0].text);
  const auto high = plain_decimal(field.items[1].text);
  if (!low || !high) return std::nullopt;
  return Enclosure{{*low}, {*high}};
}

Json bounds_field(const std::string& low, const std::string& high) {
  return Json::array({Json::string(low), Json::string(high)});
}

}  // namespace

std::optional<Trust> trust_of(const Json& entry) {
  for (const Trust trust : {Trust::estimated, Trust::agreed, Trust::proved}) {
    if (entry["trust"].text == studies::to_string(trust)) return trust;
  }
  return std::nullopt;
}

std::optional<Enclosure> enclosure_of(const Json& entry) {
  if (trust_of(entry) != Trust::proved) return std::nullopt;
  const Json& field = entry["enclosure"];
  if (!is_pair(field) || !is_pair(field.items[0])) return real_bounds(field);
  const auto real = real_bounds(field.items[0]);
  const auto imag = real_bounds(field.items[1]);
  if (!real || !imag) return std::nullopt;
  return Enclosure{{real->low.real, imag->low.real}, {real->high.real, imag->high.real}};
}

void set_trust(Json& entry, const studies::Reference& reference) {
  entry.set("trust", Json::string(studies::to_string(reference.trust)));
  if (reference.agreed_digits > 0) entry.set("agreed-digits", Json::integer(reference.agreed_digits));
  if (!reference.enclosure) return;
  const auto& [low, high] = *reference.enclosure;
  const Json real = bounds_field(low.real, high.real);
  entry.set("enclosure", low.imag ? Json::array({real, bounds_field(*low.imag, high.imag.value())}) : real);
}

void erase_trust(Json& entry) {
  const std::optional<Trust> trust = trust_of(entry);
  if (!trust) return;
  entry.erase("trust");
  entry.erase("agreed-digits");
  if (trust == Trust::proved) entry.erase("enclosure");
}

}  // namespace confinv::verify
