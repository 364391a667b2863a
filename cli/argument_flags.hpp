// The flags that give a first-order function its arguments, and say which of them is meant.
#pragma once

#include "cli/command.hpp"

namespace cohdiff::cli {

struct ArgumentFlags {
  std::vector<std::string> arguments;
  std::vector<std::string> weights;
  std::optional<std::string> chosen;

  struct Application {
    Term function;  // of the chosen argument alone
    Term argument;
  };

  void declare(Command& command);
  Application applied(const Subject& subject) const;
};

// A term on the command line, which sees the subject's program. Throws unless it has this type.
Term term_of_flag(const Subject& subject, const std::string& flag, const std::string& text, Type type);

}  // namespace cohdiff::cli
