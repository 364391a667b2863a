#include "syntax/stack.hpp"

#include <array>
#include <boost/context/fiber.hpp>
#include <exception>
#include <memory>
#include <utility>

#include "syntax/fuel.hpp"

#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/common_interface_defs.h>
#define COHDIFF_IF_ASAN(call) call
#else
#define COHDIFF_IF_ASAN(call)
#endif

namespace cohdiff::detail {
namespace {

constexpr std::size_t borrowed_bytes = 256 << 10;  // taken on trust from the caller's own stack
constexpr std::size_t reserve_bytes = 1 << 20;     // for the calls made between two checks
constexpr std::size_t max_segments = 32;
using Segment = std::array<char, 16 << 20>;

thread_local std::size_t segments_in_use = 0;
// A loop at a segment's edge must not allocate each time.
thread_local std::unique_ptr<Segment> spare_segment;

template <class T>
class ScopedValue {
 public:
  ScopedValue(T& variable, T value) : variable_(variable), saved_(std::exchange(variable, value)) {}
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { variable_ = saved_; }

 private:
  T& variable_;
  T saved_;
};

// What Boost.Context calls a stack allocator.
struct Loan {
  Segment* segment;

  boost::context::stack_context allocate() const {
    boost::context::stack_context stack;
    stack.size = segment->size();
    stack.sp = segment->data() + segment->size();
    return stack;
  }
  static void deallocate(boost::context::stack_context&) {}
};

// An exception cannot unwind out of a segment, so it is handed back.
std::exception_ptr run_on(Segment& segment, const std::function<void()>& work) {
  using boost::context::fiber;
  std::exception_ptr failure;
  fiber callee(std::allocator_arg, Loan{&segment}, [&](fiber&& caller) {
    COHDIFF_IF_ASAN(const void* caller_stack = nullptr; std::size_t caller_size = 0);
    COHDIFF_IF_ASAN(__sanitizer_finish_switch_fiber(nullptr, &caller_stack, &caller_size));
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    COHDIFF_IF_ASAN(__sanitizer_start_switch_fiber(nullptr, caller_stack, caller_size));
    return std::move(caller);
  });
  COHDIFF_IF_ASAN(void* shadow = nullptr);
  COHDIFF_IF_ASAN(__sanitizer_start_switch_fiber(&shadow, segment.data(), segment.size()));
  std::move(callee).resume();
  COHDIFF_IF_ASAN(__sanitizer_finish_switch_fiber(shadow, nullptr, nullptr));
  return failure;
}

}  // namespace

void run_with_more_stack(const std::function<void()>& work) {
  if (stack_floor == UINTPTR_MAX) {
    const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    const ScopedValue<std::uintptr_t> floor(stack_floor, here - borrowed_bytes);
    return work();
  }
  if (segments_in_use == max_segments)
    throw OutOfRoom("the work is nested deeper than the limit of 512 MiB of stack");
  std::unique_ptr<Segment> segment(spare_segment ? spare_segment.release() : new Segment);  // left untouched
  const ScopedValue count(segments_in_use, segments_in_use + 1);
  const ScopedValue<std::uintptr_t> floor(stack_floor,
                                          reinterpret_cast<std::uintptr_t>(segment->data()) + reserve_bytes);
  const std::exception_ptr failure = run_on(*segment, work);
  spare_segment = std::move(segment);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace cohdiff::detail
