// From the trees of definitions, asserts and multisets to what they mean.
#pragma once

#include "syntax/surface/budget.hpp"
#include "syntax/surface/meaning.hpp"

namespace cohdiff::detail::surface {

struct Written {
  std::string name;
  Place place;
  Tree tree;
};

std::shared_ptr<Meaning> define(Written definition, Budget& budget);

// A run of adjacent `def rec`s. Only those that really call each other share a fix, and so their types.
std::vector<std::shared_ptr<Meaning>> define_recursively(std::vector<Written> run, Budget& budget);

// Terms that have one type and one context, as λ-closures.
struct Closures {
  std::vector<Term> terms;
  Context context;
};
Closures close_together(Group::Tie tie, std::vector<Tree> trees, Budget& budget);

}  // namespace cohdiff::detail::surface
