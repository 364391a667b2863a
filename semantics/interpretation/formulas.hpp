// Denotations as formulas. A formula is a text in integers, names and + - * / **, as SymPy reads it.
#pragma once

#include "semantics/interpretation/denotation.hpp"
#include "syntax/source.hpp"

namespace cohdiff {

struct FormulaEntry {
  Point point;
  std::string coefficient;
};

// In Pcoh. It is exact wherever each symbolic probability of the term is strictly between 0 and 1.
struct SymbolicDenotation {
  Type type = Type::nat();
  Window window;
  std::vector<std::string> parameters;
  std::vector<FormulaEntry> entries;  // reduced fractions of polynomials
};

struct NoFormulas : Error {
  using Error::Error;
};

// Throws NoFormulas if the recursion branches, or if its calls do not close within the fuel.
SymbolicDenotation denote_symbolic(const Term& term, const DenoteOptions& options = {});

struct EquationSystem {
  struct Equation {
    std::string unknown;
    std::string polynomial;
  };

  Type type = Type::nat();
  Window window;
  std::vector<std::string> parameters;
  std::vector<Equation> equations;
  std::vector<FormulaEntry> entries;  // polynomials in the unknowns, to be taken at the least solution
  bool is_complete = true;            // otherwise the calls did not close, and the entries are lower bounds
};

// In Pcoh. It is the system that `denote` solves with these options. Writing it may take as much fuel again,
// and throws OutOfFuel beyond that. One that is not complete is cut earlier instead.
EquationSystem equations_of(const Term& term, const DenoteOptions& options = {});

}  // namespace cohdiff
