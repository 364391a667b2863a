// Recursion by weighted deduction, after Stolcke's Earley parser. The chart only grows: each call is expanded
// once, each goal is resumed once for each leaf of its call, and each item meets each outcome of its source
// once. docs/interpreter.md has the invariants.
#pragma once

#include "semantics/interpretation/recursion/agenda.hpp"
#include "semantics/interpretation/recursion/substitution.hpp"
#include "semantics/interpretation/rules/evaluator.hpp"

namespace cohdiff::detail::interpretation {

class Chart {
 public:
  // A series that equals an innermost goal, or nothing if the chart is to give up.
  using Expand = std::function<const Series*(GoalId)>;

  Chart(Evaluator& evaluator, GoalId root, Expand expand, std::uint64_t shuffle = 0);
  Chart(const Chart&) = delete;
  Chart& operator=(const Chart&) = delete;

  // Works until so much fuel has been used, or the root has so many leaves. False if it gave up. After
  // OutOfFuel it is as sound as before.
  bool work_until(std::uint64_t fuel_used, std::size_t leaves = SIZE_MAX);
  bool is_closed() const;
  std::size_t leaves_found() const { return nodes_[0].leaves.outcomes.size(); }
  System system() const;

 private:
  using Op = Frame::Op;
  using Time = Agenda::Time;
  using ItemId = std::uint32_t;

  // An addend without its weight.
  struct Shape {
    Numeral value;
    std::uint32_t prefix = 0;  // the number of an addend that has its word and its monomial alone
    GoalId goal = 0;

    bool operator==(const Shape&) const = default;
    friend std::size_t hash_value(const Shape& shape) {
      return folded(hash_value(shape.value), std::uint64_t{shape.prefix} << 32 | shape.goal);
    }
  };

  struct Outcome {
    Shape shape;
    Weight weight;
    solver::Unknown factor;  // of the weight
    bool is_a_choice = false;
    Time age = 0;  // of its source, when it came
  };

  // A list that is only appended to. Its outcomes, and those still to come, add up to the series of a goal.
  struct Source {
    std::vector<Outcome> outcomes;
    boost::container::small_vector<ItemId, 1> idle;  // the items that have read them all
    Time since = 0;
    bool is_complete = false;  // no more will come
  };

  // A goal. It is an origin once it has items of its own, which find its leaves.
  struct Node {
    GoalId goal;
    Source steps;   // its expansion, or its resumptions; these may wait for other goals
    Source leaves;  // if it is an origin
    bool has_steps = false;
    bool is_origin = false;

    // For tail_calls.cpp.
    const Node* first_follower = nullptr;
    const Node* last_follower = nullptr;
    std::uint32_t followers = 0;
    std::uint32_t followed = 1;  // calls, with its own
  };

  // An origin has got as far as an addend that waits, with the weight `reach`. Or else a goal with frames
  // waits for the leaves of its call, to be resumed with each.
  struct Item {
    enum class Role : std::uint8_t { start, waiting, resuming };

    Role role;
    Node* owner;
    Shape shape;
    solver::Unknown reach = no_unknown;
    std::uint32_t distance = 0;  // from the start, in tail calls
    Source* source = nullptr;    // chosen once
    std::uint32_t read = 0;      // of its outcomes
    Time since = 0;
  };

  // chart.cpp
  Node& node_of(GoalId goal);
  void add_item(const Item& item, bool follows_a_choice = false);
  static Time due(const Item& at) { return Agenda::after(at.since, at.source->outcomes[at.read].age); }
  void append(Source& source, Outcome outcome);
  Source& leaves_of(Node& node);
  Source* steps_of(Node& node);
  void add_steps(Node& node, const Series& series, solver::Unknown factor);
  bool advance(ItemId id);
  void resume(Item& item);
  void combine(Item& item);
  std::uint32_t number_of(Addend prefix);
  Addend addend_of(const Shape& shape) const;

  // tail_calls.cpp
  bool follows(const Item& item, Node& node);

  // equations.cpp
  class Cut;
  std::vector<solver::Unknown> reaches_of_calls() const;
  std::vector<std::vector<solver::Unknown>> subdistributions(const Node& origin) const;

  Evaluator& evaluator_;
  Fuel& fuel_;
  Expand expand_;
  Agenda agenda_;
  std::uint64_t unpaid_ = 0;  // fuel is spent only between the changes that belong together

  std::deque<Node> nodes_;
  std::deque<Item> items_;
  std::vector<Addend> prefixes_{1};
  std::deque<Product> products_;
  solver::Unknown unknowns_ = 0;

  boost::unordered_flat_map<GoalId, Node*> node_index_;
  boost::unordered_flat_map<Addend, std::uint32_t> prefix_index_;
  // In an origin: the unknown of each item and of each leaf.
  boost::unordered_flat_map<std::pair<const Node*, Shape>, solver::Unknown> shape_index_;
};

}  // namespace cohdiff::detail::interpretation
