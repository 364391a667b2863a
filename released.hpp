// Earlier names, kept for the programs that use them.
#pragma once

#include "semantics/export/csv.hpp"
#include "semantics/export/json.hpp"
#include "semantics/export/latex.hpp"

namespace cohdiff {

struct SymbolicDenotation {
  Type type = Type::nat();
  Window window;
  std::vector<std::string> parameters;
  std::vector<FormulaEntry> entries;
};

// `denote` with the option `symbolic`, and each coefficient as its text.
inline SymbolicDenotation denote_symbolic(const Term& term, const DenoteOptions& options = {}) {
  DenoteOptions symbolic = options;
  symbolic.model = Model::pcoh;
  symbolic.symbolic = true;
  const Denotation found = denote(term, symbolic);
  if (found.status != Status::exact)
    throw NoFormulas("this term has no exact denotation within the fuel, and so no formulas");
  SymbolicDenotation texts{found.type, found.window, found.parameters};
  for (const Entry& entry : found.entries)
    texts.entries.push_back(
        {entry.point, entry.formula ? std::string(entry.formula.text()) : entry.coefficient.str()});
  return texts;
}

// A denotation converts to its view, so these matter only where their address is taken.
inline void write_json(std::ostream& out, const Denotation& whole) { write_json(out, DenotationView(whole)); }
inline void write_csv(std::ostream& out, const Denotation& whole) { write_csv(out, DenotationView(whole)); }
inline std::string to_latex(const Denotation& whole, std::size_t max_entries = 40) {
  return to_latex(DenotationView(whole), max_entries);
}

}  // namespace cohdiff
