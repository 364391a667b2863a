// The order of work. Nothing here can change what an equation says.
#pragma once

#include <queue>
#include <vector>

#include "semantics/support/random.hpp"

namespace cohdiff::detail::interpretation {

// The least surprising item comes first, which makes the cut fall fastest. But every few turns the oldest
// does, so that an endless descent starves nothing.
class Agenda {
 public:
  using Ticket = std::uint32_t;

  explicit Agenda(std::uint64_t shuffle) : is_shuffled_(shuffle != 0), random_(shuffle) {}

  bool empty() const { return open_ == 0; }
  // The surprise of the items that are now being worked on.
  float level() const { return level_; }

  Ticket add(std::uint32_t item, float surprise) {
    items_.push_back(item);
    ++open_;
    promote(items_.size() - 1, surprise);
    return items_.size() - 1;
  }

  void promote(Ticket ticket, float surprise) {
    by_surprise_.emplace(is_shuffled_ ? static_cast<float>(random_.below(1024)) : surprise, ticket);
  }

  // It stays on the agenda until it is removed.
  std::uint32_t next() {
    constexpr unsigned turns_for_the_oldest = 8;
    while (items_[oldest_] == removed) ++oldest_;
    while (items_[by_surprise_.top().second] == removed) by_surprise_.pop();
    level_ = by_surprise_.top().first;
    return items_[++turns_ % turns_for_the_oldest == 0 ? oldest_ : by_surprise_.top().second];
  }

  void remove(Ticket ticket) { items_[ticket] = removed, --open_; }

 private:
  static constexpr std::uint32_t removed = UINT32_MAX;
  using Entry = std::pair<float, Ticket>;

  bool is_shuffled_;
  Random random_;
  std::vector<std::uint32_t> items_;  // by ticket
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> by_surprise_;
  std::size_t open_ = 0;
  Ticket oldest_ = 0;
  unsigned turns_ = 0;
  float level_ = 0;
};

}  // namespace cohdiff::detail::interpretation
