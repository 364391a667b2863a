#include "semantics/machines/env/meter.hpp"

#include <utility>

namespace cohdiff::detail::env {

std::uint64_t Meter::renew(const Code& code, Op op, Value result, const Value* slots, std::uint64_t effects) {
  constexpr std::uint64_t batch = 2048;
  constexpr std::uint64_t free_bytes = 64 << 20;
  constexpr std::uint64_t most_bytes = std::uint64_t{16} << 30;
  settle(0);
  loops_ = stop_at_loops_ && steps_ > 0 && (doomed_ || repeats(code, op, result, slots, effects));
  const std::uint64_t bytes_allowed = free_bytes + 2 * std::min(fuel_.limit(), most_bytes / 2);
  if (loops_ || fuel_.left() == 0 || stacks_.bytes() + heap_.bytes() > bytes_allowed) throw OutOfFuel();
  return granted_ = std::min(fuel_.left(), batch);
}

void Meter::settle(std::uint64_t unused) {
  const std::uint64_t taken = std::exchange(granted_, 0) - unused;
  steps_ += taken;
  fuel_.spend(taken + std::exchange(extra_work_, 0));
}

// Between two collections an address stands for one closure, so equal bits are equal states.
bool Meter::repeats(const Code& code, Op op, Value result, const Value* slots, std::uint64_t effects) {
  constexpr std::size_t largest_state = 128;
  const std::span<const Value> live(stacks_.slots.items().data(), slots + (is_frame(op) ? 0 : code.live));
  const auto texts = {&stacks_.word, &stacks_.held, &stacks_.tokens, &stacks_.sides};
  std::size_t size = live.size() + stacks_.arguments.size() + stacks_.frames.size();
  for (const std::string* text : texts) size += text->size();
  if (size > largest_state) return false;

  std::vector<std::uint64_t> state{reinterpret_cast<std::uintptr_t>(&code), static_cast<std::uint64_t>(op),
                                   result.raw(), effects, heap_.collections()};
  const auto add = [&](const auto& items, auto bits_of) {
    state.push_back(items.size());
    for (const auto& item : items) state.push_back(bits_of(item));
  };
  const auto raw = [](Value value) { return value.raw(); };
  add(live, raw);
  add(stacks_.arguments.items(), raw);
  add(stacks_.frames.items(), [](const Code* frame) { return reinterpret_cast<std::uintptr_t>(frame); });
  for (const std::string* text : texts) add(*text, std::identity());
  return repetition_.closed_by(std::move(state));
}

}  // namespace cohdiff::detail::env
