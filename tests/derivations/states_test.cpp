#include <set>

#include "semantics/checker/generator/generator.hpp"
#include "semantics/export/derivations.hpp"
#include "semantics/export/json.hpp"
#include "semantics/interpretation/denotation.hpp"
#include "syntax/typing.hpp"
#include "tests/derivations/samples.hpp"

using namespace samples;

namespace states {

constexpr auto runs = std::to_array<std::pair<const char*, const char*>>({
    {"succ (pred (pred 1))", "1"},
    {"ifz^1 inj1 0 then inj0 (ifz 2 then 3 else 4) else inj1 5", "10:4"},
    {"let^1 y = inj1 2 in inj0 (ifz y then 7 else y)", "10:2"},
    {R"(D (\x:nat. ifz x then 0 else x) (inj0 3))", "0:3"},
    {R"(lin (\x:nat. succ x) 4)", "5"},
    {"theta (inj0 (inj1 6))", "1:6"},
    {"theta (inj1 (inj0 6))", "1:6"},
    {"proj0 (inj1 3) + proj1 (inj1 3)", "3"},
    {"flip1 (inj0 (inj0 (inj1 2)))", "100:2"},
    {"heads 3", "2"},
});

std::vector<TracedState> traced(const char* term, const char* point) {
  ExplainedRun run = explain_run(term_of(term), parse_point(point));
  REQUIRE(run.is_complete);
  return std::move(run.states);
}

std::string said_of(const StateDerivation& derivation) {
  const auto rejection = verify_state(derivation).rejection;
  return rejection ? to_string(*rejection) : "verified";
}

// The first state whose top frame has this rule.
StateDerivation with_top(std::string_view rule) {
  for (const auto& [term, point] : runs)
    for (const TracedState& state : traced(term, point))
      if (state.derivation.stack[0].rule == rule) return state.derivation;
  throw std::logic_error("no run uses " + std::string(rule));
}

TEST_CASE("every state of a converging run is derived, verified and read back") {
  for (const auto& [term, point] : runs) {
    CAPTURE(term);
    const std::vector<TracedState> trace = traced(term, point);
    CHECK(trace.back().transition == "value");
    CHECK_FALSE(verify_trace(trace, term_of(term), parse_point(point)));

    const std::string json = to_json(derived(term, point), trace);
    const auto [claim, read] = read_traced_derivation(R"({"format":1,)" + json.substr(1));
    CHECK_FALSE(verify_trace(read, claim.term, claim.point));
    CHECK(to_json(claim.derivation, read) == json);
  }
}

TEST_CASE("the runs of generated terms are derived, and read back") {
  std::size_t complete = 0;
  for (std::uint64_t index = 0; index < 150; ++index) {
    const Term term = random_term(4, index);
    if (!term.type().is_ground() || term.size() > 40) continue;
    const Denotation rel = denote(term, {Model::rel, {}, 20'000});
    if (rel.entries.empty()) continue;
    const Point& point = rel.entries[0].point;
    const ExplainedRun run = explain_run(term, point, 100'000);
    CAPTURE(to_string(term));
    REQUIRE(run.explanation.outcome != Explanation::Outcome::absent);
    if (!run.is_complete) continue;
    const std::string json = to_json(*run.explanation.derivation, run.states);
    REQUIRE_FALSE(
        verify_trace(read_traced_derivation(R"({"format":1,)" + json.substr(1)).second, term, point));
    ++complete;
  }
  CHECK(complete >= 20);
}

TEST_CASE("a state shows its type and the derivation of its stack") {
  CHECK_THAT(to_text(traced(R"((\x:nat. succ x) 4)", "5")), mentions(R"(state 1: beta
(state) ⊢ (ε, \x:nat. succ x, arg(4) :: ()) : 5
├─(i-abs) ⊢ \x:nat. succ x : [4] -> 5 : nat -> nat
│ └─(i-suc) x : [4] : nat ⊢ succ x : 5 : nat
│   └─(i-var) x : [4] : nat ⊢ x : 4 : nat
└─(s-arg) arg(4) :: () : [4] -> 5 : nat -> nat ⊢ 5
  ├─(i-num) ⊢ 4 : 4 : nat
  └─(s-empty) () : 5 : nat ⊢ 5
)"));
}

TEST_CASE("a tampered step of any rule for stacks is rejected") {
  const std::string rule =
      GENERATE("s-empty", "s-succ", "s-pred0", "s-pred+", "s-if0", "s-if+", "s-let", "s-arg", "s-diff");
  CAPTURE(rule);
  const StateDerivation honest = with_top(rule);
  REQUIRE(said_of(honest) == "verified");

  StateDerivation moved = honest;
  const Point& point = honest.stack[0].point;
  moved.stack[0].point = Point(point.args(), point.word(), rule == "s-if+" ? 0 : point.value() + 1);
  CHECK_THAT(said_of(moved), mentions("node 1: "));

  StateDerivation renamed = honest;
  renamed.stack[0].rule = rule == "s-succ" ? "s-let" : "s-succ";
  CHECK_THAT(said_of(renamed), mentions(rule == "s-empty" ? "node 1: the empty stack"
                                                          : "node 1: its rule is for another frame"));

  if (honest.stack[0].premises.empty()) return;
  StateDerivation unfounded = honest;
  unfounded.stack[0].premises[0].nodes.back().rule = "i-none";
  CHECK_THAT(said_of(unfounded), mentions("node 1: in a premise, node "));
}

TEST_CASE("a state must have a type, and its term must be at its word") {
  StateDerivation flipped = with_top("s-diff");
  flipped.state.stack[0].word = "1";
  CHECK(said_of(flipped) == "node 1: the first bits of the multiset below do not add up to its bit");

  StateDerivation elsewhere = traced("inj1 3", "1:3")[0].derivation;
  elsewhere.state.word = "0";
  CHECK(said_of(elsewhere) ==
        "node 0: in a premise, node 0: the root is at another point than the claimed one");
  elsewhere.state.word = "";
  CHECK(said_of(elsewhere) == "node 0: the state has no type: the term does not suit the word and the stack");

  const Term one = make::num(1);
  const auto refuses = [&](std::vector<StackFrame> stack, const char* message) {
    CHECK_THROWS_WITH(stack_types({"", one, std::move(stack)}), mentions(message));
  };
  refuses({{Kind::succ}, {Kind::app, "", {one}}}, "below succ or pred does not take nat");
  refuses({{Kind::ifz, "0", {one, one}}}, "a branch does not suit");
  refuses({{Kind::let, "1", {one}, "x"}}, "the body of a let does not suit");
  refuses({{Kind::diff, "0"}, {Kind::app, "", {one}}}, "does not take D A -> E");
  refuses({{Kind::ifz, "", {one}}}, "wrong number of terms");
}

TEST_CASE("a trace must start from the claim") {
  const auto rejected = verify_trace(traced("succ 1", "2"), term_of("pred 3"), parse_point("2"));
  REQUIRE(rejected);
  CHECK_THAT(rejected->rejection.reason, mentions("not the claimed term"));
  CHECK_THROWS_WITH(explain_run(term_of("twice"), parse_point("0")), mentions("only a term of type D^d nat"));
  CHECK(explain_run(term_of("1"), parse_point("2")).explanation.outcome == Explanation::Outcome::absent);

  const ExplainedRun cut = explain_run(term_of("fact 2"), parse_point("2"), 30'000);
  CHECK_FALSE(cut.is_complete);
  CHECK_FALSE(cut.states.empty());
}

TEST_CASE("a derivation of an open term is one of its closure") {
  const Term closure = term_of(R"(\f:nat -> nat. \x:nat. f x)");
  const Point point = parse_point("[[1] -> 2] -> [1] -> 2");
  Derivation open = subderivation(derived(closure, point), 2);
  CHECK_THAT(to_text(open), mentions("(i-app) f : [[1] -> 2] : nat -> nat, x : [1] : nat ⊢ f x : 2 : nat"));
  const ClaimedDerivation claim = read_derivation(R"({"format":1,"derivation":)" + to_json(open) + "}");
  CHECK(verdict(claim.derivation, closure, point) == "verified");
  CHECK(verdict(claim.derivation, claim.term, claim.point) == "verified");
  CHECK(verdict(open, closure, parse_point("[[1] -> 2] -> [1, 1] -> 2")) ==
        "node 0: the context of the root is not the claimed one");
}

TEST_CASE("reading a derivation takes no more terms than its root has") {
  Term count = make::num(0);
  for (int i = 0; i < 50; ++i) count = make::succ(0, count);
  const std::string json = to_json(derived(count, parse_point("50")));
  const std::vector<Derivation::Node> nodes =
      read_derivation(R"({"format":1,"derivation":)" + json + "}").derivation.nodes;
  for (std::size_t i = 1; i < nodes.size(); ++i)
    REQUIRE(nodes[i].term.identity() == nodes[i - 1].term[0].identity());
}

TEST_CASE("an ordinary derivation shows how a sum is typed") {
  Fuel fuel;
  const Term sum = term_of(R"(\x:D^2 nat. succ (proj1 (proj0 x)) + succ (proj0 (proj1 x)))");
  CHECK(to_text(typing_derivation(sum, fuel, 1)) ==
        R"((lin) x : D^2 nat ⊢ succ (proj1 (proj0 x)) + succ (proj0 (proj1 x)) : nat
└─(suc) x : D^2 nat ⊢ succ (proj1 (proj0 x) + proj0 (proj1 x)) : nat
  └─(projd) x : D^2 nat ⊢ proj1 (proj0 x) + proj0 (proj1 x) : nat
    └─(proj2) x : D^2 nat ⊢ proj0 x + proj1 x : D nat
      └─(var) x : D^2 nat ⊢ x : D^2 nat
)");

  std::set<std::string> rules;
  for (const RuleSample& sample : rule_samples)
    for (const TypingDerivation::Node& node : typing_derivation(term_of(sample.term), fuel).nodes)
      rules.insert(node.rule);
  CHECK(rules == std::set<std::string>{"abs", "app", "circ", "coin", "diff", "fix", "if", "inj", "let", "num",
                                       "prd", "proj1", "proj2", "suc", "sum", "var"});
}

}  // namespace states
