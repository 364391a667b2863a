// What the writers of derivations share. Internal.
#pragma once

#include "semantics/export/derivations.hpp"

namespace cohdiff::detail {

// Throws Error once the text of a derivation has passed the limit.
void require_room(std::size_t bytes);

std::vector<std::string> variable_names(const std::vector<Binding>& context);

// A judgement of any of the systems: phrases on each side of ⊢, with colons between them.
struct Sequent {
  struct Phrase {
    std::string_view letter;  // to name it by, if it is too long
    std::string text;
  };

  std::vector<Phrase> left;
  std::vector<Phrase> right;
};

// Proof trees, ready to be drawn. They refer to the derivations and the printer that they were made from.
struct ProofForest {
  struct Node {
    std::string_view rule;
    std::function<Sequent(std::size_t term_width)> sequent;
    std::vector<std::size_t> premises;  // all after this one
  };
  struct Tree {
    std::string heading;  // if it has one: words, digits and the name of a transition
    std::size_t root;
  };

  std::vector<Node> nodes;
  std::vector<Tree> trees;
};

ProofForest forest_of(const Derivation& derivation, const Printer& printer);
ProofForest forest_of(const TypingDerivation& derivation, const Printer& printer);
ProofForest forest_of(const std::vector<TracedState>& states, const Printer& printer);

}  // namespace cohdiff::detail
