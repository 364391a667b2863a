// What a draft knows, in the protocol's shapes.
#pragma once

#include "cli/lsp/workspace.hpp"

namespace cohdiff::cli::lsp {

// A request about an open document, whose analysis is current.
struct Question {
  const Json& params;
  const Json& capabilities;  // of the editor
  const Workspace& workspace;
  const Document& document;

  const Draft& draft() const { return document.analysis->draft; }
  Json range(Draft::Span span) const { return document.analysis->positions.range(span); }
  std::size_t offset() const { return document.analysis->positions.offset(member(params, {"position"})); }
};

Json hover(const Question& question);
Json definition(const Question& question);
Json completion(const Question& question);
Json document_symbols(const Question& question);
Json diagnostics(const Question& question);

}  // namespace cohdiff::cli::lsp
