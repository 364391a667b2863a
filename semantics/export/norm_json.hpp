#pragma once

#include "semantics/matrices/norm.hpp"

namespace cohdiff {

// A whole document, as in docs/cohdiff.schema.json.
std::string to_json(const NormReport& report);

}  // namespace cohdiff
