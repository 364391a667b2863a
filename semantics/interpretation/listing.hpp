// A denotation as its writers see it. Entries are made one at a time, since a million points held at once
// would take several times the memory of the work that found them.
#pragma once

#include <functional>

#include "semantics/interpretation/denotation.hpp"

namespace cohdiff::detail {

struct Row {
  Point point;
  Bounds bounds;
  std::string formula;  // in place of the bounds, if there are parameters
  bool is_infinite = false;
};

struct Listing {
  Denotation head;  // without its entries
  std::size_t size = 0;
  std::function<Row(std::size_t)> row;
  std::vector<std::string> parameters;
  bool has_stats = false;  // its JSON says what it took
};

Listing listing_of(Denotation denotation);
Listing listing_of(Denotation head, std::vector<Row> rows);
Listing view_of(const Denotation& denotation);  // which must outlive it
Denotation gathered(const Listing& listing);    // of numbers

}  // namespace cohdiff::detail
