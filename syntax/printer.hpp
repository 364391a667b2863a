#pragma once

#include <unordered_map>
#include <vector>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

class Program;

// Prints terms so that they read back. A binder keeps its name unless that would capture a variable.
class Printer {
 public:
  Printer() = default;
  // Writes the names of the program's definitions in place of their terms.
  explicit Printer(const Program& program);

  // The whole text, at one unit of fuel for each four bytes. `free` names the free variables, outermost
  // first.
  std::string print(const Term& term, Fuel& fuel, const std::vector<std::string>& free = {}) const;
  // For people: about `width` bytes at most, then "...".
  std::string preview(const Term& term, std::size_t width = 200,
                      const std::vector<std::string>& free = {}) const;

 private:
  class Pass;
  std::unordered_map<const Term::Node*, std::pair<Term, std::string>> abbreviations_;
};

// Throws OutOfFuel if the text would pass 64 MiB, as undoing the sharing of definitions can make it.
std::string to_string(const Term& term);

// How a construct is written, as in `proj1^2`.
std::string keyword(const Head& head);

}  // namespace cohdiff
