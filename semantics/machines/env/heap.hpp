// The values of the environment machine, and the copying collector that holds its closures.
#pragma once

#include <bit>
#include <initializer_list>
#include <memory>
#include <span>

#include "semantics/machines/env/code.hpp"

namespace cohdiff::detail::env {

// A numeral, marked by the lowest bit, or a closure: its block, then its captured values.
// Numerals start below 2^53 and grow by one a step, so 63 bits hold them.
union Value {
  std::uint64_t bits;
  Value* closure;
  const Block* block;

  static Value of(std::uint64_t numeral) { return {.bits = numeral << 1 | 1}; }
  bool is_numeral() const { return (std::bit_cast<std::uint64_t>(*this) & 1) != 0; }
  std::uint64_t numeral() const { return bits >> 1; }
};

// The block of a closure whose numeral is known. That is its one captured value.
inline constexpr Block evaluated{.captured = 1};

inline Value resolved(Value value) {
  return !value.is_numeral() && value.closure[0].block == &evaluated ? value.closure[1] : value;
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
};

}  // namespace cohdiff::detail::env
