// What a name of the top level stands for: a definition, a free variable or a probability.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <mutex>

#include "syntax/probability.hpp"
#include "syntax/program.hpp"
#include "syntax/surface/tree.hpp"
#include "syntax/surface/unifier.hpp"

namespace cohdiff::detail::surface {

// A context, with the turn in which each of its variables was declared.
struct Variables {
  Context context;
  std::vector<std::uint64_t> turns;
};

struct Meaning {
  static std::shared_ptr<Meaning> of(Definition definition);
  static std::shared_ptr<Meaning> of_variable(const FreeVariable& variable, const Place& place);
  static std::shared_ptr<Meaning> of_probability(std::string name, Probability value, const Place& place);
  // For a name whose definition has an error. It can be used at any type.
  static std::shared_ptr<Meaning> stand_in(std::string name, const Place& place);

  // Its value, if it is defined as a numeral.
  std::optional<std::uint64_t> numeral() const;

  Definition definition;  // with what is left open as nat. A free variable's term is that variable
  std::shared_ptr<const Variables> variables;  // none if it is closed
  std::optional<Probability> probability;
  bool is_declared = false;  // by var
  bool is_in_doubt = false;  // a stand-in, or it uses one. Then it has a type, and its term is only zero

  // Only a definition that leaves its type open has these.
  std::shared_ptr<const Group> group;
  std::size_t member = 0;
  Scheme scheme;
  mutable std::mutex mutex;
  mutable boost::unordered_flat_map<Type, Term> instances;
};

bool uses_one_in_doubt(const Group& group);

// The variables that the trees use, in the order of their declarations. Throws Error if two share a name
// only.
std::shared_ptr<const Variables> variables_of(const Group& group, Fuel& fuel);

}  // namespace cohdiff::detail::surface
