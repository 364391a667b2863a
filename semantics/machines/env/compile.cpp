#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/machines/env/code.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail::env {
namespace {

using Form = Operand::Form;

constexpr std::size_t most_arguments_in_a_step = 8;  // fuel counts steps, so each must be short

class Compiler {
 public:
  Compiler(Program& program, Fuel& fuel) : program_(program), fuel_(fuel) {}

  // Closures copy just the variables that they use, so a loop never keeps its earlier rounds alive.
  Operand closure(const Term& term) {
    Block& block = program_.blocks.emplace_back();
    Operand result{.form = Form::closure, .block = &block};
    Scope inner{&block, std::vector<std::uint32_t>(term.scope())};
    fuel_.spend(term.scope());
    for (unsigned index = 0; index < term.scope(); ++index)
      if (term.may_use(index)) {
        inner.slots[term.scope() - 1 - index] = inner.live++;
        result.captures.push_back(slot_of(index));
      }
    block.slots = block.captured = inner.live;
    block.recursive = term.is(Kind::fix);
    block.shareable = term.type() == Type::nat();

    std::swap(scope_, inner);
    block.entry = block.recursive ? unfolding(term) : construct(term, nullptr);
    for (; block.entry->op == Op::grab && block.parameters < most_arguments_in_a_step; ++block.parameters)
      block.entry = block.entry->first;
    std::swap(scope_, inner);
    return result;
  }

 private:
  struct Scope {
    Block* block = nullptr;
    std::vector<std::uint32_t> slots;  // of the variables, innermost last
    std::uint32_t live = 0;
  };

  std::uint32_t slot_of(std::size_t index) const { return scope_.slots[scope_.slots.size() - 1 - index]; }

  Code& emit(Op op, const Term& source) {
    fuel_.spend();
    return program_.code.emplace_back(Code{.op = op,
                                           .bit = source.bit(),
                                           .depth = source.depth(),
                                           .live = scope_.live,
                                           .source = &source,
                                           .binders = binders_});
  }

  // On the way down the left side of a sum, `twin` is the same place in the right side.
  const Code* code(const Term& term, const Term* twin = nullptr) {
    return !twin && is_entered(term) ? entering(term) : construct(term, twin);
  }

  // A large closed term may be a definition that occurs many times, so it is compiled once, as a global.
  static bool is_entered(const Term& term) {
    return term.is(Kind::var) || term.is(Kind::fix) || (term.is_closed() && term.size() > 32);
  }

  const Code* entering(const Term& term) {
    Code& result = emit(Op::call, term);
    result.operand = operand(term);
    return &result;
  }

  const Code* construct(const Term& term, const Term* twin) {
    const Term* inner_twin = twin ? &(*twin)[0] : nullptr;
    const auto around = [&](Op op, const Term* first_twin) -> Code& {
      Code& result = emit(op, term);
      result.first = deep([&] { return code(term[0], first_twin); });
      return result;
    };
    switch (term.kind()) {
      case Kind::var:
      case Kind::num:
      case Kind::fix: return entering(term);
      case Kind::zero: return &emit(Op::zero, term);
      case Kind::coin: return &emit(Op::coin, term);
      case Kind::lam: {
        Code& result = emit(Op::grab, term);
        result.first = under(term, term[0], inner_twin);
        return &result;
      }
      case Kind::app: return deep([&] { return application(term, twin); });
      case Kind::ifz: {
        Code& result = around(Op::ifz, inner_twin);
        result.operand = arithmetic(term[0]);
        result.second = deep([&] { return code(term[1]); });
        result.third = deep([&] { return code(term[2]); });
        return &result;
      }
      case Kind::let: {
        Code& result = around(Op::let, inner_twin);
        result.operand = arithmetic(term[0]);
        result.second = under(term, term[1], nullptr);
        return &result;
      }
      case Kind::diff: return &around(Op::diff, inner_twin);
      case Kind::succ: return &around(Op::succ, inner_twin);
      case Kind::pred: return &around(Op::pred, inner_twin);
      case Kind::inj: return &around(Op::inj, inner_twin);
      case Kind::theta: return &around(Op::theta, inner_twin);
      case Kind::flip: return &around(Op::flip, inner_twin);
      case Kind::sum: return &around(Op::sum, &term[1]);
      case Kind::proj:
        if (!twin || twin->bit() == term.bit()) return &around(Op::proj, inner_twin);
        return term.bit() ? &around(Op::select, inner_twin) : &around(Op::choose, nullptr);
    }
    __builtin_unreachable();
  }

