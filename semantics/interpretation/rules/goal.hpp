// What an evaluation can wait for: a call, under the frames of the work that is left to do with its result.
#pragma once

#include "semantics/interpretation/rules/demand.hpp"
#include "semantics/interpretation/rules/value.hpp"

namespace cohdiff::detail::interpretation {

// Except for the innermost, each is a linear map of series, so it is enough to know it on single leaves.
struct Frame {
  enum class Op : std::uint8_t {
    // The innermost frame of a goal.
    call,     // `value`, applied to `arguments`
    points,   // the codes of the live points of the position `number`, each with weight 1
    offer,    // zero; but it makes the numeral `value` one of those
    descent,  // the passage `number`, from `amount` higher up
    exit,     // the call `number`, where the counter's level is `amount` lower. Its one leaf stands for it

    // These edit a leaf.
    shift,      // adds `amount`, and multiplies by the one addend of `value`, if there is one
    construct,  // pred, proj, inj, theta or flip, as in `term`
    token,      // moves the token `number` from the monomial to the front of the word
    tangent,    // and back
    restrict,   // keeps what `demand` has a use for
    forget,     // gives the numeral 0 and no word
    spell,      // gives the code of the point that it spells at the probes in `arguments`
    formal,     // multiplies a point's code by that point's variable in `value`
    exact,      // changes nothing, but it must be exact

    // These make a series of a whole leaf.
    blur,     // as `demand` allows
    level,    // puts `amount` for the counter's level, and goes on from an exit
    moments,  // the powers 0, 1 and 2 of its numeral, as the weights of those numerals

    // These go on from a leaf's numeral with a series.
    branch,    // the rest of the ifz or the let in the closure `value`, applied to `arguments`
    operand,   // the operation `value`, whose operand `number` is `term`, and the other is in `arguments`
    network,   // the waiting network `number`, once its row `value` has drawn the numeral
    collect,   // puts a point into the multisets `number`, for the generic function `value`
    instance,  // a point's leaf, times the coefficients in `arguments` of the points in its multisets
    multiply,  // the same for the point `number`, if the numeral is `value`
    announce,  // offers a point to the position `number`
  };

  Op op;
  std::uint64_t number = 0;
  const Term* term = nullptr;
  const Value* value = nullptr;
  Values arguments;
  Demand demand{};
  Numeral amount;

  // Whether it goes on from a leaf's numeral with a series.
  bool goes_on() const {
    return op == Op::branch || op == Op::operand || op == Op::network || op == Op::collect ||
           op == Op::instance || op == Op::multiply || op == Op::announce;
  }
  bool operator==(const Frame&) const = default;
};

struct Goal {
  Frame frame;
  GoalId inner = 0;  // what the frame is applied to, unless it is the innermost
  GoalId innermost = 0;
};

// Goals are interned, so equal ones have one number.
class GoalStore {
 public:
  explicit GoalStore(Fuel& fuel) : fuel_(fuel) {}

  const Goal& operator[](GoalId goal) const { return goals_[goal - 1]; }
  GoalId of(Frame frame, GoalId inner = 0) {
    std::size_t hash =
        folded(folded(frame.number * 32 + static_cast<std::size_t>(frame.op), frame.term), frame.value);
    for (const Value* argument : frame.arguments) hash = folded(hash, argument);
    hash = folded(folded(folded(hash, inner), hash_value(frame.amount)), hash_value(frame.demand));
    if (const auto known = index_.find({&frame, inner, hash}); known != index_.end()) return known->second;
    fuel_.spend(6 + frame.arguments.size() / 4);
    const GoalId next = goals_.size() + 1;
    goals_.push_back({std::move(frame), inner, inner ? (*this)[inner].innermost : next});
    return index_[{&goals_.back().frame, inner, hash}] = next;
  }

 private:
  struct Key {
    const Frame* frame;
    GoalId inner;
    std::size_t hash;

    bool operator==(const Key& other) const {
      return hash == other.hash && inner == other.inner && *frame == *other.frame;
    }
    friend std::size_t hash_value(const Key& key) { return key.hash; }
  };

  Fuel& fuel_;
  std::deque<Goal> goals_;
  boost::unordered_flat_map<Key, GoalId> index_;
};

}  // namespace cohdiff::detail::interpretation
