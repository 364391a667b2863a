// The environment machine. It evaluates to a numeral and returns the word with it, so it needs neither
// substitution nor the differential. D f runs f on x + εu, where ε is a token that can be spent once.
#include "semantics/machines/env/machine.hpp"

#include "semantics/machines/env/stacks.hpp"

namespace cohdiff::detail::env {
namespace {

const Code update_code{.op = Op::update};
const Code resume_code{.op = Op::resume};
const Code halt_code{.op = Op::halt};
const Code tangent_code{.op = Op::tangent, .live = 2};
const Block tangent_block{.entry = &tangent_code, .captured = 2, .slots = 2};

template <bool traced>
class Evaluator {
 public:
  Evaluator(const Program& program, Coins& coins, Fuel& fuel,
            const std::function<void(const TraceLine&)>& trace, const Printer& printer)
      : coins_(coins), fuel_(fuel), trace_(trace), printer_(printer), globals_(program.globals.size()) {
    fuel.spend(globals_.size());
    heap_.collect({}, 2 * globals_.size() + 2);
    for (std::size_t i = 0; i < globals_.size(); ++i)
      globals_[i].closure = heap_.allocate(*program.globals[i]);
    stacks_.frames.push({&halt_code, 0, 0});
    start_.closure = heap_.allocate(*program.main);
  }

  Run run() {
    Run result{Outcome::zero};
    try {
      Registers r{};
      enter(r, start_);
      while (step(r)) continue;
      settle(r.allowance);
      if (finished_)
        result = {Outcome::value, 0, Word(stacks_.word.rbegin(), stacks_.word.rend()), r.numeral};
    } catch (const OutOfFuel&) {
      result.outcome = Outcome::out_of_fuel;
    }
    result.steps = steps_;
    return result;
  }

 private:
  // Kept apart from the members, so that the compiler can hold them in registers.
  struct Registers {
    const Code* code;
    std::uint64_t numeral;  // of the result being returned
    Value* slots;           // of the running closure
    std::uint32_t floor;    // the slots below this belong to frames
    std::uint64_t allowance;
  };

  // False once the machine has halted.
  [[gnu::always_inline]] bool step(Registers& r) {
    const Code& code = *r.code;
    tick(r);
    switch (code.op) {
      case Op::call:
        push_arguments(code, r.slots);
        enter(r, value_of(code.operand, code, r.slots));
        return true;
      case Op::push: push_arguments(code, r.slots); break;
      case Op::grab: r.slots[code.live] = stacks_.arguments.pop(); break;
      case Op::ifz:
        if (const Value test = known(code.operand, r.slots); test.is_numeral()) [[likely]] {
          r.code = test.numeral() == 0 ? code.second : code.third;
          return true;
        }
        keep_slots_for(r, code);
        break;
      case Op::let:
        if (const Value bound = known(code.operand, r.slots); bound.is_numeral()) [[likely]] {
          r.slots[code.live] = bound;
          r.code = code.second;
          return true;
        }
        keep_slots_for(r, code);
        break;
      case Op::diff:
        stacks_.arguments.top() = with_new_token(r.slots + code.live);
        stacks_.frames.push({&code, 0, 0});
        break;
      case Op::tangent:
        stacks_.frames.push({&code, static_cast<std::uint32_t>(r.slots[1].numeral()), 0});
        enter(r, r.slots[0]);
        return true;
      case Op::coin: {
        ++effects_;
        const auto side = coins_.toss(tosses_++, code.source->head());
        extra_work_ += 4;
        enter(r, Value::of(side.value_or(0)));
        return side.has_value();
      }
      case Op::zero: return false;
      case Op::resume: return resume(r);
      default: stacks_.frames.push({&code, 0, 0});
    }
    r.code = code.first;
    return true;
  }

  [[gnu::always_inline]] void keep_slots_for(Registers& r, const Code& code) {
    stacks_.frames.push({&code, position(r.slots), r.floor});
    r.floor = position(r.slots) + code.live;
  }

