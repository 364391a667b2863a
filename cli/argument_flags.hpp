// The flags that give a function its argument.
#pragma once

#include "cli/command.hpp"

namespace cohdiff::cli {

struct ArgumentFlags {
  std::optional<std::string> argument;
  std::optional<std::string> weights;

  void declare(Command& command);
  Term argument_of(const Subject& subject) const;
};

}  // namespace cohdiff::cli
