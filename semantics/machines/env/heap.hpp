// The copying collector that holds the closures of the environment machine.
#pragma once

#include <initializer_list>
#include <memory>
#include <span>

#include "semantics/machines/env/code.hpp"

namespace cohdiff::detail::env {

// The block of a closure whose numeral is known. That is its one captured value.
inline constexpr Block evaluated{.captured = 1};

inline Value resolved(Value value) {
  if (value.is_numeral()) [[likely]]
    return value;
  if (value.closure[0].block == &evaluated) return value.closure[1];
  return value;
}

class Heap {
 public:
  // Even an empty closure has room for a numeral or a forwarding address.
  static std::size_t words(const Block& block) { return 1 + (block.captured > 0 ? block.captured : 1); }

  bool has_room(const Block& block) const { return words(block) <= static_cast<std::size_t>(end_ - free_); }

  Value* allocate(const Block& block) {
    Value* closure = free_;
    free_ += words(block);
    closure[0].block = &block;
    return closure;
  }

  // Keeps what the roots reach, updates them, and leaves room for `wanted` more words.
  void collect(std::initializer_list<std::span<Value>> roots, std::size_t wanted);

  std::size_t bytes() const { return (space_.size + spare_.size) * sizeof(Value); }
  std::uint64_t collections() const { return collections_; }

 private:
  struct Space {
    std::unique_ptr<Value[]> words;  // NOLINT(modernize-avoid-c-arrays): a vector would touch every page
    std::size_t size = 0;
  };

  void evacuate(Value& value);

  Space space_;
  Space spare_;
  Value* free_ = nullptr;
  Value* end_ = nullptr;
  std::size_t least_room_ = 64;
  std::uint64_t collections_ = 0;
};

}  // namespace cohdiff::detail::env
