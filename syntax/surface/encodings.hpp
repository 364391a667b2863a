// The two conveniences that take more than a line of the core: case, and mutual recursion.
#pragma once

#include <functional>
#include <vector>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::surface {

// Builds a branch, given its number and how many binders have been put around it.
using Branch = std::function<Term(std::size_t branch, unsigned binders)>;

// Branch i where the variable of this index is numerals[i], and the one after the last elsewhere.
// The numerals increase. Only that last branch is ever asked for more than once.
Term branch_on(unsigned variable, const std::vector<std::uint64_t>& numerals, const Branch& branch,
               Fuel& fuel);

// Definitions that call each other are one fix. Its function takes the number of a definition, and then
// enough arguments for any of them.
class Bundle {
 public:
  explicit Bundle(std::vector<Type> members);

  Type type() const { return Type::arrow(Type::nat(), shared_); }
  // One definition, out of the whole, which `whole` builds under so many more binders.
  Term member(std::size_t number, const std::function<Term(unsigned binders)>& whole) const;
  // The body of the fix, given each definition.
  Term joined(const Branch& definition, Fuel& fuel) const;

 private:
  std::vector<Type> members_;
  std::vector<Type> slots_;
  std::vector<std::vector<std::size_t>> slots_of_;  // for each member, the slot of each of its arguments
  Type shared_ = Type::nat();
};

}  // namespace cohdiff::detail::surface
