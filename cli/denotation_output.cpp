#include "cli/denotation_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "cli/latex_document.hpp"
#include "semantics/export/labels.hpp"
#include "semantics/export/writers.hpp"

namespace cohdiff::cli {
namespace {

std::string coefficient_text(const detail::Row& row) {
  return row.is_infinite ? "infinite" : row.formula.empty() ? fraction_and_decimal(row.bounds) : row.formula;
}

void write_entries(Terminal& out, const Listing& listing) {
  if (listing.size == 0) return;
  const Denotation& head = listing.head;
  Rational largest;
  bool histogram = false;
  for (std::size_t i = 0; head.type.is_ground() && i < listing.size; ++i) {
    const Rational coefficient = listing.row(i).bounds.lower;
    largest = std::max(largest, coefficient);
    histogram |= denominator(coefficient) != 1;
  }
  const bool weighted = head.model == Model::pcoh;
  std::vector<std::string> heading = names_of(head.context);
  heading.emplace_back("point");
  if (histogram) heading.emplace_back();
  if (weighted) heading.emplace_back("coefficient");
  out.table(heading, listing.size, [&](std::size_t i, bool with_last) {
    InterruptScope::poll();
    const detail::Row row = listing.row(i);
    std::vector<std::string> cells = columns_of(row.point, head.context);
    if (histogram) cells.push_back(out.styled(Style::cyan, bar(row.bounds.lower / largest)));
    if (weighted && with_last) cells.push_back(coefficient_text(row));
    return cells;
  });
}

}  // namespace

void write_for_people(Terminal& out, const std::string& title, const Listing& listing) {
  const Denotation& head = listing.head;
  out.line(judgement_text(head.context, out.styled(Style::bold, title), head.type));
  write_entries(out, listing);
  const bool exact = head.status == Status::exact;
  std::string footer = fmt::format("{} in {}, {}", counted(listing.size, "entries"), to_string(head.model),
                                   out.styled(exact ? Style::green : Style::yellow, to_string(head.status)));
  if (!listing.parameters.empty())
    footer += fmt::format(" wherever {} leave{} each coin strictly between 0 and 1",
                          fmt::join(listing.parameters, ", "), listing.parameters.size() == 1 ? "s" : "");
  if (!head.type.is_ground())
    footer += fmt::format(", with --max-nat {} --max-size {}", head.window.max_nat, head.window.max_size);
  if (head.unlisted && *head.unlisted > 0) footer += "; any other point " + decimal({0, head.unlisted});
  out.line(head.note.empty() ? footer : footer + "; " + head.note);
}

void write_denotation(const Invocation& call, const std::string& title, const Listing& listing) {
  const Options& options = call.options;
  if (options.json)
    write_json(call.out.stream(), listing);
  else if (options.csv)
    write_csv(call.out.stream(), listing);
  else if (options.latex)
    call.out.stream() << latex_document(listing);
  else
    write_for_people(call.out, title, listing);
  if (options.latex && listing.size > max_latex_entries)
    std::cerr << fmt::format("cohdiff: the table has the first {} of {}; --csv gives them all\n",
                             max_latex_entries, counted(listing.size, "entries"));
  if (listing.head.status == Status::lower_bound &&
      (options.json || options.csv || options.latex || options.output))
    std::cerr << "cohdiff: only a lower bound" << (listing.head.note.empty() ? "" : ": ") << listing.head.note
              << '\n';
}

}  // namespace cohdiff::cli