  [[gnu::always_inline]] void push_arguments(const Code& code, Value* slots) {
    for (const Operand& argument : code.arguments) stacks_.arguments.push(value_of(argument, code, slots));
  }

  [[gnu::always_inline]] bool resume(Registers& r) {
    const Continuation frame = stacks_.frames.pop();
    const Code& code = *frame.code;
    switch (code.op) {
      case Op::succ: ++r.numeral; return true;
      case Op::pred: r.numeral -= r.numeral > 0 ? 1 : 0; return true;
      case Op::ifz:
      case Op::let:
        if (frame.base == restoring) return move_bits(stacks_.held, stacks_.word, code.depth), true;
        if (code.depth > 0) {
          move_bits(stacks_.word, stacks_.held, code.depth);
          stacks_.frames.push({&code, restoring, 0});
        }
        r.slots = stacks_.slots.data() + frame.base;
        r.floor = frame.floor;
        if (code.op == Op::let) r.slots[code.live] = Value::of(r.numeral);
        r.code = code.op == Op::let || r.numeral == 0 ? code.second : code.third;
        return true;
      case Op::update:
        r.floor = frame.floor;
        if (const Value* saved = stacks_.slots.data() + r.floor;
            saved[1].numeral() == effects_ && !saved[0].is_numeral()) {
          saved[0].closure[0].block = &evaluated;
          saved[0].closure[1] = Value::of(r.numeral);
        }
        return true;
      case Op::halt: finished_ = true; return false;
      default: return edit_word(code, frame.base);
    }
  }

  // False for zero.
  bool edit_word(const Code& code, std::uint32_t token) {
    std::string& word = stacks_.word;
    const auto outer = word.end() - code.depth;  // the bits from here on are above the construct
    extra_work_ += code.depth / 64;
    switch (code.op) {
      case Op::proj: return take_bit(code.depth) == code.bit;
      case Op::inj: word.insert(outer, code.bit ? '1' : '0'); return true;
      case Op::theta:
        return !take_bit(code.depth) || std::exchange(*(word.end() - code.depth - 1), '1') == '0';
      case Op::flip: {
        const auto first = outer - static_cast<std::ptrdiff_t>(code.source->number()) - 2;
        extra_work_ += code.source->number() / 16;
        std::rotate(first, first + 1, outer);
        return true;
      }
      case Op::tangent:
        if (!take_bit(0)) return true;
        ++effects_;
        return std::exchange(stacks_.tokens[token], '1') == '0';
      case Op::diff: move_bits(stacks_.tokens, word, 1); return true;
      case Op::choose: stacks_.sides += take_bit(code.depth) ? 'R' : 'L'; return true;
      case Op::select: return take_bit(code.depth) == (stacks_.sides.back() == 'L');
      default: stacks_.sides.pop_back(); return true;
    }
  }

  [[gnu::always_inline]] void enter(Registers& r, Value value) {
    value = resolved(value);
    if (value.is_numeral()) {
      r.numeral = value.numeral();
      r.code = &resume_code;
      return;
    }
    const Block& block = *value.closure[0].block;
    if (const std::size_t needed = std::size_t{r.floor} + block.slots + 2; needed > stacks_.slots.capacity())
      stacks_.slots.reserve(needed);
    r.slots = stacks_.slots.data() + r.floor;
    // A numeral reached without spending a token or tossing a coin is the same every time, so it is shared.
    // One update on top of another is skipped, which keeps tail calls in constant space.
    if (block.shareable && stacks_.frames.top().code != &update_code) {
      stacks_.frames.push({&update_code, 0, r.floor});
      *r.slots++ = value;
      *r.slots++ = Value::of(effects_);
      r.floor += 2;
    }
    Value* slot = r.slots;
    for (const Value captured : std::span(value.closure + 1, block.captured)) *slot++ = captured;
    if (block.recursive) *slot++ = value;
    for (const Value* end = slot + block.parameters; slot != end;) *slot++ = stacks_.arguments.pop();
    if (block.captured > 8) extra_work_ += block.captured / 4;
    r.code = block.entry;
  }