  const Code* application(const Term& term, const Term* twin) {
    Code& result = emit(Op::push, term);
    const Term* head = &term;
    do {
      result.arguments.push_back(operand((*head)[1]));
      head = &(*head)[0];
      if (twin) twin = &(*twin)[0];
    } while (head->is(Kind::app) && result.arguments.size() < most_arguments_in_a_step && !is_entered(*head));
    if (twin || !is_entered(*head)) {
      result.first = code(*head, twin);
    } else {
      result.op = Op::call;
      result.operand = operand(*head);
    }
    return &result;
  }

  const Code* under(const Term& binder, const Term& body, const Term* twin) {
    scope_.slots.push_back(new_slot());
    binders_ = &program_.binders.emplace_back(Binder{binder.name(), binders_});
    const Code* result = deep([&] { return code(body, twin); });
    binders_ = binders_->outer;
    scope_.slots.pop_back();
    --scope_.live;
    return result;
  }

  std::uint32_t new_slot() {
    scope_.block->slots = std::max(scope_.block->slots, scope_.live + 1);
    return scope_.live++;
  }

  // M applied to the closure of fix M itself. When M is a lambda, its variable is simply that slot.
  const Code* unfolding(const Term& fix) {
    if (fix[0].is(Kind::lam)) return under(fix[0], fix[0][0], nullptr);
    const Operand itself{.form = Form::slot, .index = new_slot()};
    Code& result = emit(Op::push, fix);
    result.arguments = {itself};
    result.first = deep([&] { return code(fix[0]); });
    return &result;
  }

  // A numeral or a variable under a few succs and preds.
  Operand arithmetic(const Term& term) const {
    if (term.is(Kind::num)) return {.form = Form::numeral, .up = term.number()};
    if (term.is(Kind::var)) return {.form = Form::slot, .index = slot_of(term.number())};
    if (term.depth() > 0 || term.size() > 16 || !(term.is(Kind::succ) || term.is(Kind::pred))) return {};
    Operand result = arithmetic(term[0]);
    if (result.form == Form::slot) result.form = Form::offset;
    if (term.is(Kind::succ))
      ++result.up;
    else if (result.up > 0)
      --result.up;
    else
      ++result.down;
    return result;
  }

  Operand operand(const Term& term) {
    Operand result = arithmetic(term);
    if (result.form == Form::numeral || result.form == Form::slot) return result;
    if (term.is_closed()) return global(term);
    Operand delayed = closure(term);
    if (result.form == Form::none) return delayed;
    result.block = delayed.block;
    result.captures = std::move(delayed.captures);
    return result;
  }

  Operand global(const Term& term) {
    auto known = globals_.find(term.identity());
    if (known == globals_.end()) {
      const Block* block = deep([&] { return closure(term).block; });
      known = globals_.emplace(term.identity(), program_.globals.size()).first;
      program_.globals.push_back(block);
    }
    return {.form = Form::global, .index = known->second};
  }

  Program& program_;
  Fuel& fuel_;
  Scope scope_;
  const Binder* binders_ = nullptr;
  boost::unordered_flat_map<const Term::Node*, std::uint32_t> globals_;
};

}  // namespace

Program compile(const Term& term, Fuel& fuel) {
  Program program;
  program.main = Compiler(program, fuel).closure(term).block;
  return program;
}

}  // namespace cohdiff::detail::env
