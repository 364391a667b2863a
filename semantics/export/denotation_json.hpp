// Denotations in the JSON of docs/cohdiff.schema.json.
#pragma once

#include <iosfwd>

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff {

// Streams the entries, one to a line.
void write_json(std::ostream& out, const Denotation& denotation);

// Throws Error unless the text is a denotation whose entries suit its type and window.
Denotation read_denotation(std::string_view json);

}  // namespace cohdiff
