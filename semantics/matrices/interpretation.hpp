// The interpretation of terms as matrices of models/: slow and obvious, and sharing no code with `denote`.
#pragma once

#include <span>

#include "models/matrix.hpp"
#include "semantics/interpretation/denotation.hpp"
#include "syntax/context.hpp"

namespace cohdiff {

// Where the infinite is cut. Only the web of each !Γ is: a result may be any numeral.
struct Truncation {
  Window contexts;
  std::uint64_t iterates = 16;  // of each fix
  std::size_t spare = 0;        // how much larger a context may be, if each of its members fits in the window
};

// Γ ⊢ M : A
struct TypedTerm {
  Context context;
  Term term;
};

// The subterm of a closed term that a list of operand positions leads to, with the variables in scope there.
// Throws Error if there is none.
TypedTerm subterm_at(const Term& term, std::span<const std::size_t> path);

// A lower bound of ⟦M⟧ : !⟦Γ⟧ → ⟦A⟧, at its non-zero columns. ⟦Γ, x : A⟧ is ⟦Γ⟧ & ⟦A⟧, from ⊤ on.
// Throws OutOfFuel.
category::Matrix matrix_of(const TypedTerm& typed, Model model, const Truncation& truncation, Fuel& fuel);

// Widens the truncation while that helps and fuel lasts. The status is always `lower_bound`, and the note
// names the last truncation.
Denotation denote_by_matrices(const Term& term, const DenoteOptions& options = {});

}  // namespace cohdiff
