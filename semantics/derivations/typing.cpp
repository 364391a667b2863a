// A term that exists is well typed, so this only reads off the rules that its constructors applied.
#include "semantics/derivations/typing.hpp"

#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

struct TypingRule {
  std::string_view name;
  std::vector<Term> premises;
};

TypingRule rule_for_sum(const Term& left, const Term& right) {
  const bool are_components = left.is(Kind::proj) && left.bit() != right.bit();
  if (are_components && !left.bit()) return {"proj2", {left[0]}};
  const Term inner = make::sum(left[0], right[0]);
  if (are_components) return {"projd", {inner}};
  return {"lin", {left.with_operand(0, inner)}};
}

std::string_view typing_rule_name(Kind kind) {
  switch (kind) {
    case Kind::var: return "var";
    case Kind::lam: return "abs";
    case Kind::app: return "app";
    case Kind::fix: return "fix";
    case Kind::num: return "num";
    case Kind::succ: return "suc";
    case Kind::pred: return "prd";
    case Kind::ifz: return "if";
    case Kind::let: return "let";
    case Kind::diff: return "diff";
    case Kind::proj: return "proj1";
    case Kind::inj: return "inj";
    case Kind::theta: return "sum";
    case Kind::flip: return "circ";
    case Kind::zero: return "0";
    default: return "coin";
  }
}

TypingRule typing_rule(const Term& term) {
  if (term.is(Kind::sum)) return rule_for_sum(term[0], term[1]);
  return {typing_rule_name(term.kind()), {term.operands().begin(), term.operands().end()}};
}

}  // namespace

TypingDerivation typing_derivation(const Term& term, Fuel& fuel, std::size_t free_variables) {
  using Node = TypingDerivation::Node;
  derive_type(term, fuel);
  std::vector<Node> nodes{{.term = term}};
  for (Node& root = nodes[0]; root.context.size() < free_variables; root.term = Term(root.term[0])) {
    if (!root.term.is(Kind::lam)) throw TypeError("the term has fewer lambdas than free variables", 0);
    root.context.push_back(detail::binding_under(root.term, root.term[0], root.context, fuel));
  }
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    const Term conclusion = nodes[at].term;
    // Typing the sum of a premise walks down its sides.
    if (conclusion.is(Kind::sum)) fuel.spend(std::min(conclusion.size(), 20'000U) / 8);
    const TypingRule rule = typing_rule(conclusion);
    nodes[at].rule = rule.name;
    for (std::size_t i = 0; i < rule.premises.size(); ++i) {
      fuel.spend(sizeof(Node) / 8 + 4 * nodes[at].context.size());
      Node premise{.context = nodes[at].context, .term = rule.premises[i]};
      if (conclusion.binds(i))
        premise.context.push_back(detail::binding_under(conclusion, premise.term, premise.context, fuel));
      nodes[at].premises.push_back(nodes.size());
      nodes.push_back(std::move(premise));
    }
  }
  return {std::move(nodes)};
}

}  // namespace cohdiff
