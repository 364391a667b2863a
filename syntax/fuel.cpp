#include "syntax/fuel.hpp"

#include <algorithm>
#include <utility>

namespace cohdiff {
namespace {

constexpr std::uint64_t units_between_polls = 1 << 16;
thread_local InterruptScope* innermost_scope = nullptr;

}  // namespace

InterruptScope::InterruptScope(std::function<bool()> requested)
    : requested_(std::move(requested)), outer_(std::exchange(innermost_scope, this)) {}

InterruptScope::~InterruptScope() { innermost_scope = outer_; }

void InterruptScope::poll() {
  if (innermost_scope && innermost_scope->requested_()) throw Interrupted();
}

void Fuel::review() {
  if (used_ > limit_) throw OutOfFuel();
  InterruptScope::poll();
  next_review_ = std::min(limit_, used_ + units_between_polls);
}

}  // namespace cohdiff
