#pragma once

#include "cli/invocation.hpp"
#include "semantics/interpretation/listing.hpp"

namespace cohdiff::cli {

using detail::Listing;

void write_for_people(Terminal& out, const std::string& title, const Listing& listing);
// In the format that the flags ask for.
void write_denotation(const Invocation& call, const std::string& title, const Listing& listing);

}  // namespace cohdiff::cli
