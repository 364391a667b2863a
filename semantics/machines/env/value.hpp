// The values of the environment machine, and the arithmetic on them that takes no step of its own.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace cohdiff::detail::env {

struct Block;

// A numeral, marked by the lowest bit, or a closure: its block, then its captured values.
// Arithmetic stays below 2^62, and any other step adds a few units, so 63 bits hold a numeral.
union Value {
  std::uint64_t bits;
  Value* closure;
  const Block* block;

  static Value of(std::uint64_t numeral) { return {.bits = numeral << 1 | 1}; }
  std::uint64_t raw() const { return std::bit_cast<std::uint64_t>(*this); }
  bool is_numeral() const { return (raw() & 1) != 0; }
  bool is_zero() const { return bits == 1; }
  std::uint64_t numeral() const { return bits >> 1; }
};

// A slot, a constant, or succs and preds on either. All are max(slot, least) + shift, which needs no branch.
class Atom {
 public:
  Atom() = default;
  static Atom of_slot(std::uint32_t slot) { return {static_cast<std::int32_t>(slot), 1, 0}; }
  static Atom of_numeral(std::uint64_t n) { return {no_slot, UINT64_MAX, Value::of(n).bits + 1}; }

  Atom succ() const { return {slot_, least_, shift_ + 2}; }
  Atom pred() const {
    if (least_ + shift_ > 1) return {slot_, least_, shift_ - 2};
    return is_constant() ? *this : Atom(slot_, least_ + 2, shift_ - 2);
  }
  Atom moved_to(std::uint32_t slot) const { return {static_cast<std::int32_t>(slot), least_, shift_}; }

  bool is_constant() const { return slot_ == no_slot; }
  bool is_copy() const { return least_ == 1 && shift_ == 0; }
  bool reads(std::uint32_t slot) const { return slot_ == static_cast<std::int32_t>(slot); }

  // Unless this is a copy or a constant, the input must be a numeral.
  Value input(const Value* slots) const { return slots[slot_]; }
  Value on(Value input) const { return {.bits = std::max(input.raw(), least_) + shift_}; }
  Value in(const Value* slots) const { return on(input(slots)); }

 private:
  static constexpr std::int32_t no_slot = -1;  // there is always a value under the slots of a closure

  Atom(std::int32_t slot, std::uint64_t least, std::uint64_t shift)
      : slot_(slot), least_(least), shift_(shift) {}

  std::int32_t slot_ = no_slot;
  std::uint64_t least_ = 0;
  std::uint64_t shift_ = 0;
};

}  // namespace cohdiff::detail::env
