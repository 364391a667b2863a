// What the prompt says to a term, and to definitions and asserts.
#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

// Its type and, if that is ground, its value, or with coins its distribution.
ExitStatus answer_term(Terminal& out, const std::shared_ptr<const Source>& source, const Program& session);

// Asserts are checked at once, and if one fails nothing is kept.
ExitStatus answer_items(Terminal& out, const std::shared_ptr<const Source>& source, Session& session);

void answer_load(Terminal& out, const std::string& path, Session& session);

}  // namespace cohdiff::cli
