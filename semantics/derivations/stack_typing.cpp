// Figure `fig:stack-type`.
#include <algorithm>

#include "semantics/derivations/stacks.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

void require_typed(bool holds, const char* otherwise) {
  if (!holds) throw TypeError(otherwise, 0);
}

Type afresh(const Term& closed) {
  Fuel interruptible;
  return derive_type(closed, interruptible);
}

// D^d E, for a word of d bits.
Type over_word(const Word& word, Type sharp) {
  require_typed(word.find_first_not_of("01") == Word::npos, "a word is made of the bits 0 and 1");
  return sharp.lifted(word.size());
}

// From the type that the rest of the stack takes.
Type frame_type(const StackFrame& frame, Type rest) {
  const Type nat = Type::nat();
  const auto expect = [&](std::size_t terms, bool has_right_word) {
    require_typed(
        frame.terms.size() == terms && std::ranges::count(frame.terms, false, &Term::operator bool) == 0,
        "a frame holds the wrong number of terms");
    require_typed(has_right_word, "a frame holds a word of the wrong length");
  };
  switch (frame.kind) {
    case Kind::succ:
    case Kind::pred:
      expect(0, frame.word.empty());
      require_typed(rest == nat, "the stack below succ or pred does not take nat");
      return nat;
    case Kind::ifz:
      expect(2, true);
      for (const Term& branch : frame.terms)
        require_typed(afresh(branch) == over_word(frame.word, rest),
                      "a branch does not suit its word and the stack below it");
      return nat;
    case Kind::let:
      expect(1, true);
      require_typed(
          afresh(make::lam(frame.variable, nat, frame.terms[0])).codomain() == over_word(frame.word, rest),
          "the body of a let does not suit its word and the stack below it");
      return nat;
    case Kind::app: expect(1, frame.word.empty()); return Type::arrow(afresh(frame.terms[0]), rest);
    case Kind::diff:
      expect(0, frame.word == "0" || frame.word == "1");
      require_typed(!rest.is_ground() && rest.domain().depth() > 0,
                    "the stack below D does not take D A -> E");
      return Type::arrow(rest.domain().with_depth(rest.domain().depth() - 1), rest.codomain());
    default: throw TypeError("no frame has this kind", 0);
  }
}

}  // namespace

std::vector<Type> stack_types(const MachineState& state) {
  std::vector<Type> types(state.stack.size() + 1, Type::nat());
  for (std::size_t k = state.stack.size(); k-- > 0;) types[k] = frame_type(state.stack[k], types[k + 1]);
  require_typed(state.term && afresh(state.term) == over_word(state.word, types[0]),
                "the term does not suit the word and the stack");
  return types;
}

}  // namespace cohdiff
