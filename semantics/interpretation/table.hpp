// Recursion by tabling. Each distinct call is evaluated once, from a work list, and again when what it read
// has grown. A call that read only settled calls is settled. The rest give a polynomial system.
#pragma once

#include <functional>
#include <set>

#include "semantics/interpretation/value.hpp"

namespace cohdiff::detail {

class Interpreter;

struct Call {
  const Value* function;
  Values arguments;
  Demand demand;

  bool operator==(const Call&) const = default;
};

class CallTable {
 public:
  explicit CallTable(Interpreter& interpreter) : interpreter_(interpreter) {}

  // For the interpreter.

  // The series of a recursive call. If that is not settled, the leaves found so far.
  Series result(Call call);
  // Evaluates something that may never be needed. Gives nothing if it is not settled or costs too much.
  std::optional<Series> speculate(const std::function<Series()>& evaluate);
  bool should_give_up() { return speculating_ && speculation_is_lost(); }
  std::uint64_t evaluation() const { return evaluation_; }
  std::uint64_t round() const { return round_; }

  bool provisional = false;  // whether the evaluation under way has read an unsettled call

  // For the driver.

  void start(Call root);
  // Evaluates calls for about this much fuel, or until none has anything new.
  void run_round(std::uint64_t budget);
  bool is_settled() const { return entries_.front().settled; }
  Series& root_series() { return entries_.front().series; }

  // Writes the equations of the unsettled calls that the root reaches to the semiring's system. The root's
  // addends get the first unknowns, and its cut weight the next. Returns whether anything was cut.
  bool write_equations();

 private:
  struct Entry {
    Call call;
    std::size_t index;
    Series series;  // until settled, only its leaves count
    std::vector<Entry*> readers;
    bool settled = false;
    bool evaluated = false;
    bool stale = true;
    bool queued = false;
    std::uint64_t speculated_in = 0;  // a round
    std::uint64_t written_in = 0;     // a round
    solver::Unknown first_unknown = 0;
  };
  struct Hash {
    using is_transparent = void;
    std::size_t operator()(const Call& call) const;
    std::size_t operator()(const Entry* entry) const { return (*this)(entry->call); }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(const Call& call, const Entry* entry) const { return call == entry->call; }
    bool operator()(const Entry* left, const Entry* right) const { return left == right; }
  };

  Entry& entry_for(Call call);
  Series evaluate(Entry& entry);
  void sweep();
  void refresh(Entry& entry);
  void try_to_settle(Entry& entry);
  void settle(Entry& entry, Series series);
  void enqueue(Entry& entry);
  void wake_readers(Entry& entry);
  bool speculation_is_lost();
  Series as_unknowns(Entry& entry);
  bool write_equations(Entry& entry);

  Interpreter& interpreter_;
  std::deque<Entry> entries_;
  boost::unordered_flat_set<Entry*, Hash, Equal> index_;
  std::deque<Entry*> unexplored_;
  std::set<std::size_t> outdated_;
  Entry* reader_ = nullptr;
  std::uint64_t evaluation_ = 0;
  std::uint64_t evaluations_ = 0;
  std::uint64_t round_ = 0;

  bool speculating_ = false;
  std::uint64_t deadline_ = 0;
  std::uint64_t may_waste_ = 0;
  unsigned speculative_depth_ = 0;

  bool writing_ = false;
  std::vector<Entry*> written_;
};

}  // namespace cohdiff::detail
