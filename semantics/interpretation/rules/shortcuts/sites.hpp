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
    Blur blur;  // if it is an accumulator
  };

  std::vector<Entry> entries;  // of the sites, in order
  Blur counter{2};             // the floor, below which it is exact, and the period of its level
};

class Sites {
 public:
  using Role = Plan::Role;
  static constexpr std::uint64_t longest_period = 120;

  static Position of_let(const Term& let) { return {let.identity(), 0}; }
  static Position of_argument(const Term& fix, std::size_t index) { return {fix.identity(), index}; }
  // Where a frame waits for a numeral: at a pred, or at an operand of arithmetic.
  static Position before(const Term* term) { return {term ? term->identity() : nullptr, SIZE_MAX}; }

  Sites() = default;
  explicit Sites(Plan given) : lessons(given.entries.size() + 1), plan_(std::move(given)) {
    for (const Plan::Entry& entry : plan_->entries) {
      index_.emplace(entry.position, &entry - plan_->entries.data());
      has_counter_ |= entry.role == Role::counter;
    }
  }

  bool has_plan() const { return plan_.has_value(); }
  bool has_counter() const { return has_counter_; }
  const Plan& plan() const { return *plan_; }

  bool is(Role role, Position position) const {
    const auto found = plan_ ? index_.find(position) : index_.end();
    return found != index_.end() && plan_->entries[found->second].role == role;
  }
  // None, unless it is an accumulator's.
  Blur blur_at(Position position) const {
    return is(Role::accumulator, position) ? plan_->entries[index_.at(position)].blur : Blur();
  }

  void note(Position position, const Numeral& numeral) {
    if (numeral.least < 2) return;
    const auto [entry, is_new] = seen_index_.try_emplace(position, seen.size());
    if (is_new) seen.push_back({position});
    Seen& at = seen[entry->second];
    at.largest = std::max(at.largest, numeral.least);
  }

  void note_modulus(Site site, std::uint64_t modulus) {
    std::uint8_t& period = lessons[site].period;
    if (modulus > 0 && modulus <= longest_period && std::lcm(period, modulus) <= longest_period)
      period = std::lcm(period, modulus);
  }

  // No evaluation reads these. They are for choosing the next plan.
  struct Seen {
    Position position;
    std::uint64_t largest = 0;
  };
  struct Lesson {
    bool is_counter = false;  // what the site blurred has come back lower, or has come to a counter
    std::uint8_t period = 1;  // a multiple of the numbers by which its remainder was asked for
  };
  std::vector<Seen> seen;           // in the order of their first numeral above 1
  std::vector<Lesson> lessons;      // for each site
  std::uint64_t highest_start = 0;  // of the counter
  bool has_risen = false;           // a passage has made a call at a higher level
  bool has_two_counters = false;
  bool has_work_after_a_call = false;  // on the counter, other than adding to the result

 private:
  std::optional<Plan> plan_;
  bool has_counter_ = false;
  boost::unordered_flat_map<Position, std::size_t> index_;
  boost::unordered_flat_map<Position, std::size_t> seen_index_;
};

}  // namespace cohdiff::detail::interpretation