  // The operand's numeral if it takes no evaluation; otherwise something that is not a numeral.
  [[gnu::always_inline]] static Value known(const Operand& operand, const Value* slots) {
    if (operand.form == Operand::Form::slot) [[likely]]
      return resolved(slots[operand.index]);
    if (operand.form == Operand::Form::numeral) return Value::of(operand.up);
    if (operand.form == Operand::Form::offset)
      if (const Value n = resolved(slots[operand.index]); n.is_numeral())
        return Value::of(std::max(n.numeral(), operand.down) - operand.down + operand.up);
    return {.bits = 0};
  }

  [[gnu::always_inline]] Value value_of(const Operand& operand, const Code& code, Value* slots) {
    if (operand.form == Operand::Form::slot) return slots[operand.index];
    if (operand.form == Operand::Form::global) return globals_[operand.index];
    if (const Value numeral = known(operand, slots); numeral.is_numeral()) return numeral;
    Value* closure = allocate(*operand.block, slots + code.live);
    for (std::size_t i = 0; i < operand.captures.size(); ++i) closure[1 + i] = slots[operand.captures[i]];
    if (operand.captures.size() > 8) extra_work_ += operand.captures.size() / 4;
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

  std::uint32_t position(const Value* slots) { return slots - stacks_.slots.data(); }

  bool take_bit(std::uint32_t depth) {
    const auto at = stacks_.word.end() - depth - 1;
    const bool bit = *at == '1';
    stacks_.word.erase(at);
    return bit;
  }

  void move_bits(std::string& from, std::string& to, std::size_t count) {
    extra_work_ += count / 64;
    to.append(from, from.size() - count);
    from.resize(from.size() - count);
  }

  [[gnu::always_inline]] void tick(Registers& r) {
    if (r.allowance == 0) [[unlikely]]
      r.allowance = renew();
    --r.allowance;
    if constexpr (traced) {
      const bool returning = r.code == &resume_code;
      trace_(describe(returning ? *stacks_.frames.top().code : *r.code,
                      returning ? std::optional(r.numeral) : std::nullopt, stacks_,
                      steps_ + granted_ - r.allowance - 1, printer_));
    }
  }

  // Fuel is paid, and memory looked at, once in a batch of steps.
  [[gnu::noinline]] std::uint64_t renew() {
    constexpr std::uint64_t free_bytes = 64 << 20;
    constexpr std::uint64_t most_bytes = std::uint64_t{16} << 30;  // slot positions have 32 bits
    settle(0);
    const std::uint64_t bytes_allowed = free_bytes + 2 * std::min(fuel_.limit(), most_bytes / 2);
    if (fuel_.left() == 0 || stacks_.bytes() + heap_.bytes() > bytes_allowed) throw OutOfFuel();
    return granted_ = std::min<std::uint64_t>(fuel_.left(), 2048);
  }

  void settle(std::uint64_t unused) {
    const std::uint64_t taken = std::exchange(granted_, 0) - unused;
    steps_ += taken;
    fuel_.spend(taken + std::exchange(extra_work_, 0));
  }

  static constexpr std::uint32_t restoring = UINT32_MAX;  // the base of a frame that puts a held word back

  Coins& coins_;
  Fuel& fuel_;
  const std::function<void(const TraceLine&)>& trace_;
  const Printer& printer_;
  Heap heap_;
  Stacks stacks_;
  std::vector<Value> globals_;
  Value start_{};
  std::uint64_t effects_ = 0;
  std::uint64_t tosses_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t granted_ = 0;
  std::uint64_t extra_work_ = 0;
  bool finished_ = false;
};

}  // namespace

Run execute(const Program& program, Coins& coins, Fuel& fuel,
            const std::function<void(const TraceLine&)>& trace, const Printer& printer) {
  if (trace) return Evaluator<true>(program, coins, fuel, trace, printer).run();
  return Evaluator<false>(program, coins, fuel, trace, printer).run();
}

}  // namespace cohdiff::detail::env
