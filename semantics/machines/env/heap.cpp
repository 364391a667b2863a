#include "semantics/machines/env/heap.hpp"

#include <algorithm>

namespace cohdiff::detail::env {
namespace {

constexpr Block moved{};

}  // namespace

void Heap::evacuate(Value& value) {
  value = resolved(value);
  if (value.is_numeral()) return;
  Value* old = value.closure;
  if (old[0].block != &moved) {
    Value* copy = allocate(*old[0].block);
    std::copy_n(old + 1, old[0].block->captured, copy + 1);
    old[0].block = &moved;
    old[1].closure = copy;
  }
  value = old[1];
}

// Cheney's algorithm. The room left is proportional to the work just done, which keeps the total linear.
void Heap::collect(std::initializer_list<std::span<Value>> roots, std::size_t wanted) {
  constexpr std::size_t cache_words = 1 << 14;
  least_room_ = std::min(4 * least_room_, cache_words);  // short runs stay small
  std::size_t room = wanted + least_room_;
  for (const auto group : roots) room += group.size();
  const std::size_t needed = 2 * (free_ - space_.words.get()) + room;
  if (spare_.size < needed) {
    spare_ = {};
    spare_ = {std::make_unique_for_overwrite<Value[]>(needed), needed};  // NOLINT(modernize-avoid-c-arrays)
  }
  ++collections_;
  std::swap(space_, spare_);
  free_ = space_.words.get();

  for (const auto group : roots)
    for (Value& root : group) evacuate(root);
  for (Value* scan = space_.words.get(); scan < free_; scan += words(*scan[0].block))
    for (Value& captured : std::span(scan + 1, scan[0].block->captured)) evacuate(captured);
  end_ = free_ + (free_ - space_.words.get()) + room;
}

}  // namespace cohdiff::detail::env
