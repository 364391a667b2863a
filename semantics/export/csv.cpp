#include "semantics/export/csv.hpp"

#include <ostream>

#include "semantics/export/decimal.hpp"
#include "semantics/export/labels.hpp"
#include "semantics/export/writers.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff {
namespace {

// The columns coefficient, upper, status, decimal and decimal_upper.
void write_value(std::ostream& out, const detail::Row& row, Status status) {
  using enum detail::Towards;
  constexpr long digits = 17;
  if (!row.formula.empty()) {  // a spreadsheet would run a cell that starts with a minus
    const std::string formula = row.formula.starts_with('-') ? "(" + row.formula + ")" : row.formula;
    out << formula << ',' << formula << ',' << to_string(status) << ",,";
    return;
  }
  const auto& [lower, upper] = row.bounds;
  const bool exact = row.bounds.exact();
  out << lower.str() << ',' << (upper ? upper->str() : "inf") << ',' << to_string(status) << ','
      << (row.is_infinite ? "inf" : to_decimal(lower, digits, exact ? nearest : down).text) << ','
      << (upper ? to_decimal(*upper, digits, exact ? nearest : up).text : "inf");
}

}  // namespace

void detail::write_csv(std::ostream& out, const Listing& listing) {
  const Denotation& head = listing.head;
  out << "point,size,word,value,coefficient,upper,status,decimal,decimal_upper,word_text";
  for (const FreeVariable& variable : head.context) out << ",var " << variable.name;
  out << '\n';
  for (std::size_t i = 0; i < listing.size; ++i) {
    InterruptScope::poll();
    const Row row = listing.row(i);
    const Point& point = row.point;
    out << '"' << to_string(point) << "\"," << point.size() << ",\"" << point.word() << "\"," << point.value()
        << ',';
    write_value(out, row, head.status);
    out << ",w" << point.word();
    if (!head.context.empty()) {
      const std::vector<std::string> columns = columns_of(point, head.context);
      for (std::size_t k = 0; k < head.context.size(); ++k) out << ",\"" << columns[k] << '"';
    }
    out << '\n';
  }
  if (head.status == Status::exact) return;
  out << "unlisted,,,,";
  write_value(out, {Point({}, "", 0), {0, head.unlisted}}, head.status);
  out << std::string(1 + head.context.size(), ',') << '\n';
}

void write_csv(std::ostream& out, const Denotation& denotation) {
  write_csv(out, detail::view_of(denotation));
}

}  // namespace cohdiff
