#pragma once

#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <mutex>
#include <unordered_set>

namespace cohdiff::detail {

// The one copy of `value`, which lives as long as the process. Threads take the lock only for news.
template <class T>
const T* interned(const T& value) {
  thread_local boost::unordered_flat_map<T, const T*> known;
  if (const auto found = known.find(value); found != known.end()) return found->second;

  static std::mutex mutex;
  static auto& copies = *new std::unordered_set<T, boost::hash<T>>;  // must outlive other statics
  const std::lock_guard lock(mutex);
  return known[value] = &*copies.insert(value).first;
}

}  // namespace cohdiff::detail
