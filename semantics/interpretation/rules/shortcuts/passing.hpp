// Where each run reads a numeral once, and only adds to it, it may be passed by name or by value alike.
#pragma once

#include "semantics/interpretation/rules/value.hpp"

namespace cohdiff::detail::interpretation {

// Of the variable of a let. By name, `let r = f n in succ r` is a tail call.
bool passes_on_its_variable(const Term& let, ValueStore& values, Fuel& fuel);
// Of an argument of a fix. By value, `f (add total coin(1/2))` has a numeral for an argument.
bool passes_on_argument(const Term& fix, std::size_t position, ValueStore& values, Fuel& fuel);

// Whether an argument of type nat only ever goes into the same argument of recursive calls.
bool never_reads_argument(const Term& fix, std::size_t position, ValueStore& values, Fuel& fuel);

}  // namespace cohdiff::detail::interpretation
