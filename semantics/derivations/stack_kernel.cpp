// Figure `fig:int-typing-rules-stacks`. Like the kernel for terms, it shares no code with the search.
#include <algorithm>

#include "semantics/derivations/kernel_parts.hpp"
#include "semantics/derivations/stacks.hpp"
#include "semantics/support/web_of_type.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail::kernel {
namespace {

const Derivation::Node& root_of(const Derivation& derivation) {
  require(!derivation.nodes.empty(), "a premise is empty");
  return derivation.nodes[0];
}

void require_proof(const Derivation& derivation, const Term& term, const Point& point) {
  if (const auto rejection = verify(derivation, term, point).rejection)
    throw Wrong("in a premise, " + to_string(*rejection));
}

// The point of each stack suits its type, and `f` is that of the stack below the frame.
void check_step(const StackFrame& frame, const StateDerivation::Step& step, const Point& f) {
  const auto& [rule, point, premises] = step;
  const auto expect = [&](Kind kind, std::size_t count) {
    require(frame.kind == kind, "its rule is for another frame");
    require(step.premises.size() == count, "it has the wrong number of premises");
  };
  const std::uint64_t kappa = point.value();

  if (rule == "s-succ") {
    expect(Kind::succ, 0);
    require(f.value() > 0 && f.value() - 1 == kappa, "the stack below does not take the successor");
  } else if (rule == "s-pred0") {
    expect(Kind::pred, 0);
    require(kappa == 0 && f.value() == 0, "its rule needs 0 above and below");
  } else if (rule == "s-pred+") {
    expect(Kind::pred, 0);
    require(kappa > 0 && f.value() == kappa - 1, "the stack below does not take the predecessor");
  } else if (rule == "s-if0") {
    expect(Kind::ifz, 1);
    require(kappa == 0, "its rule needs the point 0");
    require_proof(premises[0], frame.terms[0], under(frame.word, f));
  } else if (rule == "s-if+") {
    expect(Kind::ifz, 1);
    require(kappa > 0, "its rule needs a point above 0");
    require_proof(premises[0], frame.terms[1], under(frame.word, f));
  } else if (rule == "s-let") {
    expect(Kind::let, 1);
    const std::vector<Binding>& context = root_of(premises[0]).context;
    require(!context.empty(), "the context of its premise lacks the bound variable");
    require_proof(premises[0], make::lam(frame.variable, Type::nat(), frame.terms[0]),
                  curried(Multiset(context[0].points.size(), point), under(frame.word, f)));
  } else if (rule == "s-arg") {
    require(frame.kind == Kind::app, "its rule is for another frame");
    Multiset shown;
    for (const Derivation& premise : premises) {
      require(root_of(premise).context.empty(), "the context of a premise is not empty");
      require_proof(premise, frame.terms[0], shown.emplace_back(root_of(premise).point));
    }
    require(point == curried(shown, f), "its premises do not make up its point");
  } else if (rule == "s-diff") {
    expect(Kind::diff, 0);
    Multiset unmarked;
    for (const Point& a : f.args()[0]) unmarked.push_back(spliced(a, 0, 1, ""));
    require(point == curried(unmarked, result_of(f)),
            "its point is not the one below without the first bits");
    require(std::ranges::count_if(f.args()[0], [](const Point& a) { return a.word()[0] == '1'; }) ==
                (frame.word == "1" ? 1 : 0),
            "the first bits of the multiset below do not add up to its bit");
  } else {
    throw Wrong("there is no rule named '" + rule + "' for a frame");
  }
}

}  // namespace
}  // namespace detail::kernel

Verification verify_state(const StateDerivation& derivation) {
  using namespace detail::kernel;
  const auto& [state, value, term, steps] = derivation;
  std::size_t at = 0;
  try {
    const std::vector<Type> types = stack_types(state);
    require(steps.size() == types.size(), "it needs a step for each frame, and one for the empty stack");
    for (at = steps.size(); at > 0; --at) {
      const StateDerivation::Step& step = steps[at - 1];
      require(is_point_of(step.point, types[at - 1]), "its point does not suit the type of its stack");
      if (at < steps.size()) {
        check_step(state.stack[at - 1], step, steps[at].point);
      } else {
        require(step.rule == "s-empty" && step.premises.empty(), "the empty stack has the one rule s-empty");
        require(step.point.value() == value, "the empty stack gives only the numeral that it takes");
      }
    }
    require_proof(term, state.term, under(state.word, steps[0].point));
  } catch (const Wrong& wrong) {
    return {Rejection{at, wrong.what()}};
  } catch (const TypeError& error) {
    return {Rejection{0, std::string("the state has no type: ") + error.what()}};
  }
  return {};
}

}  // namespace cohdiff
