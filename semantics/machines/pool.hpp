#pragma once

#include <vector>

namespace cohdiff::detail {

// Objects that never move, and are freed together.
template <class T>
class Pool {
 public:
  T& add(const T& item) {
    if (chunks_.empty() || chunks_.back().size() == chunks_.back().capacity()) [[unlikely]]
      grow();
    return chunks_.back().emplace_back(item);
  }

  template <class Visit>
  void for_each(Visit visit) {
    for (std::vector<T>& chunk : chunks_)
      for (T& item : chunk) visit(item);
  }

 private:
  [[gnu::noinline]] void grow() {
    const std::size_t size =
        chunks_.size() < 8 ? std::size_t{32} << chunks_.size() : 8192;  // short runs stay small
    chunks_.emplace_back().reserve(size);
  }

  std::vector<std::vector<T>> chunks_;
};

}  // namespace cohdiff::detail
