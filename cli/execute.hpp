#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

// Parses the words that follow `cohdiff`, runs the command and reports any error.
// The session is asked for with the values of --set.
using SessionAt = std::function<Program(const ParameterValues&)>;
ExitStatus execute(std::vector<std::string> words, const SessionAt& session = {});
// Turns whatever goes wrong into a message and a status.
ExitStatus reporting_errors(const std::function<ExitStatus()>& work, bool json);
// While it lasts, long work shows its progress and heeds Ctrl-C.
InterruptScope stop_on_interrupt(Terminal& out);

}  // namespace cohdiff::cli
