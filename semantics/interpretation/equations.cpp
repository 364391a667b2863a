// From the table of calls to a polynomial system: one unknown for each leaf of each unsettled call,
// and one for the weight of the call's evaluations that were cut.
#include <algorithm>

#include "semantics/interpretation/interpreter.hpp"

namespace cohdiff::detail {

bool CallTable::write_equations() {
  interpreter_.semiring.system = {};
  writing_ = true;
  written_.clear();
  as_unknowns(entries_.front());
  bool any_cut = false;
  for (std::size_t i = 0; i < written_.size(); ++i)  // NOLINT(modernize-loop-convert): it grows
    any_cut |= write_equations(*written_[i]);
  writing_ = false;

  // Calls that the root no longer reaches are not worth continuing, unless someone reads them again.
  const auto dropped = [&](Entry& entry) { return !(entry.queued = entry.written_in == round_); };
  std::erase_if(unexplored_, [&](Entry* entry) { return dropped(*entry); });
  std::erase_if(outdated_, [&](std::size_t index) { return dropped(entries_[index]); });
  return any_cut;
}

Series CallTable::as_unknowns(Entry& entry) {
  Semiring& semiring = interpreter_.semiring;
  const std::size_t count = entry.series.addends.size();
  interpreter_.fuel.spend(3 * (count + 1));
  if (std::exchange(entry.written_in, round_) != round_) {
    written_.push_back(&entry);
    entry.first_unknown = semiring.system.equations.size();
    semiring.system.equations.resize(entry.first_unknown + count + 1);
    // With the generic arguments at zero, a call is a closed program, whose leaves have mass at most 1.
    auto& closed_leaves = semiring.system.subdistributions.emplace_back();
    for (std::size_t i = 0; i < count; ++i)
      if (entry.series.addends[i].monomial.size == 0) closed_leaves.push_back(entry.first_unknown + i);
  }
  Series series = entry.series;
  solver::Unknown unknown = entry.first_unknown;
  for (Addend& addend : series.addends) addend.weight = semiring.of_unknown(unknown++);
  series.cut = semiring.of_unknown(unknown);
  return series;
}

bool CallTable::write_equations(Entry& entry) {
  const auto& leaves = entry.series.addends;
  const auto add_to = [&](std::size_t position, const Weight& weight) {
    interpreter_.fuel.spend(3);
    interpreter_.semiring.system.equations[entry.first_unknown + position].push_back(weight.as_monomial());
  };
  if (!entry.evaluated) {
    add_to(leaves.size(), {});
    return true;
  }

  reader_ = &entry;
  evaluation_ = ++evaluations_;
  const Series series = evaluate(entry);
  if (series.cut) add_to(leaves.size(), *series.cut);
  bool any_new = false;
  for (const Addend& addend : series.addends) {
    const auto leaf = std::ranges::lower_bound(leaves, addend, leaf_precedes);
    const bool is_new = leaf == leaves.end() || leaf_precedes(addend, *leaf);
    add_to(is_new ? leaves.size() : leaf - leaves.begin(), addend.weight);
    any_new |= is_new;
  }
  if (any_new) enqueue(entry);
  return any_new;
}

}  // namespace cohdiff::detail
