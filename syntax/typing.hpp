// The typing rules, as the constructors of terms: a term that exists is well typed. None simplifies.
#pragma once

#include <stdexcept>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

struct TypeError : std::runtime_error {
  TypeError(const std::string& message, std::size_t blamed) : std::runtime_error(message), operand(blamed) {}
  std::size_t operand;  // the position of the operand at fault
};

namespace make {

Term var(unsigned index, Type type);
Term lam(Name name, Type domain, Term body);
Term app(Term function, Term argument);
Term fix(Term functional);
Term num(std::uint64_t value);
Term succ(unsigned depth, Term operand);
Term pred(unsigned depth, Term operand);
Term ifz(unsigned depth, Term test, Term if_zero, Term otherwise);
Term let(unsigned depth, Name name, Term bound, Term body);
Term diff(Term function);
Term proj(bool bit, unsigned depth, Term operand);
Term inj(bool bit, unsigned depth, Term operand);
Term theta(unsigned depth, Term operand);
Term flip(unsigned length, unsigned depth, Term operand);  // permutes length + 2 bits
Term zero(Type type);
Term sum(Term left, Term right);
Term coin(std::string_view probability);  // as in "1/3" or "0.25"

// Takes as many of the operands as the construct has.
Term from(const Construct& construct, const Term::Operands& operands);
// The construct of `model` on other operands, whose types may differ.
Term like(const Term& model, const Term::Operands& operands);

}  // namespace make

// Derives the type of a closed term afresh, trusting no type that is stored in it. Throws TypeError.
Type derive_type(const Term& term, Fuel& fuel);

}  // namespace cohdiff
