#include "semantics/interpretation/listing.hpp"

#include <algorithm>

namespace cohdiff::detail {

Listing view_of(const Denotation& denotation) {
  const Denotation& d = denotation;
  return {{d.model,
           d.type,
           d.window,
           d.status,
           {},
           d.unlisted,
           d.note,
           d.holds_all_sizes,
           d.fuel_used,
           d.context,
           d.stopped_by,
           {},
           d.operations},
          d.entries.size(),
          [&d](std::size_t i) {
            const Entry& entry = d.entries[i];
            return Row{entry.point, d.bounds(entry), "", std::ranges::binary_search(d.infinite, entry.point)};
          }};
}

Listing listing_of(Denotation denotation) {
  const auto kept = std::make_shared<const Denotation>(std::move(denotation));
  Listing listing = view_of(*kept);
  listing.row = [kept, row = std::move(listing.row)](std::size_t i) { return row(i); };
  return listing;
}

Listing listing_of(Denotation head, std::vector<Row> rows) {
  const auto kept = std::make_shared<const std::vector<Row>>(std::move(rows));
  return {std::move(head), kept->size(), [kept](std::size_t i) { return (*kept)[i]; }};
}

Denotation gathered(const Listing& listing) {
  Denotation denotation = listing.head;
  denotation.entries.reserve(listing.size);
  for (std::size_t i = 0; i < listing.size; ++i) {
    Row row = listing.row(i);
    if (row.is_infinite) denotation.infinite.push_back(row.point);
    if (denotation.status == Status::exact) row.bounds.upper.reset();
    denotation.entries.push_back(
        {std::move(row.point), std::move(row.bounds.lower), std::move(row.bounds.upper)});
  }
  return denotation;
}

}  // namespace cohdiff::detail
