// Recursion that cannot overflow the native stack: when it runs low, the work moves to a new segment.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>

namespace cohdiff::detail {

// The lowest address that recursion may reach. Outside `deep` it is the highest, so the slow path sets it.
inline thread_local std::uintptr_t stack_floor = UINTPTR_MAX;

// Throws OutOfFuel when the segments of this thread would pass 512 MiB.
void run_with_more_stack(const std::function<void()>& work);

template <class Work>
[[gnu::noinline]] auto deep_slowly(Work& work) {
  if constexpr (std::is_void_v<decltype(work())>) {
    run_with_more_stack(std::ref(work));
  } else {
    std::optional<decltype(work())> result;
    run_with_more_stack([&] { result.emplace(work()); });
    return std::move(*result);
  }
}

// Every recursion whose depth depends on the input passes through this.
template <class Work>
auto deep(Work&& work) {
  if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) > stack_floor) [[likely]]
    return work();
  return deep_slowly(work);
}

}  // namespace cohdiff::detail
