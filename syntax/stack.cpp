#include "syntax/stack.hpp"

#include <ucontext.h>

#include <array>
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

struct Job {
  const std::function<void()>* work;
  std::exception_ptr failure;
  const void* caller_stack = nullptr;
  std::size_t caller_stack_size = 0;
};

thread_local Job* starting_job = nullptr;
thread_local std::size_t segments_in_use = 0;
thread_local std::unique_ptr<Segment>
    spare_segment;  // a loop at a segment's edge must not allocate each time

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

// An exception cannot unwind out of a segment, so it is carried across.
void run_starting_job() {
  Job& job = *starting_job;
  COHDIFF_IF_ASAN(__sanitizer_finish_switch_fiber(nullptr, &job.caller_stack, &job.caller_stack_size));
  try {
    (*job.work)();
  } catch (...) {
    job.failure = std::current_exception();
  }
  COHDIFF_IF_ASAN(__sanitizer_start_switch_fiber(nullptr, job.caller_stack, job.caller_stack_size));
}

void run_on(Segment& segment, Job& job) {
  ucontext_t caller;
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack.ss_sp = segment.data();
  callee.uc_stack.ss_size = segment.size();
  callee.uc_link = &caller;
  makecontext(&callee, run_starting_job, 0);
  const ScopedValue starting(starting_job, &job);
  COHDIFF_IF_ASAN(void* shadow = nullptr);
  COHDIFF_IF_ASAN(__sanitizer_start_switch_fiber(&shadow, segment.data(), segment.size()));
  swapcontext(&caller, &callee);
  COHDIFF_IF_ASAN(__sanitizer_finish_switch_fiber(shadow, nullptr, nullptr));
}

}  // namespace

void run_with_more_stack(const std::function<void()>& work) {
  if (stack_floor == UINTPTR_MAX) {
    const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    const ScopedValue<std::uintptr_t> floor(stack_floor, here - borrowed_bytes);
    return work();
  }
  if (segments_in_use == max_segments) throw OutOfFuel();
  auto segment = spare_segment ? std::move(spare_segment) : std::make_unique_for_overwrite<Segment>();
  const ScopedValue count(segments_in_use, segments_in_use + 1);
  const ScopedValue<std::uintptr_t> floor(stack_floor,
                                          reinterpret_cast<std::uintptr_t>(segment->data()) + reserve_bytes);
  Job job{&work};
  run_on(*segment, job);
  spare_segment = std::move(segment);
  if (job.failure) std::rethrow_exception(job.failure);
}

}  // namespace cohdiff::detail
