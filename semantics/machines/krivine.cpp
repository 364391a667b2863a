// Figure `fig:state-reduction`.
#include "semantics/machines/krivine.hpp"

#include <algorithm>

#include "syntax/stack.hpp"

namespace cohdiff::detail {
namespace {

// Field by field: copying a frame that was just put together stalls the processor.
[[gnu::always_inline]] inline void push(State& state, Kind kind, std::uint32_t data = 0, Closure term = {}) {
  Frame& frame = state.stack.emplace_back();
  frame.kind = kind;
  frame.data = data;
  frame.term = term;
}

}  // namespace

[[gnu::always_inline]] inline void Krivine::return_numeral(State& state) {
  std::uint64_t& n = state.term.numeral;
  const Frame& top = state.stack.back();
  switch (top.kind) {
    case Kind::succ: ++n; break;
    case Kind::pred: n -= n > 0 ? 1 : 0; break;
    case Kind::ifz:
      state.term = closures.operand(top.term, n == 0 ? 1 : 2);
      state.word.start = top.data;
      break;
    default: state.term = closures.substituted(top.term, state.term); state.word.start = top.data;
  }
  state.stack.pop_back();
}

[[gnu::always_inline]] inline bool Krivine::transition(State& state) {
  fuel_.spend();
  ++state.steps;
  if (!state.term.code) return return_numeral(state), true;

  const Closure whole = state.term;
  const Head& m = whole.code->head;
  std::vector<Letter>& letters = state.word.letters;
  switch (m.kind) {
    case Kind::app: push(state, Kind::app, 0, closures.operand(whole, 1)); break;
    case Kind::fix:
      push(state, Kind::app, 0, whole);
      state.doomed |= whole.code->always_recurses;
      break;
    case Kind::diff:
      push(state, Kind::diff, letters.back());
      letters.pop_back();
      break;
    case Kind::lam:
      if (const Frame& top = state.stack.back(); top.kind == Kind::app) {
        state.term = closures.substituted(whole, top.term);
      } else {
        letters.push_back(top.data);
        state.term = closures.differentiated(whole);
      }
      state.stack.pop_back();
      return true;
    case Kind::succ:
    case Kind::pred: push(state, m.kind); break;
    case Kind::ifz:
    case Kind::let:
      push(state, m.kind, state.word.start, whole);
      state.word.start = letters.size() - m.depth;
      break;
    case Kind::inj:
    case Kind::proj:
    case Kind::flip:
    case Kind::theta: state.term = closures.operand(whole, 0); return edit_word(state, m);
    case Kind::sum: split(state).term = closures.operand(whole, 1); break;
    case Kind::coin: {
      const auto side = coins_.toss(state.tosses++, m);
      if (side) state.term = Closure::of_numeral(*side);
      return side.has_value();
    }
    default: return false;
  }
  state.term = closures.operand(whole, 0);
  return true;
}

bool Krivine::edit_word(State& state, const Head& m) {
  const unsigned d = m.depth;
  AccessWord& word = state.word;
  std::vector<Letter>& letters = word.letters;
  fuel_.spend(d / 64);
  switch (m.kind) {
    case Kind::inj: {
      const Letter letter = state.read(*word.at(d));
      letters.erase(word.at(d));
      return letter >= first_cell ? inject_into_cell(state, letter, m.bit) : (letter == 1) == m.bit;
    }
    case Kind::proj: letters.insert(word.below(d), m.bit ? 1 : 0); return true;
    case Kind::flip: std::rotate(word.at(d + m.number + 1), word.at(d), word.below(d)); return true;
    default:  // theta
      if (state.read(*word.at(d)) == 0) {
        letters.insert(word.at(d), 0);
      } else if (machine_ == Machine::det) {
        duplicate_in_cell(state, d);
      } else {
        AccessWord& other = split(state).word;
        other.letters.insert(other.at(d), 0);  // 01
        letters.insert(word.below(d), 0);      // 10
      }
      return true;
  }
}

bool Krivine::step(State& state) { return transition(state); }

State& Krivine::split(const State& state) {
  fuel_.spend(4 + state.stack.size() / 3 + (state.word.letters.size() + state.leaf.size()) / 16);
  State& copy = waiting.emplace_back(state);
  copy.branch = branches_++;
  return copy;
}

// False if the branch has ended in zero.
bool Krivine::take_turn(State& state, const std::function<void(const State&)>& observe) {
  constexpr int steps_per_turn = 64;
  for (int i = 0; i < steps_per_turn && !state.is_final(); ++i) {
    if (observe) observe(state);
    if (!transition(state)) return false;
  }
  return true;
}

void Krivine::collect() {
  for (const State& state : waiting) {
    closures.keep(state.term);
    for (const Frame& frame : state.stack) closures.keep(frame.term);
  }
  closures.free_the_rest();
}

Run Krivine::run(const std::function<void(const State&)>& observe, bool stop_at_loops) {
  constexpr std::uint64_t steps_when_doomed = 2048;  // it may still end in zero
  Run result{Outcome::zero};

  const auto advance = [&] {
    while (!waiting.empty()) {
      if (!observe && closures.wants_collection()) collect();
      State& state = waiting.front();
      bool alive = take_turn(state, observe);
      if (alive && state.is_final()) {
        if (observe) observe(state);
        result = {Outcome::value, state.steps, state.leaf, state.term.numeral};
        return;
      }
      result.steps = std::max(result.steps, state.steps);
      if (alive && stop_at_loops && state.doomed && state.steps >= steps_when_doomed) {
        result.outcome = Outcome::out_of_fuel;
        result.loops = true;
        alive = false;
      }
      if (alive && waiting.size() == 1) continue;
      if (alive) waiting.push_back(std::move(state));
      waiting.pop_front();
    }
  };
  try {
    deep(advance);
  } catch (const OutOfFuel&) {
    result = {Outcome::out_of_fuel,
              waiting.empty() ? result.steps : std::max(result.steps, waiting.front().steps)};
  }
  return result;
}

}  // namespace cohdiff::detail
