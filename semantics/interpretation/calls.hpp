// What the table of recursive calls holds.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/interpretation/leaf_table.hpp"
#include "semantics/interpretation/value.hpp"

namespace cohdiff::detail {

struct Call {
  const Value* function;
  Values arguments;
  Demand demand;

  bool operator==(const Call&) const = default;
};

struct Step;
struct Flow;

// A series that grows as its leaves are found. Until it is settled, the weight of each leaf is an unknown.
struct Growing {
  LeafTable leaves;
  std::vector<Step*> readers;                              // to evaluate again when it changes
  std::vector<std::pair<Flow*, std::uint32_t>> followers;  // the states that go on with it
  std::uint32_t number = 0;                                // in order of creation
  bool is_step = false;
  bool is_settled = false;
  bool is_needed = false;  // by the root, and not by a speculation alone
  bool is_running = false;
  bool is_queued = false;
  bool is_withheld = false;  // from its readers in part, or paused
};

// One unfolding of a call. A call in tail position is not made: it is left as a leaf, a jump.
struct Step : Growing {
  struct Read {
    std::uint32_t from = 0;  // the leaves that the latest evaluation saw
    std::uint32_t to = 0;
    solver::Unknown rest = 0;  // the weight of all that it has not seen
    std::uint64_t evaluation = 0;
  };

  Call call;
  std::uint32_t jump = 0;        // what a leaf calls it
  const Step* caller = nullptr;  // the first
  Flow* flow = nullptr;          // if the whole of this call is wanted
  std::unique_ptr<boost::unordered_flat_map<Flow*, Read>> reads;
  std::optional<Weight> cut = Weight();
  std::uint32_t passes = 0;  // of flows through it
  const Flow* last_flow = nullptr;
  const Flow* widest = nullptr;  // of those
  bool is_stale = true;
  bool has_jumps = false;
  bool takes_news = false;  // it is linear in what it reads, so new leaves alone need be multiplied out

  bool is_whole() const { return is_settled && !has_jumps; }
};

// The whole of a call: its jumps are followed forwards, with the weight of reaching each. A counter that is
// passed on, or added on return, then has one unknown for each value, and not one for each pair of them.
struct Flow : Growing {
  struct Target {
    std::uint32_t position : 30;
    std::uint32_t is_state : 1;
    std::uint32_t is_zero : 1;  // a token has met itself
  };
  struct State {
    Growing* source = nullptr;                          // the step of its call, or else that call's own flow
    boost::container::small_vector<Target, 2> targets;  // one for each leaf of the source that it has seen
    std::uint32_t distance = 0;                         // from the start, in jumps
    bool is_waiting = false;                            // for its source to settle
    bool is_woken = false;
  };

  Step* start = nullptr;
  LeafTable jumps;  // for each state: its call, and what is to be put before and added to that call's leaves
  std::vector<State> states;
  std::uint32_t explored = 0;
  std::uint32_t most_unexplored = 0;
  std::uint32_t calls = 1;  // that it has passed through, or more
  std::uint32_t waiting = 0;
  std::vector<std::uint32_t> woken;
  std::uint64_t attempted_in = 0;  // a round
  solver::Unknown cut = 0;         // in the equations last written
  bool is_exploring = false;       // it is in the queue for that
  bool is_insoluble = false;       // by itself, exactly
};

}  // namespace cohdiff::detail
