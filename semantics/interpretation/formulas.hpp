// The polynomial system behind a denotation, as texts in integers, names and + - * / **, which SymPy reads.
#pragma once

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff {

struct FormulaEntry {
  Point point;
  std::string coefficient;
};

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
