#pragma once

#include "cli/invocation.hpp"

namespace cohdiff::cli {

// Loads the files, then answers entries until the input ends.
ExitStatus converse(const Invocation& call);

}  // namespace cohdiff::cli
