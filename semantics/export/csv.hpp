#pragma once

#include <iosfwd>

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff {

// Every row carries the status, so that no extract of the table can pass for exact.
// An inexact table ends with the row `unlisted`, which bounds all other points.
void write_csv(std::ostream& out, const DenotationView& denotation);

}  // namespace cohdiff
