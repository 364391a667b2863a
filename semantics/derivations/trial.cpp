// Results are computed on the way up. What is wanted of them travels down, only to end hopeless runs early.
#include "semantics/derivations/trial.hpp"

#include <algorithm>
#include <utility>

namespace cohdiff::detail::trial {
namespace {

constexpr char any_bit = '?';

char bit_of(const Term& term) { return term.bit() ? '1' : '0'; }
bool allows(char wanted, char bit) { return wanted == any_bit || wanted == bit; }
Pool next_pool(const State& state) { return state.resources ? state.resources->head.pool + 1 : 1; }

template <class T>
const T& pop(List<T>& list) {
  return std::exchange(list, list->tail)->head;
}

// Returns a result, if it is one that is wanted.
bool give(State& state, const Word& word, std::uint64_t value) {
  if (!std::ranges::equal(state.leaf.word, word, allows) || state.leaf.value.value_or(value) != value)
    return false;
  state = {.leaf = {word, value}, .frames = state.frames, .resources = state.resources};
  return true;
}

}  // namespace

State Machine::start(const Term& term, const Point& point) {
  State state{.term = &term};
  aim_at(state, point);
  return state;
}

std::size_t Machine::alternatives(const State& state) {
  if (state.term) return state.term->is(Kind::sum) || state.term->is(Kind::coin) ? 2 : 1;
  if (!state.argument || state.argument->is != Argument::Is::supply) return 1;
  std::size_t count = 0;
  while (available(state, state.argument->pool, count)) ++count;
  return count;
}

bool Machine::step(State& state, std::size_t choice) {
  fuel_.spend(1 + state.leaf.word.size() / 16);
  return state.term ? evaluate(state, choice) : state.argument ? use(state, choice) : resume(state);
}

bool Machine::evaluate(State& state, std::size_t choice) {
  const Term& term = *state.term;
  switch (term.kind()) {
    case Kind::zero: return false;
    case Kind::num: return give(state, "", term.number());
    case Kind::coin: return term.name().text() != (choice == 0 ? "0" : "1") && give(state, "", choice);
    case Kind::var:
      state.argument = look_up(std::exchange(state.environment, nullptr), term.number());
      state.term = nullptr;
      return true;
    case Kind::lam: push(state.environment, pop(state.arguments)); break;
    case Kind::app: push(state.arguments, closure(term[1], state.environment)); break;
    case Kind::fix: push(state.arguments, closure(term, state.environment)); break;
    case Kind::sum: break;
    default:
      if (!enter_operand(state)) return false;
  }
  state.term = &term[choice];
  return true;
}

bool Machine::enter_operand(State& state) {
  const Term& term = *state.term;
  const std::size_t d = term.depth();
  auto& [word, value] = state.leaf;
  Frame frame{.is = Frame::Is::operand, .term = &term};
  switch (term.kind()) {
    case Kind::succ:
      if (value == 0) return false;
      if (value) --*value;
      break;
    case Kind::pred: value = value > 0 ? std::optional(*value + 1) : std::nullopt; break;
    case Kind::ifz:
    case Kind::let:
      frame.environment = state.environment;
      frame.arguments = std::exchange(state.arguments, nullptr);
      frame.leaf = {word.substr(d), std::exchange(value, std::nullopt)};
      word.resize(d);
      break;
    case Kind::diff: {
      if (word[0] != '0') {
        frame.pool = next_pool(state);
        push(state.resources, {frame.pool, nullptr, 1});
      }
      word.erase(0, 1);
      const Argument* whole = pop(state.arguments);
      push(state.arguments, make({.is = Argument::Is::component, .pool = frame.pool, .whole = whole}));
      break;
    }
    case Kind::proj: word.insert(d, 1, bit_of(term)); break;
    case Kind::inj:
      if (!allows(word[d], bit_of(term))) return false;
      word.erase(d, 1);
      break;
    case Kind::theta: word.replace(d, 1, 2, word[d] == '0' ? '0' : any_bit); break;
    default: std::rotate(&word[d], &word[d + 1], &word[d + term.number() + 2]);
  }
  push(state.frames, std::move(frame));
  return true;
}

bool Machine::use(State& state, std::size_t choice) {
  const Argument& argument = *std::exchange(state.argument, nullptr);
  switch (argument.is) {
    case Argument::Is::closure:
      state.term = argument.term;
      state.environment = argument.environment;
      return true;
    case Argument::Is::numeral: return give(state, "", argument.value);
    case Argument::Is::component:
      state.argument = argument.whole;
      state.leaf.word.insert(0, 1, available(state, argument.pool) ? any_bit : '0');
      push(state.frames, {.is = Frame::Is::component, .pool = argument.pool});
      return true;
    case Argument::Is::supply: {
      const Resource* resource = available(state, argument.pool, choice);
      const Frame call{.is = Frame::Is::call, .arguments = state.arguments, .point = resource->point};
      if (!give(state, call.point->word(), call.point->value())) return false;
      consume(state, resource);
      continue_call(state, call);
      return true;
    }
  }
  __builtin_unreachable();
}

bool Machine::resume(State& state) {
  const Frame& frame = pop(state.frames);
  Word& word = state.leaf.word;
  switch (frame.is) {
    case Frame::Is::operand: return leave_operand(state, frame);
    case Frame::Is::prefix: word.insert(0, frame.leaf.word); return true;
    case Frame::Is::component:
      if (word[0] == '1') {
        const Resource* direction = available(state, frame.pool);
        if (!direction) return false;
        consume(state, direction);
      }
      word.erase(0, 1);
      return true;
    case Frame::Is::call: continue_call(state, frame); return true;
    case Frame::Is::settle:
      while (next_pool(state) > frame.pool)
        if (pop(state.resources).left > 0) return false;
      return word == frame.point->word() && state.leaf.value == frame.point->value();
  }
  __builtin_unreachable();
}

bool Machine::leave_operand(State& state, const Frame& frame) {
  const Term& term = *frame.term;
  const std::size_t d = term.depth();
  Word& word = state.leaf.word;
  std::uint64_t& value = *state.leaf.value;
  switch (term.kind()) {
    case Kind::succ: ++value; break;
    case Kind::pred: value -= value > 0 ? 1 : 0; break;
    case Kind::ifz:
    case Kind::let:
      state.term = &term[term.is(Kind::ifz) && value > 0 ? 2 : 1];
      state.environment = frame.environment;
      if (term.is(Kind::let)) push(state.environment, make({.is = Argument::Is::numeral, .value = value}));
      if (d > 0) push(state.frames, {.is = Frame::Is::prefix, .leaf = {word}});
      state.arguments = frame.arguments;
      state.leaf = frame.leaf;
      break;
    case Kind::diff:
      word.insert(0, 1, frame.pool != empty_pool && pop(state.resources).left == 0 ? '1' : '0');
      break;
    case Kind::proj:
      if (word[d] != bit_of(term)) return false;
      word.erase(d, 1);
      break;
    case Kind::inj: word.insert(d, 1, bit_of(term)); break;
    case Kind::theta:
      if (word[d] == '1' && word[d + 1] == '1') return false;
      word.replace(d, 2, 1, std::max(word[d], word[d + 1]));
      break;
    default: std::rotate(&word[d], &word[d + term.number() + 1], &word[d + term.number() + 2]);
  }
  return true;
}

// An element m1 -> ... -> mk -> r of a supply gives r once each argument has shown every point of its mi.
void Machine::continue_call(State& state, Frame call) {
  const std::vector<Multiset>& multisets = call.point->args();
  for (; call.multiset < multisets.size(); ++call.multiset, call.element = 0, pop(call.arguments)) {
    fuel_.spend();
    if (call.element == multisets[call.multiset].size()) continue;
    const Point& element = multisets[call.multiset][call.element++];
    state.argument = call.arguments->head;
    push(state.frames, call);
    return aim_at(state, element);
  }
  state.leaf = {call.point->word(), call.point->value()};
}

void Machine::aim_at(State& state, const Point& point) {
  fuel_.spend(point.size());
  push(state.frames, {.is = Frame::Is::settle, .pool = next_pool(state), .point = &point});
  state.leaf = {point.word(), point.value()};
  for (std::size_t i = point.args().size(); i-- > 0;) {
    const Multiset& multiset = point.args()[i];
    const Pool pool = multiset.empty() ? empty_pool : next_pool(state);
    for (auto first = multiset.begin(); first != multiset.end();) {
      const auto last = std::upper_bound(first, multiset.end(), *first);
      push(state.resources, {pool, &*first, static_cast<std::size_t>(last - first)});
      first = last;
    }
    push(state.arguments, make({.is = Argument::Is::supply, .pool = pool}));
  }
}

// A closure forgets the variables that it cannot use, or no two rounds of a loop would look alike.
const Argument* Machine::closure(const Term& term, Arguments environment) {
  if (term.is(Kind::var) && equal_ == Equal::merged) return look_up(environment, term.number());
  std::vector<const Argument*> kept;
  for (unsigned index = 0; index < term.scope(); ++index, pop(environment))
    kept.push_back(term.may_use(index) ? environment->head : nullptr);
  Arguments trimmed = nullptr;
  for (; !kept.empty(); kept.pop_back()) push(trimmed, kept.back());
  return make({.is = Argument::Is::closure, .term = &term, .environment = trimmed});
}

const Argument* Machine::look_up(Arguments environment, std::size_t index) {
  fuel_.spend(index / 8);
  for (; index > 0; --index) pop(environment);
  return environment->head;
}

// One of the resources of a pool that are not used up, or null if there are not that many.
const Resource* Machine::available(const State& state, Pool pool, std::size_t choice) {
  if (pool == empty_pool) return nullptr;
  for (List<Resource> list = state.resources; list && list->head.pool >= pool; pop(list)) {
    fuel_.spend();
    if (list->head.pool == pool && list->head.left > 0 && choice-- == 0) return &list->head;
  }
  return nullptr;
}

void Machine::consume(State& state, const Resource* resource) {
  std::vector<Resource> lifted;
  while (&state.resources->head != resource) lifted.push_back(pop(state.resources));
  lifted.push_back(pop(state.resources));
  --lifted.back().left;
  for (; !lifted.empty(); lifted.pop_back()) push(state.resources, lifted.back());
}

const Argument* Machine::make(Argument argument) {
  if (equal_ == Equal::kept_apart) argument.serial = ++serial_;
  return arguments_.insert(argument, fuel_).first;
}

}  // namespace cohdiff::detail::trial
