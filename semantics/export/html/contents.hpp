// What a report holds, as the JSON that its script reads. Every part is bounded, and counts what it leaves
// out.
#pragma once

#include "semantics/export/json/writer.hpp"

namespace cohdiff::detail::html {

// Room in the page.
class Allowance {
 public:
  explicit Allowance(std::size_t bytes) : left_(bytes) {}

  // Takes the room for an item, if there is enough.
  bool admits(const Json& item) {
    const std::size_t bytes = embedded(item).size();
    if (bytes > left_) return false;
    left_ -= bytes;
    return true;
  }

  // The text of JSON inside a script element. Without any `<`, nothing in it can end the element.
  static std::string embedded(const Json& json);

 private:
  std::size_t left_;
};

// At most this many bytes, and then "...".
std::string clipped(std::string_view text, std::size_t bytes = 1000);

struct ReportSubject {
  const Term& term;  // closed over the context of the settings
  const Printer& printer;
  const DenoteOptions& settings;  // its fuel is that of each denotation and run
  std::size_t room;               // in bytes, for each of the parts below
};

// The denotation, with a derivation for each entry. In matrix.cpp.
Json matrix_contents(const ReportSubject& subject);
// A run on each machine. In traces.cpp.
Json trace_contents(const ReportSubject& subject, std::uint64_t seed);

}  // namespace cohdiff::detail::html
