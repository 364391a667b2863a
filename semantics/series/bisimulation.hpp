// Equality of forms, by coinduction.
#pragma once

#include "semantics/series/form.hpp"

namespace cohdiff::detail::series {

enum class Relation { equal, below };

// Where to look for a point at which two forms differ. It proves nothing.
struct Clue {
  boost::container::flat_set<std::uint64_t> numerals;
  std::size_t size = 0;
};

// None if the relation is proved to hold between the two closed forms. Throws OutOfFuel.
std::optional<Clue> mismatch(const Form& left, const Form& right, Relation relation, bool has_calls,
                             Forms& forms);

}  // namespace cohdiff::detail::series
