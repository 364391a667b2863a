#include <ios>

#include "cli/execute.hpp"
#include "cli/signals.hpp"
#include "syntax/memory.hpp"

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  cohdiff::detail::make_gmp_throw();
  cohdiff::cli::exit_on_signals();
  return cohdiff::cli::execute({argv + 1, argv + argc});
}
