// The Γ of a judgement Γ ⊢ M : A. Outside the reader an open term travels as its λ-closure, beside its
// context, so that whatever works on closed terms works on it.
#pragma once

#include <string>
#include <vector>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

struct FreeVariable {
  std::string name;
  Type type = Type::nat();

  bool operator==(const FreeVariable&) const = default;
};
using Context = std::vector<FreeVariable>;  // outermost first

std::vector<std::string> names_of(const Context& context);
std::string to_string(const Context& context);  // as in "f : nat -> nat, x : nat"

Term closure_of(const Context& context, Term open);
// The open term inside a closure, and the type of that term.
Term body_of(const Context& context, Term closure);
Type body_type(const Context& context, Type closure);

// A term that is open in `from`, as one that is open in `to`, which must have all those variables, and under
// `binders` more binders. What the term shares stays shared.
Term moved(const Term& open, const Context& from, const Context& to, unsigned binders, Fuel& fuel);
// Puts `image(variable, binders above it)`, of the same type, for each free variable, and keeps sharing.
Term with_free_variables(const Term& open, const std::function<Term(const Term&, unsigned)>& image,
                         Fuel& fuel);

}  // namespace cohdiff
