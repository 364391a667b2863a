// The formats of a denotation, one entry at a time. Internal.
#pragma once

#include <iosfwd>

#include "semantics/interpretation/listing.hpp"

namespace cohdiff::detail {

void write_json(std::ostream& out, const Listing& listing);
void write_csv(std::ostream& out, const Listing& listing);
std::string to_latex(const Listing& listing, std::size_t max_entries);

// Throws Error unless the text is a denotation whose entries suit its type and window.
Listing read_listing(std::istream& json);

}  // namespace cohdiff::detail
