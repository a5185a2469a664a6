#include "reference/shards.hpp"

#include "formats/files/text.hpp"
#include "formats/io/words.hpp"
#include "reference/journal.hpp"

#include <fmt/format.h>

#include <limits>
#include <map>

namespace confinv::verify {
namespace {

constexpr long most = std::numeric_limits<int>::max();

bool is_shard(const CaseFile& file) { return file.header && file.header->has("shard"); }

/// What a shard's header says of it.
struct Mark {
  Shard shard;
  std::size_t total;  ///< the cases of the whole
  std::string study;
};

Mark mark_of(const NamedCaseFile& part) {
  if (!is_shard(part.file)) throw InputError(part.name + " is not a shard: it was not written with --shard");
  const Json& mark = (*part.file.header)["shard"];
  try {
    return {parse_shard(mark["part"].text),
            static_cast<std::size_t>(io::parse_integer(mark["total"].text, 0, most)), mark["study"].text};
  } catch (const InputError& error) {
    throw InputError(fmt::format(R"({} has a malformed "shard": {})", part.name, error.what()));
  }
}

void check_belongs(const NamedCaseFile& part, const Mark& mark, const NamedCaseFile& first,
                   const Mark& study) {
  if (mark.study != study.study || mark.shard.count != study.shard.count || mark.total != study.total) {
    throw InputError(
        fmt::format("{} and {} are not shards of one study: their cases, options, number of shards "
                    "or program versions differ",
                    first.name, part.name));
  }
  const std::size_t expected = (mark.total + mark.shard.count - mark.shard.number) / mark.shard.count;
  if (part.file.cases.size() != expected) {
    throw InputError(
        fmt::format("{} has {} cases, but its shard has {}", part.name, part.file.cases.size(), expected));
  }
}

}  // namespace

Shard parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos)
    throw ParseError("expected K/N, such as 2/8, not " + files::quote(text));
  const long count = io::parse_integer(text.substr(slash + 1), 1, most);
  const long number = io::parse_integer(text.substr(0, slash), 1, count);
  return {static_cast<std::size_t>(number), static_cast<std::size_t>(count)};
}

CaseFile take_shard(const CaseFile& whole, Shard shard, const std::string& recipe) {
  if (is_shard(whole)) throw InputError("the case file is already a shard");
  Json mark = Json::object();
  mark.set("part", Json::string(fmt::format("{}/{}", shard.number, shard.count)))
      .set("total", Json::integer(std::ssize(whole.cases)))
      .set("study", Json::string(fingerprint(recipe + to_json(whole))))
      .set("bare", Json::boolean(!whole.header));
  CaseFile part{whole.header.value_or(Json::object().set("schema", Json::integer(case_schema)))};
  part.header->set("shard", std::move(mark));
  for (std::size_t k = shard.number - 1; k < whole.cases.size(); k += shard.count) {
    part.cases.push_back(whole.cases[k]);
  }
  return part;
}

CaseFile merge_shards(std::vector<NamedCaseFile> parts) {
  const NamedCaseFile& first = parts.at(0);
  if (parts.size() == 1 && !is_shard(first.file)) return first.file;
  const Mark study = mark_of(first);
  std::map<std::size_t, NamedCaseFile*> by_number;
  for (NamedCaseFile& part : parts) {
    const Mark mark = mark_of(part);
    check_belongs(part, mark, first, study);
    if (const auto [earlier, added] = by_number.emplace(mark.shard.number, &part); !added) {
      throw InputError(fmt::format("{} and {} are both shard {}/{}", earlier->second->name, part.name,
                                   mark.shard.number, mark.shard.count));
    }
  }
  const std::size_t count = study.shard.count;
  for (std::size_t number = 1; number <= count; ++number) {
    if (!by_number.contains(number)) throw InputError(fmt::format("shard {}/{} is missing", number, count));
  }
  CaseFile whole;
  if ((*first.file.header)["shard"]["bare"].text != "true") {
    whole.header = first.file.header;
    whole.header->erase("shard");
  }
  for (std::size_t k = 0; k < study.total; ++k) {
    whole.cases.push_back(std::move(by_number[k % count + 1]->file.cases[k / count]));
  }
  return whole;
}

}  // namespace confinv::verify
