#include "semantics/export/csv.hpp"

#include <ostream>

#include "semantics/export/numbers.hpp"
#include "semantics/support/labels.hpp"
#include "syntax/fuel.hpp"

namespace cohdiff {
namespace {

// The columns coefficient, upper, status, decimal and decimal_upper.
void write_value(std::ostream& out, const Coefficient& coefficient, Status status) {
  using enum detail::Towards;
  constexpr long digits = 17;
  if (coefficient.formula) {  // a spreadsheet would run a cell that starts with a minus
    std::string formula(coefficient.formula.text());
    if (formula.starts_with('-')) formula = "(" + formula + ")";
    out << formula << ',' << formula << ',' << to_string(status) << ",,";
    return;
  }
  const auto& [lower, upper] = coefficient.bounds;
  const bool exact = coefficient.bounds.exact();
  out << lower.str() << ',' << (upper ? upper->str() : "inf") << ',' << to_string(status) << ','
      << (coefficient.is_infinite ? "inf" : to_decimal(lower, digits, exact ? nearest : down).text) << ','
      << (upper ? to_decimal(*upper, digits, exact ? nearest : up).text : "inf");
}

}  // namespace

void write_csv(std::ostream& out, const DenotationView& denotation) {
  const Denotation& head = denotation.head;
  out << "point,size,word,value,coefficient,upper,status,decimal,decimal_upper,word_text";
  for (const FreeVariable& variable : head.context) out << ",var " << variable.name;
  out << '\n';
  for (std::size_t i = 0; i < denotation.size; ++i) {
    InterruptScope::poll();
    const Entry entry = denotation.entry(i);
    const Point& point = entry.point;
    out << '"' << to_string(point) << "\"," << point.size() << ",\"" << point.word() << "\"," << point.value()
        << ',';
    write_value(out, head.coefficient(entry), head.status);
    out << ",w" << point.word();
    if (!head.context.empty()) {
      const std::vector<std::string> columns = columns_of(point, head.context);
      for (std::size_t k = 0; k < head.context.size(); ++k) out << ",\"" << columns[k] << '"';
    }
    out << '\n';
  }
  if (head.status == Status::exact) return;
  out << "unlisted,,,,";
  write_value(out, {{0, head.unlisted}}, head.status);
  out << std::string(1 + head.context.size(), ',') << '\n';
}

}  // namespace cohdiff
