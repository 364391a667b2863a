#include "cli/denotation_output.hpp"

#include <fmt/format.h>

#include <iostream>

#include "cli/latex_document.hpp"
#include "semantics/export/csv.hpp"
#include "semantics/export/denotation_json.hpp"

namespace cohdiff::cli {
namespace {

void write_entries(Terminal& out, const Denotation& denotation) {
  if (denotation.entries.empty()) return;
  Rational largest;
  bool has_fractions = false;
  for (const Entry& entry : denotation.entries) {
    largest = std::max(largest, entry.coefficient);
    has_fractions |= denominator(entry.coefficient) != 1;
  }
  const bool weighted = denotation.model == Model::pcoh;
  const bool histogram = has_fractions && denotation.type.is_ground();
  std::vector<std::vector<std::string>> rows{{"point"}};
  if (histogram) rows[0].emplace_back();
  if (weighted) rows[0].emplace_back("coefficient");
  for (const Entry& entry : denotation.entries) {
    InterruptScope::poll();
    auto& row = rows.emplace_back(1, to_string(entry.point));
    if (histogram) row.push_back(out.styled(Style::cyan, bar(entry.coefficient / largest)));
    if (weighted) row.push_back(fraction_and_decimal(denotation.bounds(entry)));
  }
  out.table(rows);
}

}  // namespace

void write_for_people(Terminal& out, const std::string& title, const Denotation& denotation) {
  out.line(fmt::format("{} : {}", out.styled(Style::bold, title), to_string(denotation.type)));
  write_entries(out, denotation);
  const bool exact = denotation.status == Status::exact;
  std::string footer =
      fmt::format("{} in {}, {}", counted(denotation.entries.size(), "entries"), to_string(denotation.model),
                  out.styled(exact ? Style::green : Style::yellow, to_string(denotation.status)));
  if (!denotation.type.is_ground())
    footer += fmt::format(", with --max-nat {} --max-size {}", denotation.window.max_nat,
                          denotation.window.max_size);
  if (denotation.unlisted && *denotation.unlisted > 0)
    footer += "; any other point " + decimal({0, denotation.unlisted});
  out.line(denotation.note.empty() ? footer : footer + "; " + denotation.note);
}

void write_denotation(const Invocation& call, const std::string& title, const Denotation& denotation) {
  const Options& options = call.options;
  if (options.json)
    write_json(call.out.stream(), denotation);
  else if (options.csv)
    write_csv(call.out.stream(), denotation);
  else if (options.latex)
    call.out.stream() << latex_document(denotation);
  else
    write_for_people(call.out, title, denotation);
  if (options.latex && denotation.entries.size() > max_latex_entries)
    std::cerr << fmt::format("cohdiff: the table has the first {} of {}; --csv gives them all\n",
                             max_latex_entries, counted(denotation.entries.size(), "entries"));
  if (!denotation.note.empty() && (options.json || options.csv || options.latex || options.output))
    std::cerr << "cohdiff: only a lower bound: " << denotation.note << '\n';
}

}  // namespace cohdiff::cli
