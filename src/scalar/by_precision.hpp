#pragma once

#include <confinv/detail/scalar/mpfr.hpp>

#include <map>
#include <memory>
#include <mutex>

namespace confinv::detail {

/// Keeps a value for each MPFR precision at which it was wanted. Any thread may ask.
template <class Value>
class ByPrecision {
 public:
  /// The value for the current precision. It lives as long as this object.
  template <std::invocable Make>
  const Value& get(const Make& make) const {
    const int digits = PrecisionScope::current();
    {
      const std::lock_guard lock(guard_);
      if (const auto found = values_.find(digits); found != values_.end()) return *found->second;
    }
    auto made = std::make_unique<const Value>(make());
    const std::lock_guard lock(guard_);
    return *values_.try_emplace(digits, std::move(made)).first->second;
  }

 private:
  mutable std::mutex guard_;
  mutable std::map<int, std::unique_ptr<const Value>> values_;
};

}  // namespace confinv::detail
