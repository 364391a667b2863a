#include "semantics/interpretation/table.hpp"

#include <algorithm>

#include "semantics/interpretation/interpreter.hpp"

namespace cohdiff::detail {
namespace {

constexpr std::uint64_t cheap_speculation = 300;
constexpr unsigned max_speculative_depth = 4000;

}  // namespace

std::size_t CallTable::Hash::operator()(const Call& call) const {
  std::size_t hash = hash_value(call.demand);
  boost::hash_combine(hash, call.function);
  boost::hash_range(hash, call.arguments.begin(), call.arguments.end());
  return hash;
}

CallTable::Entry& CallTable::entry_for(Call call) {
  if (const auto found = index_.find(call); found != index_.end()) return **found;
  interpreter_.fuel.spend(8);
  entries_.push_back({std::move(call), entries_.size()});
  return **index_.insert(&entries_.back()).first;
}

void CallTable::start(Call root) {
  entries_.push_back({std::move(root), 0});
  enqueue(entries_.front());
}

Series CallTable::result(Call call) {
  Entry& entry = entry_for(std::move(call));
  if (speculating_ && !entry.settled) try_to_settle(entry);
  interpreter_.fuel.spend(1 + entry.series.addends.size());
  if (entry.settled) return entry.series;

  provisional = true;
  if (speculating_) return {};
  if (entry.readers.empty() || entry.readers.back() != reader_) entry.readers.push_back(reader_);
  if (entry.stale) enqueue(entry);
  return writing_ ? as_unknowns(entry) : entry.series;
}

Series CallTable::evaluate(Entry& entry) {
  const std::span arguments(entry.call.arguments.data(), entry.call.arguments.size());
  if (entry.index == 0) return interpreter_.apply(entry.call.function, arguments, entry.call.demand);
  return interpreter_.unfold(entry.call.function, arguments, entry.call.demand);
}

// Exploring new calls is breadth first, which is fair. Outdated calls are swept from the latest back to the
// root, so that news travels far in one sweep. Neither may starve the other.
void CallTable::run_round(std::uint64_t budget) {
  Fuel& fuel = interpreter_.fuel;
  ++round_;
  may_waste_ = budget / 2;
  const std::uint64_t end = fuel.used() + budget;
  do {
    std::uint64_t pause = fuel.used() + budget / 4;
    for (; !unexplored_.empty() && fuel.used() <= pause && !is_settled(); unexplored_.pop_front())
      refresh(*unexplored_.front());
    pause = fuel.used() + budget / 4;
    while (!outdated_.empty() && fuel.used() <= pause && !is_settled()) sweep();
  } while (fuel.used() < end && !is_settled() && !(unexplored_.empty() && outdated_.empty()));
}

void CallTable::sweep() {
  for (auto next = outdated_.end(); next != outdated_.begin() && !is_settled();) {
    const std::size_t index = *--next;
    outdated_.erase(next);
    refresh(entries_[index]);
    next = outdated_.lower_bound(index);
  }
}

void CallTable::refresh(Entry& entry) {
  entry.stale = entry.queued = false;
  if (entry.settled) return;
  entry.evaluated = true;
  reader_ = &entry;
  evaluation_ = ++evaluations_;
  provisional = false;
  Series series = evaluate(entry);
  if (!provisional) return settle(entry, std::move(series));

  const std::size_t known = entry.series.addends.size();
  interpreter_.fuel.spend(known + series.addends.size());
  decltype(series.addends) leaves;
  leaves.reserve(std::max(known, series.addends.size()));
  std::ranges::set_union(entry.series.addends, series.addends, std::back_inserter(leaves), leaf_precedes);
  if (leaves.size() == known) return;
  for (Addend& leaf : leaves) leaf.weight = {};
  entry.series.addends = std::move(leaves);
  wake_readers(entry);
}

void CallTable::settle(Entry& entry, Series series) {
  entry.series = std::move(series);
  entry.settled = true;
  wake_readers(entry);
}

void CallTable::wake_readers(Entry& entry) {
  for (Entry* reader : std::exchange(entry.readers, {})) enqueue(*reader);
}

void CallTable::enqueue(Entry& entry) {
  entry.stale = true;
  if (std::exchange(entry.queued, true)) return;
  if (entry.evaluated)
    outdated_.insert(entry.index);
  else
    unexplored_.push_back(&entry);
}

std::optional<Series> CallTable::speculate(const std::function<Series()>& evaluate) {
  const Fuel& fuel = interpreter_.fuel;
  const std::uint64_t start = fuel.used();
  const bool nested = std::exchange(speculating_, true);
  if (!nested) deadline_ = start + std::min(cheap_speculation + may_waste_, fuel.left() / 2);
  const bool was_provisional = std::exchange(provisional, false);
  const std::uint64_t outer_evaluation = std::exchange(evaluation_, ++evaluations_);

  std::optional<Series> series = evaluate();
  if (provisional) series.reset();
  if (provisional && !nested) may_waste_ -= std::min(may_waste_, fuel.used() - start);
  speculating_ = nested;
  provisional = was_provisional;
  evaluation_ = outer_evaluation;
  return series;
}

bool CallTable::speculation_is_lost() { return provisional |= interpreter_.fuel.used() > deadline_; }

// A speculation cannot wait for the work list, so it evaluates calls in place. It leaves no trace if it
// fails.
void CallTable::try_to_settle(Entry& entry) {
  if (entry.speculated_in == round_ || speculative_depth_ == max_speculative_depth) return;
  if (&entry == reader_ || (writing_ && entry.written_in == round_)) return;
  entry.speculated_in = round_;
  ++speculative_depth_;
  const bool was_provisional = std::exchange(provisional, false);
  Series series = evaluate(entry);
  if (!provisional) settle(entry, std::move(series));
  provisional |= was_provisional;
  --speculative_depth_;
}

}  // namespace cohdiff::detail
