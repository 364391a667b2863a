// The environment machine. It evaluates to a numeral and returns the word with it, so it needs neither
// substitution nor the differential. D f runs f on x + εu, where ε is a token that can be spent once.
#include "semantics/machines/env/machine.hpp"

#include "semantics/machines/env/meter.hpp"
#include "syntax/source.hpp"

namespace cohdiff::detail::env {
namespace {

const Code update_code{.frame = Op::update};
const Code halt_code{.frame = Op::halt};
const Code tangent_code{.op = Op::tangent, .frame = Op::spend, .live = 2};
const Block tangent_block{.entry = &tangent_code, .captured = 2, .slots = 2};

// Nothing, for a division by 0.
std::optional<std::uint64_t> result_of(Operation operation, std::uint64_t x, std::uint64_t y) {
  const auto checked = [](bool overflows, const std::uint64_t& result) {
    if (overflows || result > largest_result) throw PastLimit(past_largest_result);
    return result;
  };
  std::uint64_t result = 0;
  switch (operation) {
    case Operation::add: return checked(__builtin_add_overflow(x, y, &result), result);
    case Operation::sub: return x - std::min(x, y);
    case Operation::mul: return checked(__builtin_mul_overflow(x, y, &result), result);
    case Operation::eq: return x == y ? 0 : 1;
    case Operation::div: return y > 0 ? std::optional(x / y) : std::nullopt;
    case Operation::mod: return y > 0 ? std::optional(x % y) : std::nullopt;
  }
  __builtin_unreachable();
}

template <bool traced>
class Evaluator {
 public:
  Evaluator(const Program& program, Coins& coins, Fuel& fuel,
            const std::function<void(const TraceLine&)>& trace, const Printer& printer, bool stop_at_loops)
      : coins_(coins),
        trace_(trace),
        printer_(printer),
        meter_(fuel, stacks_, heap_, stop_at_loops),
        globals_(program.globals.size()) {
    fuel.spend(globals_.size());
    heap_.collect({}, 2 * globals_.size());
    for (std::size_t i = 0; i < globals_.size(); ++i)
      globals_[i].closure = heap_.allocate(*program.globals[i]);
    stacks_.frames.push(&halt_code);
    stacks_.slots.push(Value::of(0));
  }

  Run run() {
    Run result{Outcome::out_of_fuel};
    try {
      const auto numeral = run_to_the_end();
      result = numeral ? Run{Outcome::value, 0, Word(stacks_.word.rbegin(), stacks_.word.rend()), *numeral}
                       : Run{Outcome::zero};
    } catch (const OutOfFuel&) {
      result.loops = meter_.loops();
    }
    result.steps = meter_.steps();
    return result;
  }

 private:
  // Kept apart from the members, so that the compiler can hold them in registers.
  struct Registers {
    const Code* code;
    Op op;         // that of the code, or of its frame
    Value result;  // the numeral being returned
    Value* slots;  // of the running closure
    std::uint64_t allowance;
  };

  [[gnu::noinline]] std::optional<std::uint64_t> run_to_the_end() {
    Registers r{.slots = stacks_.slots.data() + 1};
    enter(r, globals_[0]);
    while (step(r)) continue;
    meter_.settle(r.allowance);
    return r.op == Op::halt ? std::optional(r.result.numeral()) : std::nullopt;
  }

