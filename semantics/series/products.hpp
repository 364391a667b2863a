// A form multiplied out: each index lies in one case, and each direction is a single product.
#pragma once

#include <memory>

#include "semantics/series/form.hpp"

namespace cohdiff::detail::series {

// A variable or an index that stands for any value: its place in a list of atoms. 0 is none.
using AtomId = std::uint32_t;

// Atoms that play the same part on both sides have one family, and are split into the same cases.
using Family = std::size_t;
Family family_within(Family outer, std::size_t place);

struct Atom {
  Family family = 0;
  Range range;  // of an index
};
using Atoms = std::vector<Atom>;

struct Closure;

// What a symbol stands for: a closure, a variable, an index plus an offset, or an offset alone.
struct Binding {
  AtomId atom = 0;
  std::int64_t offset = 0;
  std::shared_ptr<const Closure> closure;
};

struct Closure {
  const Form* form;
  Few<Binding> bindings;  // of the symbols that it needs, in their order
};

// A direction is linear, so its factors join those of the product. Only its parameters tie them to it.
struct Leg {
  std::size_t position;
  Few<Binding> parameters;
  Word word;
  Binding numeral;
};

struct Piece {
  Binding head;  // a variable, or the closure of a call that was not unfolded
  Family family;
  Few<std::shared_ptr<const Closure>> arguments;
  std::vector<Leg> legs;
  Word word;
  Binding index;  // or the one numeral of its case
};

struct Product {
  RationalFunction weight;
  Atoms atoms;                // those that it was given, and then those that it binds
  std::vector<Piece> pieces;  // the head and the arguments of each use only atoms that are bound before it
  Word word;
  Binding numeral;
};

// The numerals at which a new case starts, for each family of indices.
struct Cuts {
  std::map<Family, boost::container::flat_set<std::uint64_t>> starts;
  bool are_too_few = false;  // one was added, so what was found without it is void
};

struct Products {
  std::vector<Product> all;
  bool could_unfold_more = false;
};

// The closure applied to variables. Calls are replaced by their definitions, so many deep.
Products multiplied_out(const Closure& closure, const Few<Binding>& variables, const Atoms& atoms,
                        unsigned unfoldings, Forms& forms, Cuts& cuts);

}  // namespace cohdiff::detail::series
