#pragma once

#include <vector>

#include "syntax/program.hpp"

namespace cohdiff {

// Prints terms so that they read back. A binder keeps its name unless that would capture a variable.
class Printer {
 public:
  Printer() = default;
  // Writes the names of the program's closed definitions, but for one, and the prelude's in place of their
  // terms.
  explicit Printer(const Program& program, std::string except = {})
      : program_(program), except_(std::move(except)) {}

  // The whole text, at one unit of fuel for each four bytes. `free` names the free variables, outermost
  // first.
  std::string print(const Term& term, Fuel& fuel, const std::vector<std::string>& free = {}) const;
  // For people: about `width` bytes at most, then "...".
  std::string preview(const Term& term, std::size_t width = 200,
                      const std::vector<std::string>& free = {}) const;

 private:
  class Pass;
  const std::string* name_of(const Term& term) const;

  std::optional<Program> program_;
  std::string except_;
};

// Throws OutOfFuel if the text would pass 64 MiB, as undoing the sharing of definitions can make it.
std::string to_string(const Term& term);

// How a construct is written, as in `proj1^2`.
std::string keyword(const Head& head);

// Whether its whole text is certain to be longer than this.
bool text_exceeds(const Term& term, std::size_t bytes);

}  // namespace cohdiff
