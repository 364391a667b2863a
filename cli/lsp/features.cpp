#include "cli/lsp/features.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/lsp/hover.hpp"

namespace cohdiff::cli::lsp {
namespace {

// The numbers are those of DiagnosticSeverity, CompletionItemKind and SymbolKind.
enum class Severity { error = 1, warning = 2, information = 3 };

struct Kinds {
  int of_completion;
  int of_symbol;
};

Kinds kinds_of(Draft::Name::Is is) {
  using enum Draft::Name::Is;
  switch (is) {
    case function: return {3, 12};
    case ground:
    case probability: return {12, 14};
    case variable:
    case local: return {6, 13};
    case word: return {14, 0};
  }
  __builtin_unreachable();
}

// A cursor just after a name is still at that name.
template <class Ask>
auto at_or_before(std::size_t offset, Ask ask) {
  auto found = ask(offset);
  return found || offset == 0 ? found : ask(offset - 1);
}

Json location(const Workspace& workspace, const Draft::Origin& origin) {
  const std::size_t offset = origin.place ? origin.place->offset : 0;
  const Positions positions(origin.place ? origin.place->source : Source::from_bytes("", ""));
  return {{"uri", workspace.uri_for(origin.file)}, {"range", positions.range({offset, offset})}};
}

Json diagnostic(Json range, Severity severity, const std::string& message) {
  return {{"range", std::move(range)}, {"severity", severity}, {"source", "cohdiff"}, {"message", message}};
}

Json diagnostic(const Question& question, const Draft::Problem& problem) {
  const std::string message = problem.error.what();
  if (problem.is_warning)
    return diagnostic(question.range(problem.span), Severity::warning, message.substr(message.find(' ') + 1));
  const std::optional<Place>& place = problem.error.place();
  if (!place || place->source == question.document.analysis->source)
    return diagnostic(question.range(problem.span), Severity::error, message);
  const std::string& file = place->source->name();
  Json found = diagnostic(question.range(problem.span), Severity::error,
                          fmt::format("{}:{}:{}: {}", std::filesystem::path(file).filename().string(),
                                      place->line(), place->column(), message));
  found["relatedInformation"].push_back(
      {{"location", location(question.workspace, {file, place})}, {"message", message}});
  return found;
}

// A pass marks only the word `assert`.
Json diagnostic(const Question& question, const Finding& finding) {
  const auto& [span, verdict, text] = finding;
  if (verdict == Verdict::pass)
    return diagnostic(question.range({span.begin, span.begin + 6}), Severity::information, text);
  return diagnostic(question.range(span), verdict == Verdict::fail ? Severity::error : Severity::warning,
                    text);
}

}  // namespace

Json hover(const Question& question) {
  const auto subterm =
      at_or_before(question.offset(), [&](std::size_t at) { return question.draft().subterm_at(at); });
  if (!subterm) return nullptr;
  const Json& formats = member(question.capabilities, {"textDocument", "hover", "contentFormat"});
  const bool as_markdown = formats.is_array() && !formats.empty() && formats[0] == "markdown";
  return {{"contents",
           {{"kind", as_markdown ? "markdown" : "plaintext"}, {"value", hover_text(*subterm, as_markdown)}}},
          {"range", question.range(subterm->span)}};
}

Json definition(const Question& question) {
  const auto origin =
      at_or_before(question.offset(), [&](std::size_t at) { return question.draft().origin_at(at); });
  return origin ? location(question.workspace, *origin) : Json();
}

Json completion(const Question& question) {
  Json items = Json::array();
  for (const auto& [text, is, type] : question.draft().names_at(question.offset())) {
    items.push_back({{"label", text}, {"kind", kinds_of(is).of_completion}});
    if (!type.empty()) items.back()["detail"] = type;
  }
  return items;
}

Json document_symbols(const Question& question) {
  const bool takes_details = member(question.capabilities, {"textDocument", "documentSymbol",
                                                            "hierarchicalDocumentSymbolSupport"}) == true;
  Json symbols = Json::array();
  for (const auto& [name, of_name, whole] : question.draft().symbols()) {
    Json& symbol = symbols.emplace_back(Json{{"name", name.text}, {"kind", kinds_of(name.is).of_symbol}});
    if (takes_details)
      symbol.update({{"detail", name.type},
                     {"range", question.range(whole)},
                     {"selectionRange", question.range(of_name)}});
    else
      symbol["location"] = {{"uri", question.document.uri}, {"range", question.range(whole)}};
  }
  return symbols;
}

Json diagnostics(const Question& question) {
  const Document& document = question.document;
  Json all = Json::array();
  if (document.refusal)
    all.push_back(diagnostic(question.range({}), Severity::error, document.refusal->what()));
  for (const Draft::Problem& problem : question.draft().problems())
    all.push_back(diagnostic(question, problem));
  if (const auto& checks = document.analysis->checks)
    for (const Finding& finding : checks->findings()) all.push_back(diagnostic(question, finding));
  return all;
}

}  // namespace cohdiff::cli::lsp
