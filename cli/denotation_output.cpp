#include "cli/denotation_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

namespace cohdiff::cli {
namespace {

void write_entries(Terminal& out, const DenotationView& denotation) {
  if (denotation.size == 0) return;
  const Denotation& head = denotation.head;
  Rational largest;
  bool histogram = false;
  for (std::size_t i = 0; head.type.is_ground() && i < denotation.size; ++i) {
    const Rational coefficient = denotation.entry(i).coefficient;
    largest = std::max(largest, coefficient);
    histogram |= denominator(coefficient) != 1;
  }
  const bool weighted = head.model == Model::pcoh;
  std::vector<std::string> heading = names_of(head.context);
  heading.emplace_back("point");
  if (histogram) heading.emplace_back();
  if (weighted) heading.emplace_back("coefficient");
  out.table(heading, denotation.size, [&](std::size_t i, bool with_last) {
    InterruptScope::poll();
    const Entry entry = denotation.entry(i);
    std::vector<std::string> cells = columns_of(entry.point, head.context);
    if (histogram) cells.push_back(out.styled(Style::cyan, bar(entry.coefficient / largest)));
    if (weighted && with_last) cells.push_back(to_string(head.coefficient(entry)));
    return cells;
  });
}

}  // namespace

void write_for_people(Terminal& out, const std::string& title, const DenotationView& denotation) {
  const Denotation& head = denotation.head;
  out.line(judgement_text(head.context, out.styled(Style::bold, title), head.type));
  write_entries(out, denotation);
  const bool exact = head.status == Status::exact;
  std::string footer = fmt::format("{} in {}, {}", counted(denotation.size, "entries"), to_string(head.model),
                                   out.styled(exact ? Style::green : Style::yellow, to_string(head.status)));
  if (!head.parameters.empty())
    footer += fmt::format(" wherever {} leave{} each coin strictly between 0 and 1",
                          fmt::join(head.parameters, ", "), head.parameters.size() == 1 ? "s" : "");
  if (!head.type.is_ground())
    footer += fmt::format(", with --max-nat {} --max-size {}", head.window.max_nat, head.window.max_size);
  if (head.unlisted && *head.unlisted > 0) footer += "; any other point " + decimal({0, head.unlisted});
  out.line(head.note.empty() ? footer : footer + "; " + head.note);
}

void write_denotation(const Invocation& call, const std::string& title, const DenotationView& denotation,
                      bool with_cost) {
  const Options& options = call.options;
  if (options.json)
    write_json(call.out.stream(), denotation, with_cost);
  else if (options.csv)
    write_csv(call.out.stream(), denotation);
  else if (options.latex)
    call.out.stream() << to_latex_document(denotation);
  else
    write_for_people(call.out, title, denotation);
  if (options.latex && denotation.size > max_latex_entries)
    std::cerr << fmt::format("cohdiff: the table has the first {} of {}; --csv gives them all\n",
                             max_latex_entries, counted(denotation.size, "entries"));
  const Denotation& head = denotation.head;
  if (head.status == Status::lower_bound && (options.json || options.csv || options.latex || options.output))
    std::cerr << "cohdiff: only a lower bound" << (head.note.empty() ? "" : ": ") << head.note << '\n';
  if (with_cost && !options.json)
    std::cerr << fmt::format("cohdiff: {} and {} of fuel\n", counted(head.operations, "operations"),
                             counted(head.fuel_used, "units"));
}

std::string expectation_text(const Coefficient& expectation, const Coefficient& termination) {
  if (expectation.formula || expectation.is_infinite || expectation.bounds.upper)
    return to_string(expectation);
  return termination.formula || termination.bounds.upper == 0 ? "undefined"
                                                              : to_string(expectation) + ", up to inf";
}

}  // namespace cohdiff::cli
