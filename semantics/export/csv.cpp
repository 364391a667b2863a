#include "semantics/export/csv.hpp"

#include <ostream>

#include "syntax/fuel.hpp"

namespace cohdiff {

void write_csv(std::ostream& out, const Denotation& denotation) {
  const auto write_bounds = [&](const Bounds& bounds) {
    out << bounds.lower.str() << ',' << (bounds.upper ? bounds.upper->str() : "inf") << ','
        << to_string(denotation.status) << '\n';
  };
  out << "point,size,word,value,coefficient,upper,status\n";
  for (const Entry& entry : denotation.entries) {
    InterruptScope::poll();
    const Point& point = entry.point;
    out << '"' << to_string(point) << "\"," << point.size() << ",\"" << point.word() << "\"," << point.value()
        << ',';
    write_bounds(denotation.bounds(entry));
  }
  if (denotation.status == Status::exact) return;
  out << "unlisted,,,,";
  write_bounds({0, denotation.unlisted});
}

}  // namespace cohdiff
