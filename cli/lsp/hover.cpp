#include "cli/lsp/hover.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "cli/denotation_output.hpp"

namespace cohdiff::cli::lsp {
namespace {

using Lines = std::vector<std::string>;

constexpr std::uint64_t hover_fuel = 150'000;
constexpr std::size_t max_hover_lines = 16;

std::string shortened(std::string text, std::size_t bytes) {
  if (text.size() <= bytes) return text;
  while (static_cast<unsigned char>(text[bytes]) >> 6 == 2) --bytes;
  return text.substr(0, bytes) + "...";
}

// The last line is kept, since it says whether the rest is exact.
Lines lines_of(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(shortened(line, 600));
  if (lines.size() > max_hover_lines)
    *lines.erase(lines.begin() + max_hover_lines - 2, lines.end() - 2) = "...";
  return lines;
}

// The equations of a recursive series say little more than its definition does.
std::optional<std::string> finite_series(const Definition& definition) try {
  const PowerSeries series = power_series(definition.term, definition.context, hover_fuel);
  return series.is_recursive ? std::nullopt : std::optional(series.text);
} catch (const Error&) {
  return std::nullopt;
}

// It begins with the judgement that types the definition.
Lines meaning_of(const Definition& definition) {
  const Type type = definition.term.type();
  if (!definition.summands.empty() || type.size() > 100) return {};
  const std::string judgement = judgement_text(definition.context, definition.name, type);
  if (const auto series = type.is_ground() ? std::nullopt : finite_series(definition))
    return lines_of(judgement + "\n" + *series);
  try {
    std::ostringstream table;
    Terminal plain(table, false);
    const DenoteOptions options{.fuel = hover_fuel, .symbolic = true, .context = definition.context};
    stream_denotation(definition.term, options, [&](const DenotationView& found) {
      Denotation head = found.head;
      if (!head.stopped_by.empty()) head.note = "cohdiff denote has more fuel";
      write_for_people(plain, definition.name, {head, found.size, found.entry});
    });
    return lines_of(table.str());
  } catch (const NoFormulas&) {
    return {judgement, "no formulas were found: cohdiff denote says why"};
  } catch (const Error& error) {
    return {judgement, fmt::format("not denoted here: {}", error.what())};
  } catch (const OutOfFuel&) {
    return {judgement, "not denoted here: cohdiff denote has more fuel"};
  }
}

}  // namespace

std::string hover_text(const Draft::Subterm& subterm, bool as_markdown) {
  Lines heading{fmt::format("{} : {}", shortened(subterm.text, 60), subterm.type)};
  Lines meaning = subterm.definition ? meaning_of(*subterm.definition) : Lines();
  // They differ where a definition is used at another type than its own.
  if (!meaning.empty() && meaning[0].ends_with(heading[0])) {
    heading[0] = meaning[0];
    meaning.erase(meaning.begin());
  }
  // No text of a term has a backtick, once its comments are gone.
  const auto block = [&](const char* language, const Lines& lines) {
    const std::string text = fmt::format("{}", fmt::join(lines, "\n"));
    return as_markdown ? fmt::format("```{}\n{}\n```", language, text) : text;
  };
  Lines parts{block("lcd", heading)};
  if (!meaning.empty()) parts.push_back(block("text", meaning));
  if (subterm.is_in_doubt) parts.emplace_back("Because of an error, this type may be incomplete.");
  if (subterm.is_open) parts.emplace_back("Each use takes its own instance. What is left open is nat.");
  return fmt::format("{}", fmt::join(parts, "\n\n"));
}

}  // namespace cohdiff::cli::lsp