  // False once the machine has halted.
  [[gnu::always_inline]] bool step(Registers& r) {
    const Code& code = *r.code;
    const Atom& atom = code.operand.atom;
    tick(r);
    switch (r.op) {
      case Op::numeral: return give(r, code, atom.in(r.slots));
      case Op::guess:
        if (const Value n = resolved(atom.input(r.slots)); n.is_numeral()) return give(r, code, atom.on(n));
        return go(r, code.next);
      case Op::call: {
        push_arguments(code, r.slots);
        const Value callee = value_of(code.operand, code, r.slots);
        r.slots += code.kept;
        return enter(r, callee);
      }
      case Op::jump:
        for (const Move& move : code.moves) r.slots[move.to] = move.from.in(r.slots);
        r.slots = with_room(r.slots + code.kept, *code.operand.block);
        return go(r, code.operand.block->body);
      case Op::compute: {
        const auto result = result_of(code.operation, code.arguments[1].atom.in(r.slots).numeral(),
                                      code.arguments[0].atom.in(r.slots).numeral());
        return result && give(r, code, Value::of(*result));
      }
      case Op::coin: {
        const auto side = toss(code);
        return side && give(r, code, Value::of(*side));
      }
      case Op::zero: return false;
      case Op::tangent:
        stacks_.frames.push(&code);
        r.slots += 2;
        return enter(r, r.slots[-2]);

      case Op::push: push_arguments(code, r.slots); return go(r, code.next);
      case Op::grab: r.slots[code.target] = stacks_.arguments.pop(); return go(r, code.next);
      case Op::bind: r.slots[code.target] = value_of(code.operand, code, r.slots); return go(r, code.next);
      case Op::ifz:
        if (atom.in(r.slots).is_zero()) [[unlikely]]  // as a branch, so that the next step need not wait
          return go(r, code.next);
        return go(r, code.other);
      case Op::descend: return descend(r, code);
      case Op::force:
        if (const Value n = resolved(atom.input(r.slots)); n.is_numeral()) [[likely]] {
          r.slots[code.target] = atom.on(n);
          return go(r, code.other);
        }
        return descend(r, code);
      case Op::diff: stacks_.arguments.top() = with_new_token(r.slots + code.live); return descend(r, code);
      case Op::doom: meter_.doom(); return go(r, code.next);

      case Op::let:
        r.slots -= code.live;
        r.slots[code.target] = r.result;
        return go(r, code.other);
      case Op::succ: r.result = Value::of(r.result.numeral() + 1); return pass_on(r);
      case Op::pred:
        if (!r.result.is_zero()) r.result = Value::of(r.result.numeral() - 1);
        return pass_on(r);
      case Op::spend: r.slots -= 2; return spend(r.slots[1].numeral()) && pass_on(r);
      case Op::update:
        r.slots -= 2;
        if (r.slots[1].numeral() == effects_ && !r.slots[0].is_numeral()) {
          r.slots[0].closure[0].block = &evaluated;
          r.slots[0].closure[1] = r.result;
        }
        return pass_on(r);
      case Op::hold:
      case Op::restore:
      case Op::proj:
      case Op::inj:
      case Op::theta:
      case Op::flip:
      case Op::leave:
      case Op::choose:
      case Op::select:
      case Op::sum: return edit_word(code) && pass_on(r);
      case Op::halt: return false;
    }
    __builtin_unreachable();
  }

  // False for zero.
  bool edit_word(const Code& code) {
    std::string& word = stacks_.word;
    meter_.charge(code.depth / 64);
    switch (code.frame) {
      case Op::hold: move_bits(word, stacks_.held, code.depth); return true;
      case Op::restore: move_bits(stacks_.held, word, code.depth); return true;
      case Op::proj: return take_bit(code.depth) == code.bit;
      case Op::inj: return put_bit(code.depth, code.bit ? '1' : '0'), true;
      case Op::theta:
        return !take_bit(code.depth) || std::exchange(*(word.end() - code.depth - 1), '1') == '0';
      case Op::flip: return flip(code.source->number(), word.end() - code.depth), true;
      case Op::leave:
        put_bit(0, stacks_.tokens.back());
        stacks_.tokens.pop_back();
        return true;
      case Op::choose: stacks_.sides += take_bit(code.depth) ? 'R' : 'L'; return true;
      case Op::select: return take_bit(code.depth) == (stacks_.sides.back() == 'L');
      default: stacks_.sides.pop_back(); return true;
    }
  }

  void flip(std::uint64_t length, std::string::iterator outer) {
    const auto first = outer - static_cast<std::ptrdiff_t>(length) - 2;
    meter_.charge(length / 16);
    std::rotate(first, first + 1, outer);
  }

  bool spend(std::size_t token) {
    if (!take_bit(0)) return true;
    ++effects_;
    return std::exchange(stacks_.tokens[token], '1') == '0';
  }

  std::optional<std::uint64_t> toss(const Code& coin) {
    ++effects_;
    const auto side = coins_.toss(tosses_++, coin.source->head());
    meter_.charge(4);
    return side;
  }

  [[gnu::always_inline]] static bool go(Registers& r, const Code* next) {
    r.code = next;
    r.op = next->op;
    return true;
  }

  [[gnu::always_inline]] bool descend(Registers& r, const Code& code) {
    stacks_.frames.push(&code);
    return go(r, code.next);
  }

  [[gnu::always_inline]] bool pass_on(Registers& r) {
    r.code = stacks_.frames.pop();
    r.op = r.code->frame;
    return true;
  }

  [[gnu::always_inline]] bool give(Registers& r, const Code& code, Value numeral) {
    r.result = numeral;
    r.slots += code.kept;
    return pass_on(r);
  }

