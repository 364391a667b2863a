// The order of work. Nothing here can change what an equation says.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <vector>

#include "semantics/support/random.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff::detail::interpretation {

// Breadth first, where time is the number of choices that a run has made. Work without a choice, such as
// arithmetic, takes no time. It may never end, so time moves on anyway once the fuel used has grown by an
// eighth.
class Agenda {
 public:
  using Time = std::uint64_t;
  // Nested calls can double the time at each level, so it stops short of overflowing.
  static Time after(Time time, Time delay) { return std::min(time + delay, Time{1} << 62); }

  Agenda(const Fuel& fuel, std::uint64_t shuffle)
      : fuel_(fuel), is_shuffled_(shuffle != 0), random_(shuffle) {}

  bool empty() const { return due_.empty() && later_.empty(); }
  Time now() const { return now_; }

  void add(std::uint32_t item, Time time) {
    time = after(std::max(time, now_), is_shuffled_ ? random_.below(4) : 0);
    time == now_ ? due_.push_back(item) : later_[time].push_back(item);
  }

  // It stays on the agenda until `pop`, so that work which runs out of fuel is not lost.
  std::uint32_t next() {
    if (!later_.empty() && (due_.empty() || fuel_.used() > patient_until_)) {
      const auto first = later_.extract(later_.begin());
      now_ = first.key();
      due_.insert(due_.end(), first.mapped().begin(), first.mapped().end());
      patient_until_ = 1000 + fuel_.used() + fuel_.used() / 8;
    }
    if (is_shuffled_) std::swap(due_.front(), due_[random_.below(due_.size())]);
    return due_.front();
  }
  void pop() { due_.pop_front(); }

 private:
  const Fuel& fuel_;
  bool is_shuffled_;
  Random random_;
  Time now_ = 0;
  std::deque<std::uint32_t> due_;
  std::map<Time, std::vector<std::uint32_t>> later_;
  std::uint64_t patient_until_ = 1000 + fuel_.used();
};

}  // namespace cohdiff::detail::interpretation
