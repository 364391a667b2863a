#include <ios>

#include "cli/execute.hpp"
#include "cli/memory.hpp"
#include "cli/signals.hpp"

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  cohdiff::cli::make_arithmetic_throw();
  cohdiff::cli::prefer_huge_pages();
  cohdiff::cli::exit_on_signals();
  return cohdiff::cli::execute({argv + 1, argv + argc});
}
