// Normalisation by evaluation. A term is applied to all its arguments at once, and gives a sum.
#pragma once

#include <unordered_map>
#include <variant>

#include "semantics/series/form.hpp"

namespace cohdiff::detail::series {

// Closed terms of one type, each with a weight.
struct Combination {
  Type type = Type::nat();
  std::vector<std::pair<Rational, Term>> terms;

  Combination() = default;
  Combination(const Term& term) : type(term.type()), terms{{1, term}} {}
  bool recurses() const;
};

// Each fix becomes a system of named series, so only the fuel can stop this.
const Form* form_with_equations(const Combination& sum, Forms& forms);
// Each fix is unfolded, so this has no named series. None if that does not soon end.
const Form* unfolded_form(const Combination& sum, Forms& forms);

class Normaliser {
 public:
  // How far a fix may be unfolded. With none, each becomes a system.
  struct Unfolding {
    std::uint64_t most_nested;
    std::uint64_t last_fuel;
  };

  explicit Normaliser(Forms& forms, std::optional<Unfolding> unfolding = {})
      : forms_(forms), unfolding_(unfolding) {}

  const Form* form_of(const Combination& sum);  // none if the unfolding went too far

 private:
  struct Value;
  // Results are first order, so values never outlive the call that made them, and all of these are on the
  // stack.
  struct Arguments {
    const Value& first;
    const Arguments* rest;
  };
  struct Scope {
    const Value& innermost;
    const Scope* outer;
    std::uint64_t serial;
  };
  // The tokens and the word of one component of a fixpoint, and its named series. The other components are 0.
  using System = std::map<std::pair<Tokens, Word>, Symbol>;
  struct Closure {
    const Term& term;
    const Scope* scope;
  };
  // x₀ + εx₁, from the pair (x₀, x₁).
  struct Tangent {
    const Value& pair;
    Token token;
  };
  struct Value {
    Type type;
    std::variant<Symbol, Numeral, Closure, Tangent, const System*> meaning;
  };
  using Function = std::function<Sum(const Arguments*)>;

  // rules.cpp
  Sum evaluate(const Term& term, const Scope* scope, const Arguments* arguments);
  Sum by_rule(const Term& term, const Scope* scope, const Arguments* arguments);
  Sum apply(const Value& function, const Arguments* arguments);
  Sum bind(const Sum& first, const std::function<Sum(const Numeral&)>& rest);
  Sum branch(const Term& ifz, const Scope* scope, const Arguments* arguments);
  Sum toss(const Term& coin);
  Sum edited(Sum sum, const std::function<bool(Addend&)>& edit);
  const Value& look_up(const Scope* scope, std::uint64_t index);
  void suggest_name(const Value& value, Name name);

  // taylor.cpp
  struct Expansion;
  struct Generic {
    Few<Symbol> parameters;
    Sum sum;
  };
  Generic at_fresh_variables(Type type, const Function& function);
  Expansion expand(const Arguments* arguments);
  void add_derivatives(Sum& sum, Factor& factor, const Addend& addend, const Expansion& expansion,
                       std::size_t from);
  Sum apply_variable(Symbol variable, const Arguments* arguments);
  Sum apply_system(const System& system, const Arguments* arguments);

  // fixpoints.cpp
  Sum apply_fix(const Term& fix, const Scope* scope, const Arguments* arguments);
  System system_of(const Term& fix, const Scope* scope);

  Forms& forms_;
  std::optional<Unfolding> unfolding_;
  bool has_given_up_ = false;  // an exception would take longer to leave the recursion than it took to enter
  Token tokens_ = 0;
  std::uint64_t scopes_ = 0;
  unsigned unfoldings_ = 0;                                            // under way
  std::unordered_map<Term, std::map<std::uint64_t, System>> systems_;  // by the serial of the scope
};

}  // namespace cohdiff::detail::series
