// Which call is worked on next. Exploring is breadth first, which is fair. News then travels from the latest
// calls back to the root, so that a reader is evaluated again only once what it reads has stopped growing.
// For that it must stop, so a reader sees only a quota of leaves, which is raised when nothing else is left
// to do.
#include "semantics/interpretation/table.hpp"

namespace cohdiff::detail {

void CallTable::run_round(std::uint64_t budget) {
  constexpr std::uint32_t first_quota = 44;  // enough for a counter of fair coins, at the default precision
  ++round_;
  may_waste_ = budget / 2;
  const std::uint64_t end = fuel_.used() + budget;
  if (!exploring_.empty() && !withheld_.empty()) raise_quota(2 * quota_);
  do {
    const bool is_idle = exploring_.empty() && outdated_.empty();
    if (is_idle && round_ == 1 && quota_ >= first_quota) return;
    if (is_idle) raise_quota(quota_ + quota_ / 4);
    explore_until(std::min(end, fuel_.used() + budget / 2));
    update_all();
  } while (fuel_.used() < end && !is_closed());
}

void CallTable::explore_until(std::uint64_t deadline) {
  constexpr std::uint64_t slice = 1000;
  while (!exploring_.empty() && fuel_.used() <= deadline && !is_settled()) {
    Flow& flow = *exploring_.front();
    exploring_.pop_front();
    flow.is_exploring = false;
    explore(flow, std::min(deadline, fuel_.used() + slice));
  }
}

// What is made meanwhile waits for the next time, or an endless descent would starve the root.
void CallTable::update_all() {
  const std::pair<std::uint32_t, Growing*> ceiling(created_, nullptr);
  for (auto next = outdated_.lower_bound(ceiling); next != outdated_.begin() && !is_settled();
       next = outdated_.lower_bound(ceiling)) {
    Growing& growing = *(--next)->second;
    outdated_.erase(next);
    growing.is_queued = false;
    fuel_.spend();
    if (!growing.is_step)
      update(static_cast<Flow&>(growing));
    else if (auto& step = static_cast<Step&>(growing); step.is_stale)
      evaluate(step);
  }
}

void CallTable::need(Growing& growing) {
  if (growing.is_needed || growing.is_settled) return;
  for (std::vector<Growing*> pending{&growing}; !pending.empty();) {
    Growing& next = *pending.back();
    pending.pop_back();
    if (next.is_settled || std::exchange(next.is_needed, true)) continue;
    needed_.push_back(&next);
    schedule(next);
    if (!next.is_step) {
      Flow& flow = static_cast<Flow&>(next);
      if (std::exchange(flow.is_withheld, false)) withhold(flow);
      for (const Flow::State& state : flow.states)
        if (state.is_waiting) pending.push_back(state.source);
    } else if (const auto& reads = static_cast<Step&>(next).reads) {
      for (const auto& entry : *reads) pending.push_back(entry.first);
    }
  }
}

// Queues whatever work it has.
void CallTable::schedule(Growing& growing) {
  if (!growing.is_needed || growing.is_settled) return;
  Flow* flow = growing.is_step ? nullptr : static_cast<Flow*>(&growing);
  const bool is_outdated = flow ? !flow->woken.empty() : static_cast<Step&>(growing).is_stale;
  if (is_outdated && !std::exchange(growing.is_queued, true)) outdated_.emplace(growing.number, &growing);
  if (!flow || flow->explored == flow->states.size()) return;
  if (is_paused(*flow))
    withhold(*flow);
  else if (!std::exchange(flow->is_exploring, true))
    exploring_.push_back(flow);
}

// It has new leaves, or has settled.
void CallTable::announce(Growing& grown) {
  fuel_.spend((grown.readers.size() + grown.followers.size()) / 4);
  for (const auto& [flow, state] : grown.followers) {
    if (!std::exchange(flow->states[state].is_woken, true)) flow->woken.push_back(state);
    schedule(*flow);
  }
  if (!grown.is_step) wake_readers(static_cast<Flow&>(grown));
  if (grown.is_settled) grown.readers = {}, grown.followers = {};
}

void CallTable::wake_readers(Flow& flow) {
  for (Step* reader : flow.readers) {
    if (reader->is_settled) continue;
    if (!flow.is_settled && reader->reads->at(&flow).to == visible_leaves(flow)) continue;
    reader->is_stale = true;
    reader->takes_news &= !flow.is_settled;
    schedule(*reader);
  }
}

// A flow that finds leaf after leaf from few states is probably a counter, of which enough may be known.
bool CallTable::is_paused(const Flow& flow) const {
  return flow.leaves.size() > 32 + quota_ + 2 * flow.most_unexplored;
}

std::uint32_t CallTable::visible_leaves(Growing& source) {
  if (source.is_step || source.is_settled || source.leaves.size() <= quota_) return source.leaves.size();
  withhold(static_cast<Flow&>(source));
  return quota_;
}

void CallTable::withhold(Flow& flow) {
  if (!std::exchange(flow.is_withheld, true) && flow.is_needed) withheld_.push_back(&flow);
}

void CallTable::raise_quota(std::uint32_t quota) {
  if (withheld_.empty()) return;
  quota_ = std::min<std::uint32_t>(quota, 1 << 30);
  for (Flow* flow : std::exchange(withheld_, {})) {
    fuel_.spend();
    flow->is_withheld = false;
    announce(*flow);
    schedule(*flow);
  }
}

}  // namespace cohdiff::detail
