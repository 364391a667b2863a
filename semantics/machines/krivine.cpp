// Figure `fig:state-reduction`.
#include "semantics/machines/krivine.hpp"

#include <algorithm>

#include "syntax/stack.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

Frame popped(State& state) {
  Frame top = std::move(state.stack.back());
  state.stack.pop_back();
  return top;
}

}  // namespace

bool Krivine::step(State& state) {
  const Term m = std::move(state.term);
  const unsigned d = m.depth();
  AccessWord& word = state.word;
  std::vector<Letter>& letters = word.letters;
  fuel_.spend(1 + d / 64);
  ++state.steps;
  if (!m.operands().empty()) state.term = m[0];

  switch (m.kind()) {
    case Kind::app: state.stack.push_back({Kind::app, 0, m[1]}); return true;
    case Kind::fix: state.stack.push_back({Kind::app, 0, m}); return true;
    case Kind::diff:
      state.stack.push_back({Kind::diff, letters.back(), {}});
      letters.pop_back();
      return true;
    case Kind::lam:
      if (const Frame top = popped(state); top.kind == Kind::app) {
        state.term = substitute(m[0], top.term, fuel_);
      } else {
        letters.push_back(top.data);
        state.term = differentiate_.under_binder(m);
      }
      return true;
    case Kind::succ:
    case Kind::pred: state.stack.push_back({m.kind(), 0, {}}); return true;
    case Kind::ifz:
    case Kind::let:
      state.stack.push_back({m.kind(), static_cast<std::uint32_t>(word.start), m});
      word.start = letters.size() - d;
      return true;
    case Kind::num: state.term = m; return return_numeral(state);
    case Kind::inj: {
      const Letter letter = state.read(*word.at(d));
      letters.erase(word.at(d));
      return letter >= first_cell ? inject_into_cell(state, letter, m.bit()) : (letter == 1) == m.bit();
    }
    case Kind::proj: letters.insert(word.at(d) + 1, m.bit() ? 1 : 0); return true;
    case Kind::flip: std::rotate(word.at(d + m.number() + 1), word.at(d), word.at(d) + 1); return true;
    case Kind::theta:
      if (state.read(*word.at(d)) == 0) {
        letters.insert(word.at(d), 0);
      } else if (machine_ == Machine::det) {
        duplicate_in_cell(state, d);
      } else {
        AccessWord& other = split(state).word;
        other.letters.insert(other.at(d), 0);  // 01
        letters.insert(word.at(d) + 1, 0);     // 10
      }
      return true;
    case Kind::sum: split(state).term = m[1]; return true;
    case Kind::coin: {
      const auto side = coins_.toss(state.tosses++, m);
      if (side) state.term = make::num(*side);
      return side.has_value();
    }
    default: return false;
  }
}

bool Krivine::return_numeral(State& state) {
  const std::uint64_t n = state.term.number();
  const Frame top = popped(state);
  switch (top.kind) {
    case Kind::succ: state.term = make::num(n + 1); return true;
    case Kind::pred: state.term = make::num(n == 0 ? 0 : n - 1); return true;
    case Kind::ifz: state.term = top.term[n == 0 ? 1 : 2]; break;
    default: state.term = substitute(top.term[1], state.term, fuel_);
  }
  state.word.start = top.data;
  return true;
}

State& Krivine::split(const State& state) {
  fuel_.spend(4 + state.stack.size() / 4 + state.word.letters.size() / 16);
  State& copy = waiting.emplace_back(state);
  copy.branch = ++splits_;
  return copy;
}

Run Krivine::run(const std::function<void(const State&)>& observe) {
  constexpr int steps_per_turn = 64;
  Run result{Outcome::zero};
  for (State& state : waiting) state.branch = splits_++;
  --splits_;
  const auto advance = [&] {
    while (!waiting.empty()) {
      State& state = waiting.front();
      bool alive = true;
      for (int i = 0; alive && (i < steps_per_turn || waiting.size() == 1);
           i = std::min(i + 1, steps_per_turn)) {
        if (observe) observe(state);
        if (state.is_final()) {
          result = {Outcome::value, state.steps, state.leaf, state.term.number()};
          return;
        }
        alive = step(state);
        result.steps = std::max(result.steps, state.steps);
      }
      if (alive) waiting.push_back(std::move(state));
      waiting.pop_front();
    }
  };
  try {
    deep(advance);
  } catch (const OutOfFuel&) {
    result.outcome = Outcome::out_of_fuel;
  }
  return result;
}

}  // namespace cohdiff::detail
