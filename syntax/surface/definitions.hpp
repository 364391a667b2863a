// From the trees of definitions, asserts and multisets to what they mean.
#pragma once

#include "syntax/surface/budget.hpp"
#include "syntax/surface/meaning.hpp"
#include "syntax/surface/survey.hpp"

namespace cohdiff::detail::surface {

struct Written {
  std::string name;
  Place place;
  Tree tree;  // with no nodes if it could not be parsed
};

std::shared_ptr<Meaning> define(Written definition, Budget& budget, Survey& survey);

// A run of adjacent `def rec`s. Only those that really call each other share a fix, and so their types.
std::vector<std::shared_ptr<Meaning>> define_recursively(std::vector<Written> run, Budget& budget,
                                                         Survey& survey);

// Terms that have one type and one context, as λ-closures.
struct Closures {
  std::vector<Term> terms;
  Context context;
  bool are_in_doubt = false;
};
Closures close_together(Group::Tie tie, std::vector<Tree> trees, Budget& budget, Survey& survey);

}  // namespace cohdiff::detail::surface
