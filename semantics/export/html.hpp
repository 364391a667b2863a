// One page with the verdicts, matrices, derivations and traces of a program.
#pragma once

#include <iosfwd>

#include "semantics/checker/check.hpp"

namespace cohdiff {

struct PageOptions {
  std::string title = "cohdiff report";
  std::string opening = "main";  // the definition that is shown first
  Model model = Model::pcoh;
  std::uint64_t seed = 0;  // of the coins
  CheckOptions check;      // its window and its fuel serve the matrices and the traces too
};

// Gives the verdicts that the page shows. Throws Error if there are no items, or one cannot be checked.
CheckReport write_html(std::ostream& out, const Program& program, const PageOptions& options = {});

}  // namespace cohdiff
