// Where numerals may grow without bound, and what an attempt keeps of them there. Every plan is sound: with a
// poor one the calls do not repeat, or an evaluation is Undecided.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <numeric>
#include <vector>

#include "semantics/interpretation/rules/demand.hpp"

namespace cohdiff::detail::interpretation {

using Position = std::pair<const Term::Node*, std::size_t>;

struct Plan {
  enum class Role : std::uint8_t { accumulator, counter, exact };
  struct Entry {
    Position position;
    Role role;
    std::uint32_t threshold = 0;  // an accumulator is exact below it
  };

  std::vector<Entry> entries;  // of the sites, in order
  std::uint32_t floor = 2;     // the counter is exact below it
  std::uint32_t period = 1;    // remainders by it are kept
  bool marks_units = false;    // so that the moments of the result can be read off
};

class Sites {
 public:
  using Role = Plan::Role;

  static Position of_let(const Term& let) { return {let.identity(), 0}; }
  static Position of_argument(const Term& fix, std::size_t index) { return {fix.identity(), index}; }
  // Where a frame waits for a numeral: at a pred, at an operand of arithmetic, or else at the very end.
  static Position before(const Term* term) { return {term ? term->identity() : nullptr, SIZE_MAX}; }

  Sites() = default;
  explicit Sites(Plan given)
      : has_fallen(given.entries.size() + 1), useful_period(given.period), plan_(std::move(given)) {
    for (const Plan::Entry& entry : plan_->entries) {
      index_.emplace(entry.position, index_.size() + 1);
      has_counter_ |= entry.role == Role::counter;
    }
  }

  bool has_plan() const { return plan_.has_value(); }
  bool has_counter() const { return has_counter_; }
  const Plan& plan() const { return *plan_; }
  std::uint32_t period() const { return plan_ ? plan_->period : 1; }
  // The least numeral from the threshold up that has the same remainder.
  std::uint64_t representative(std::uint64_t number, std::uint64_t threshold) const {
    return threshold + (number + period() - threshold % period()) % period();
  }

  bool is(Role role, Position position) const {
    const auto found = plan_ ? index_.find(position) : index_.end();
    return found != index_.end() && plan_->entries[found->second - 1].role == role;
  }
  // None, unless it is an accumulator's.
  Blur blur_at(Position position) const {
    if (!is(Role::accumulator, position)) return {};
    const Site site = index_.at(position);
    return {plan_->entries[site - 1].threshold, site};
  }

  void note(Position position, const Numeral& numeral) {
    if (plan_ || numeral.least < 2) return;
    const auto [entry, is_new] = seen_index_.try_emplace(position, seen.size());
    if (is_new) seen.push_back({position});
    Seen& at = seen[entry->second];
    at.largest = std::max(at.largest, numeral.least);
  }

  void note_modulus(std::uint64_t modulus) {
    constexpr std::uint64_t longest_period = 120;
    if (modulus > 0 && modulus <= longest_period && std::lcm(useful_period, modulus) <= longest_period)
      useful_period = std::lcm(useful_period, modulus);
  }

  // No evaluation reads these. They are for choosing the next plan.
  struct Seen {
    Position position;
    std::uint64_t largest = 0;
  };
  std::vector<Seen> seen;        // without a plan, in the order of their first numeral above 1
  std::vector<bool> has_fallen;  // for each site, whether what it blurred has come back lower
  std::uint32_t useful_period = 1;
  bool has_two_counters = false;
  bool has_work_after_a_call = false;  // on the counter, other than adding to the result

 private:
  std::optional<Plan> plan_;
  bool has_counter_ = false;
  boost::unordered_flat_map<Position, Site> index_;
  boost::unordered_flat_map<Position, std::size_t> seen_index_;
};

}  // namespace cohdiff::detail::interpretation
