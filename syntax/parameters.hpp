// Symbolic probabilities in terms.
#pragma once

#include "syntax/program.hpp"

namespace cohdiff {

// The names of those that the term's coins mention, in alphabetical order.
std::vector<std::string> parameters_of(const Term& term);

// The term with these values in its coins. Throws Error if a probability then leaves [0, 1].
Term with_parameters(const Term& term, const ParameterValues& values);

// Throws an Error that points to --set if the term has any.
void require_no_parameters(const Term& term);

namespace detail {

// That of a symbolic coin. A thread parses each text once.
const Formula& formula_of(const Term& coin);
// The distinct formulas that the term's coins hold, in the order of their texts.
std::vector<Formula> coin_formulas(const Term& term);

// Throws Error if it is proved that no values of the parameters suit all of them.
void require_legal_values(const Term& term);

}  // namespace detail
}  // namespace cohdiff
