// Mark and sweep for the bindings of the paper's machines. A closure keeps only the variables that its code
// uses, as the term that it stands for would: otherwise each round of a loop would keep the one before.
#include <algorithm>

#include "semantics/machines/closures.hpp"

namespace cohdiff::detail {

void Closures::keep(Closure root) {
  constexpr std::uint64_t all_further = std::uint64_t{1} << 63;
  ++work_;
  const auto reach = [&](Closure closure) {
    if (closure.code && closure.bindings) to_keep_.push_back(closure);
  };
  for (reach(root); !to_keep_.empty();) {
    const Bindings* bindings = to_keep_.back().bindings;
    std::uint64_t wanted = to_keep_.back().code->free_variables;
    to_keep_.pop_back();
    while (bindings && (wanted &= ~bindings->needed) != 0) {
      ++work_;
      bindings->needed |= wanted;
      if (bindings->differential_of) {
        bindings = bindings->differential_of;
        continue;
      }
      if (wanted & 1) reach(bindings->first);
      wanted = wanted >> 1 | (wanted & all_further);
      bindings = bindings->rest;
    }
  }
}

void Closures::free_the_rest() {
  constexpr std::size_t least_pause = 2048;
  std::size_t size = 0;
  unused_ = nullptr;
  pool_.for_each([&](Bindings& bindings) {
    ++size;
    const std::uint64_t needed = std::exchange(bindings.needed, 0);
    if ((needed & 1) == 0) bindings.first = {};
    if (needed == 1) bindings.rest = nullptr;
    if (needed == 0) bindings.rest = std::exchange(unused_, &bindings);
  });
  terms_.clear();
  // The pause is proportional to the work just done, which keeps the total linear.
  until_collection_ = static_cast<std::int64_t>(std::max({least_pause, std::exchange(work_, 0), size / 2}));
}

}  // namespace cohdiff::detail
