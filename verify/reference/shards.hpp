#pragma once

#include "cases/case_file.hpp"

#include <string>
#include <vector>

namespace confinv::verify {

/// Part `number` of `count`, counted from 1.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;
};

/// Reads "K/N". Throws InputError.
Shard parse_shard(std::string_view text);

/// Cases K, K + N, K + 2N, …, so that costly neighbours go to different machines. The header records the
/// shard, and a fingerprint of the whole file and of `recipe`, by which a merge knows the parts of one study.
CaseFile take_shard(const CaseFile& whole, Shard shard, const std::string& recipe);

struct NamedCaseFile {
  std::string name{};
  CaseFile file{};
};

/// The whole, from each shard of one study in any order; or from a single file that is no shard.
/// Throws InputError if a part is missing, repeated or from another study.
CaseFile merge_shards(std::vector<NamedCaseFile> parts);

}  // namespace confinv::verify
