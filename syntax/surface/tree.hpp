// A term as it was written, with its names resolved and its types still open.
#pragma once

#include <deque>

#include "syntax/source.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::surface {

struct Meaning;
using Index = std::uint32_t;

enum class Form : std::uint8_t {
  core,      // the construct of `head`. A variable, a lambda and a let point at their binder
  binder,    // of a variable, with its type if that was written
  alias,     // the binder of a let, which has the type of its operand
  named,     // meanings[head.number]
  sibling,   // the definition of this number among those that call each other
  given,     // terms[head.number], which is closed
  declared,  // an operand with its type; the head has the name of what is being defined
  lin,       // function, argument
  cases,     // a subject, and arms[head.number]
};

struct Node {
  Form form = Form::core;
  bool has_type = false;
  bool lacks_brackets = false;  // an operator without its operand, although something follows it
  std::uint32_t offset = 0;
  Head head{Kind::zero};
  Type type = Type::nat();
  std::array<Index, 3> operands{};

  Index binder() const { return operands[2]; }
};

struct Arms {
  std::vector<std::pair<std::uint64_t, Index>> numbered;  // in increasing order
  Index otherwise = 0;
};

// The text of a node that was written, rather than made up for a convenience.
struct Extent {
  std::uint32_t begin;
  std::uint32_t end;
  Index node;
};

// A node comes after its operands and its binder, so the last is the root.
struct Tree {
  explicit Tree(std::shared_ptr<const Source> text) : source(std::move(text)) {}
  Tree(Tree&&) = default;
  Tree& operator=(Tree&&) = default;
  ~Tree();

  Index root() const { return nodes.size() - 1; }
  Place place(Index node) const { return {source, nodes[node].offset}; }

  std::shared_ptr<const Source> source;
  std::deque<Node> nodes;
  std::vector<std::shared_ptr<const Meaning>> meanings;
  std::vector<Term> terms;
  std::vector<Arms> arms;
  std::vector<Extent> extents;  // each before those that hold it
};

// Trees that are typed together: definitions that call each other, or the sides of an assert.
struct Group {
  enum class Tie { none, recursion, assertion, multiset };

  Tie tie = Tie::none;
  std::vector<Tree> trees;
  std::vector<std::string> names;  // of the definitions, if that is what they are
};

}  // namespace cohdiff::detail::surface
