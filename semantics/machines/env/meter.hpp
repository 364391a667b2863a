// What stops the environment machine: fuel, memory and loops. They are looked at once in a batch of steps.
#pragma once

#include "semantics/machines/env/stacks.hpp"
#include "semantics/machines/loops.hpp"

namespace cohdiff::detail::env {

class Meter {
 public:
  Meter(Fuel& fuel, const Stacks& stacks, const Heap& heap, bool stop_at_loops)
      : fuel_(fuel), stacks_(stacks), heap_(heap), stop_at_loops_(stop_at_loops) {}

  // Pays for the last batch, and gives the steps of the next or throws OutOfFuel.
  std::uint64_t renew(const Code& code, Op op, Value result, const Value* slots, std::uint64_t effects);
  void settle(std::uint64_t unused);

  void charge(std::uint64_t work) { extra_work_ += work; }  // for a step that is not short
  void doom() { doomed_ = true; }

  std::uint64_t steps(std::uint64_t unused = 0) const { return steps_ + granted_ - unused; }
  bool loops() const { return loops_; }

 private:
  bool repeats(const Code& code, Op op, Value result, const Value* slots, std::uint64_t effects);

  Fuel& fuel_;
  const Stacks& stacks_;
  const Heap& heap_;
  Repetition repetition_;
  std::uint64_t steps_ = 0;
  std::uint64_t granted_ = 0;
  std::uint64_t extra_work_ = 0;
  bool stop_at_loops_;
  bool doomed_ = false;
  bool loops_ = false;
};

}  // namespace cohdiff::detail::env
