// From terms to code: compile.cpp has the constructs, functions.cpp has closures and calls, and
// operations.cpp has arithmetic.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>
#include <optional>

#include "semantics/machines/env/calls.hpp"

namespace cohdiff::detail::env {

class Compiler {
 public:
  Compiler(Program& program, Fuel& fuel) : program_(program), fuel_(fuel) {}

  std::uint32_t global(const Term& closed);

 private:
  struct Function {
    Block* block;
    Signature signature;
  };

  struct Variable {
    std::uint32_t slot = 0;
    bool is_numeral = false;
    std::optional<std::uint32_t> global;  // that of a closed fix, which needs no slot
    const Function* function = nullptr;   // for the variable of a fix
  };

  struct Scope {
    Block* block = nullptr;
    std::vector<Variable> variables;  // innermost last
    std::uint32_t live = 0;
    std::uint32_t kept = 0;
  };

  struct Arithmetic {
    Atom atom;
    bool is_numeral;  // whatever the run
  };

  using Rest = std::function<const Code*()>;  // compiles what comes next

  // On the way down the left side of a sum, `twin` is the same place in the right side.
  const Code* code(const Term& term, const Term* twin = nullptr);
  const Code* construct(const Term& term, const Term* twin);
  const Code* entering(const Term& term);
  const Code* conditional(const Term& ifz, const Term* twin);
  Code& under_frame(Op frame, const Term& source, const Rest& inside);
  const Code* evaluating(const Term& bound, const Term* twin, std::uint32_t target, const Term& source,
                         const Rest& rest);
  const Code* with_variable(const Term& binder, const Variable& variable, const Rest& rest);
  const Code* with_slot(const Rest& rest);
  Code& emit(Op op, const Term& source);
  std::optional<Arithmetic> arithmetic(const Term& term) const;
  const Variable& variable(std::size_t index) const;

  Operand operand(const Term& term);
  std::optional<Operand> partial_application(const Term& term);
  Operand closure(const Term& term, const Function& function, std::optional<std::uint32_t> global);
  const Code* opening(const Term& term, const Function& function, Signature done);
  const Code* application(const Term& term, const Term* twin);
  const Function* known_function(const Term& head);
  const Code* jumping(const Term& call, const Function& callee, std::vector<const Term*> arguments,
                      std::vector<Move> moves);
  Function new_function(const Term& term);

  const Code* computing(const Term& call, Operation operation);
  const Code* with_numeral(const Term& operand, const Term& call,
                           const std::function<const Code*(Atom)>& rest);
  const Term& as_function(const Term& operation);

  Program& program_;
  Fuel& fuel_;
  Scope scope_;
  const Binder* binders_ = nullptr;
  std::deque<Function> global_functions_;
  boost::unordered_flat_map<const Term::Node*, std::uint32_t> globals_;
};

}  // namespace cohdiff::detail::env
