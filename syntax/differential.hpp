#pragma once

#include <boost/container/static_vector.hpp>

#include "syntax/program.hpp"

namespace cohdiff {

// A lambda is differentiated in its own variable. Any other closed function f counts as \x. f x,
// and a closed ground term as a constant.
Term differential(const Term& term, Fuel& fuel);

// ∂(x, M), in whose context x has the type D A. Throws Error if M has no such free variable.
Definition differential(const Definition& open, std::string_view variable, Fuel& fuel);

namespace detail {

// The differential of one construct, in the variable x. Each construct of the result, outermost first, is the
// first operand of the one before. The operands still missing are the differentials of those of `m`.
using Spine = boost::container::static_vector<Construct, 3>;
Spine differential_spine(const Construct& m, bool is_x);

// From \x:A. M to \x:D A. followed by the differential of M in x.
Term differential_under_binder(const Term& lambda, Fuel& fuel);

}  // namespace detail
}  // namespace cohdiff
