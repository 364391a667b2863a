#include "semantics/machines/state.hpp"

#include <boost/range/adaptor/reversed.hpp>
#include <map>
#include <span>

#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// Visits the frames from the top, each with the letters that it holds.
template <class Visit>
void for_each_frame(const State& state, Visit visit) {
  std::size_t end = state.word.start;
  for (auto frame = state.stack.rbegin(); frame != state.stack.rend(); ++frame) {
    std::span<const Letter> held;
    if (frame->kind == Kind::diff) held = {&frame->data, 1};
    if (frame->kind == Kind::ifz || frame->kind == Kind::let) {
      held = std::span(state.word.letters).subspan(frame->data, end - frame->data);
      end = frame->data;
    }
    if (!visit(*frame, held)) return;
  }
}

std::span<const Letter> current_word(const State& state) {
  return std::span(state.word.letters).subspan(state.word.start);
}

std::string spelled(const State& state, std::span<const Letter> letters) {
  std::string text;
  for (std::size_t i = letters.size(); i-- > 0;) {
    const Letter letter = state.read(letters[i]);
    text += letter < first_cell ? std::to_string(letter) : "<" + std::to_string(letter - first_cell) + ">";
  }
  return text;
}

Term projected(Term term, std::span<const Letter> bits) {
  for (std::size_t i = bits.size(); i-- > 0;) term = make::proj(bits[i] == 1, 0, term);
  return term;
}

// Figure `fig:stack-ctx`, for a state without cells.
Term term_of(const State& state, Closures& closures, Fuel& fuel) {
  Term term = projected(closures.term(state.term, fuel), current_word(state));
  for_each_frame(state, [&](const Frame& frame, std::span<const Letter> held) {
    const Term kept = closures.term(frame.term, fuel);
    switch (frame.kind) {
      case Kind::succ: term = make::succ(0, term); break;
      case Kind::pred: term = make::pred(0, term); break;
      case Kind::ifz: term = make::ifz(0, term, kept[1], kept[2]); break;
      case Kind::let: term = make::let(0, kept.name(), term, kept[1]); break;
      case Kind::diff: term = make::diff(term); break;
      default: term = make::app(term, kept);
    }
    term = projected(term, held);
    return true;
  });
  return term;
}

}  // namespace

State::State(Closure program, const Word& asked) : term(program), leaf(asked) {
  for (const char bit : boost::adaptors::reverse(asked)) word.letters.push_back(bit == '1' ? 1 : 0);
}

std::string next_rule(const State& state) {
  if (state.is_final()) return "value";
  switch (state.term.kind()) {
    case Kind::app: return "push";
    case Kind::lam: return state.stack.back().kind == Kind::app ? "beta" : "D-beta";
    case Kind::num: return "return to " + keyword({state.stack.back().kind});
    default: return keyword(state.term.code->head);
  }
}

TraceLine describe(const State& state, Closures& closures, const Printer& printer, Fuel& fuel) {
  constexpr std::size_t part_width = 24;
  constexpr std::size_t stack_width = 120;
  std::string stack;
  for_each_frame(state, [&](const Frame& frame, std::span<const Letter> held) {
    if (!stack.empty()) stack += " :: ";
    if (stack.size() > stack_width) {
      stack += "... (" + std::to_string(&frame - state.stack.data() + 1) + " more)";
      return false;
    }
    stack += frame.kind == Kind::app ? "arg" : keyword({frame.kind});
    if (!held.empty()) stack += "{" + spelled(state, held) + "}";
    const Term kept = closures.term(frame.term, fuel);
    if (frame.kind == Kind::app) stack += "(" + printer.preview(kept, part_width) + ")";
    if (frame.kind == Kind::ifz)
      stack += "(" + printer.preview(kept[1], part_width) + ", " + printer.preview(kept[2], part_width) + ")";
    if (const std::string x(kept.name().text()); frame.kind == Kind::let)
      stack += "(" + x + ". " + printer.preview(kept[1], part_width, {x}) + ")";
    return true;
  });
  return {state.steps,
          state.branch,
          next_rule(state),
          spelled(state, current_word(state)),
          printer.preview(closures.term(state.term, fuel)),
          stack};
}

std::vector<Term> terms_of(const State& state, Closures& closures, Fuel& fuel) {
  State filled = state;
  std::map<Letter, std::vector<Letter*>> occurrences;
  const auto open = [&](Letter& letter) {
    letter = state.read(letter);
    if (letter >= first_cell) occurrences[std::exchange(letter, 0)].push_back(&letter);
  };
  for (Letter& letter : filled.word.letters) open(letter);
  for (Frame& frame : filled.stack)
    if (frame.kind == Kind::diff) open(frame.data);

  std::vector<Term> terms;
  const std::function<void(decltype(occurrences.begin()))> fill = [&](auto cell) {
    if (cell == occurrences.end()) {
      fuel.spend(1 + filled.stack.size() + filled.word.letters.size());
      return terms.push_back(term_of(filled, closures, fuel));
    }
    for (Letter* occurrence : cell->second) {
      *occurrence = 1;
      fill(std::next(cell));
      *occurrence = 0;
    }
  };
  fill(occurrences.begin());
  return terms;
}

}  // namespace cohdiff::detail
