// Terms as Python holds them. Free variables go by name, so no term can be put under the wrong binder.
#pragma once

#include <span>

#include "python/bindings/bindings.hpp"

namespace cohdiff::python {

// Γ ⊢ M, where Γ has exactly the variables that M uses, and no name twice.
struct OpenTerm {
  Context context;
  Term body;

  static OpenTerm in(const Context& scope, const Term& body);  // drops the variables that are not used
  static OpenTerm of_closure(const Context& scope, const Term& closure);

  Term closure() const { return closure_of(context, body); }
  Definition definition() const { return {"", closure(), {}, context}; }
  Term body_in(const Context& wider, unsigned binders = 0) const;
};

// All the variables of these contexts. Throws Error if a name has two types.
Context joined(std::vector<Context> contexts);

// The variable of a lambda or a let, with primes on its name if a free variable has that name.
FreeVariable bound_variable(const OpenTerm& binder);
OpenTerm operand_of(const OpenTerm& term, std::size_t position);

// A binder captures the variable of its name. The free variables that are in `order` come first, in that
// order.
OpenTerm built(const Construct& construct, std::span<const OpenTerm> operands, const Context& order = {});

// All at once, and without capture.
OpenTerm substituted(const OpenTerm& term, const std::vector<std::pair<std::string, OpenTerm>>& values);

// A flat form for pickle, in which each node and each type is written once.
struct PackedTerm {
  std::vector<std::uint64_t> numbers;
  std::vector<std::string> names;
};
PackedTerm packed(const OpenTerm& term);
OpenTerm unpacked(const PackedTerm& packed);

// A multiset of terms over one context.
struct OpenMultiset {
  Context context;
  TermMultiset terms;

  TermMultiset closures() const;
};

nb::dict dict_of(const Context& context);
nb::list summand_rows(const Context& context, const TermMultiset& terms);  // each a weight and a term

}  // namespace cohdiff::python
