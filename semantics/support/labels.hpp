// Points of the λ-closure of an open term, with each variable's name on its multiset.
#pragma once

#include "models/point.hpp"
#include "syntax/context.hpp"

namespace cohdiff {

// The multiset of each variable, and then the rest of the point.
std::vector<std::string> columns_of(const Point& point, const Context& context);

// As in `f : [[0] -> 1], x : [0] ⊢ 1`. With no context, just the point.
std::string labelled(const Point& point, const Context& context);

// As in `f : nat -> nat ⊢ main : nat`, given the type of the closure.
std::string judgement_text(const Context& context, std::string_view subject, Type closure);

}  // namespace cohdiff