  [[gnu::always_inline]] bool enter(Registers& r, Value value) {
    if (value.is_numeral() || value.closure[0].block == &evaluated) {
      r.result = resolved(value);
      return pass_on(r);
    }
    while (value.closure[0].block->is_partial) {
      const std::uint32_t count = value.closure[0].block->captured - 1;
      for (const Value argument : std::span(value.closure + 1, count)) stacks_.arguments.push(argument);
      meter_.charge(1);
      value = value.closure[1 + count];
    }
    const Block& block = *value.closure[0].block;
    r.slots = with_room(r.slots, block);
    // A numeral reached without spending a token or tossing a coin is the same every time, so it is shared.
    // One update on top of another is skipped, which keeps tail calls in constant space.
    if (block.shareable && stacks_.frames.top() != &update_code) {
      stacks_.frames.push(&update_code);
      *r.slots++ = value;
      *r.slots++ = Value::of(effects_);
    }
    Value* slot = r.slots;
    for (const Value captured : std::span(value.closure + 1, block.captured)) *slot++ = captured;
    if (block.holds_itself) *slot++ = value;
    for (const Value* end = slot + block.parameters; slot != end;) *slot++ = stacks_.arguments.pop();
    if (block.captured > 8) meter_.charge(block.captured / 4);
    return go(r, block.entry);
  }

  [[gnu::always_inline]] Value* with_room(Value* slots, const Block& block) {
    const std::size_t needed = block.slots + 2;  // those of an update too
    if (static_cast<std::size_t>(stacks_.slots.limit() - slots) >= needed) [[likely]]
      return slots;
    const std::size_t position = slots - stacks_.slots.data();
    stacks_.slots.reserve(position + needed);
    return stacks_.slots.data() + position;
  }

  [[gnu::always_inline]] void push_arguments(const Code& code, Value* slots) {
    for (const Operand& argument : code.arguments) stacks_.arguments.push(value_of(argument, code, slots));
  }

  [[gnu::always_inline]] Value value_of(const Operand& operand, const Code& code, Value* slots) {
    if (operand.form == Operand::Form::atom) [[likely]]
      return operand.atom.in(slots);
    if (operand.form == Operand::Form::global) return globals_[operand.global];
    if (operand.form == Operand::Form::offset)
      if (const Value n = resolved(operand.atom.input(slots)); n.is_numeral()) return operand.atom.on(n);
    Value* closure = allocate(*operand.block, slots + code.live);
    for (std::size_t i = 0; i < operand.captures.size(); ++i) closure[1 + i] = slots[operand.captures[i]];
    if (operand.captures.size() > 8) meter_.charge(operand.captures.size() / 4);
    return {.closure = closure};
  }

  Value with_new_token(Value* end_of_slots) {
    Value* closure = allocate(tangent_block, end_of_slots);
    closure[1] = stacks_.arguments.top();
    closure[2] = Value::of(stacks_.tokens.size());
    stacks_.tokens += '0';
    return {.closure = closure};
  }

  [[gnu::always_inline]] Value* allocate(const Block& block, Value* end_of_slots) {
    if (!heap_.has_room(block)) [[unlikely]]
      make_room(block, end_of_slots);
    return heap_.allocate(block);
  }

  [[gnu::noinline]] void make_room(const Block& block, Value* end_of_slots) {
    heap_.collect({{stacks_.slots.data(), end_of_slots}, stacks_.arguments.items(), globals_},
                  Heap::words(block));
  }

  bool take_bit(std::uint32_t depth) {
    const auto at = stacks_.word.end() - depth - 1;
    const bool bit = *at == '1';
    if (depth > 0) std::copy(at + 1, stacks_.word.end(), at);
    stacks_.word.pop_back();
    return bit;
  }

  void put_bit(std::uint32_t depth, char bit) {
    if (depth == 0) return stacks_.word.push_back(bit);
    stacks_.word.insert(stacks_.word.end() - depth, bit);
  }

  static void move_bits(std::string& from, std::string& to, std::size_t count) {
    to.append(from, from.size() - count);
    from.erase(from.size() - count);
  }

  [[gnu::always_inline]] void tick(Registers& r) {
    if (r.allowance == 0) [[unlikely]]
      r.allowance = meter_.renew(*r.code, r.op, r.result, r.slots, effects_);
    --r.allowance;
    if constexpr (traced)
      trace_(describe(*r.code, r.op, r.result, stacks_, meter_.steps(r.allowance) - 1, printer_));
  }

  Coins& coins_;
  const std::function<void(const TraceLine&)>& trace_;
  const Printer& printer_;
  Heap heap_;
  Stacks stacks_;
  Meter meter_;
  std::vector<Value> globals_;
  std::uint64_t effects_ = 0;
  std::uint64_t tosses_ = 0;
};

}  // namespace

Run execute(const Program& program, Coins& coins, Fuel& fuel,
            const std::function<void(const TraceLine&)>& trace, const Printer& printer, bool stop_at_loops) {
  if (trace) return Evaluator<true>(program, coins, fuel, trace, printer, stop_at_loops).run();
  return Evaluator<false>(program, coins, fuel, trace, printer, stop_at_loops).run();
}

}  // namespace cohdiff::detail::env
