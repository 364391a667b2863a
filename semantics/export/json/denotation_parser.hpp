// The first reading of a denotation's JSON. A value for each of a million entries would take gigabytes and
// most of the time, so each entry is kept as a short text.
#pragma once

#include "semantics/export/json/fields.hpp"

namespace cohdiff::detail {

struct StoredEntry {
  std::string_view point;  // as `parse_point` reads it
  std::optional<std::string_view> coefficient;
  std::optional<std::string_view> upper;
  bool is_infinite;
};

struct StoredDenotation {  // NOLINT(bugprone-exception-escape): that is in the destructor of json
  nlohmann::json head;     // the document, with an empty list of entries
  std::string texts;
  std::vector<std::size_t> starts;  // of each entry in `texts`

  StoredEntry entry_at(std::size_t start) const;
};

// Throws Error unless it is JSON whose entries have the right fields.
StoredDenotation parse_denotation(std::istream& text);

}  // namespace cohdiff::detail
