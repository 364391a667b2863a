#include "cli/lsp/workspace.hpp"

#include <algorithm>

namespace cohdiff::cli::lsp {
namespace {

namespace fs = std::filesystem;

std::string name_for(const std::string& uri) { return path_of(uri).value_or(uri).string(); }

bool read_alike(const std::shared_ptr<const Source>& a, const std::shared_ptr<const Source>& b) {
  return a == b || (a && b && a->text() == b->text());
}

// With its links resolved, as far as it exists.
std::optional<fs::path> file_of(const fs::path& path) {
  std::error_code error;
  fs::path file = fs::weakly_canonical(path, error);
  return error ? std::nullopt : std::optional(std::move(file));
}

}  // namespace

void Document::set_text(std::string text) {
  // A source would drop a byte-order mark, but the editor counts it.
  if (text.starts_with("\uFEFF")) text.replace(0, 3, " ");
  refusal.reset();
  try {
    source = Source::from_bytes(name, text);
  } catch (const Error& error) {
    source = Source::from_bytes(name, "");
    refusal = error;
  }
  is_published = false;
}

// The server asks for whole texts, but an editor that sends parts is understood.
void Document::apply(const Json& change) {
  const std::string& text = text_member(change, {"text"});
  if (member(change, {"range"}).is_null()) return set_text(text);
  const Positions positions(source);
  const std::size_t begin = positions.offset(member(change, {"range", "start"}));
  const std::size_t end = std::max(begin, positions.offset(member(change, {"range", "end"})));
  if (!refusal) set_text(std::string(source->text()).replace(begin, end - begin, text));
}

Document& Workspace::open(const std::string& uri, std::string text) {
  Document& document = documents[name_for(uri)] = {uri, name_for(uri)};
  if (path_of(uri)) document.file = file_of(document.name);
  document.set_text(std::move(text));
  return document;
}

Document& Workspace::at(const std::string& uri) {
  const auto found = documents.find(name_for(uri));
  if (found == documents.end()) throw Refusal(Refusal::invalid_params, "this document is not open: " + uri);
  return found->second;
}

const Document* Workspace::holding(const fs::path& path) const {
  if (const auto file = file_of(path))
    for (const auto& [name, document] : documents)
      if (document.file == file) return &document;
  return nullptr;
}

std::shared_ptr<const Source> Workspace::text_of(const fs::path& path) const try {
  if (const Document* open = holding(path)) return open->source;
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) ? Source::from_file(path) : nullptr;
} catch (const Error&) {  // the draft will try it too, and say why
  return nullptr;
}

bool Workspace::is_current(const Document& document) const {
  return document.analysis && read_alike(document.analysis->source, document.source) &&
         std::ranges::all_of(document.analysis->imports, [&](const auto& import) {
           return read_alike(import.second, text_of(import.first));
         });
}

const Analysis& Workspace::analyse(Document& document) {
  if (is_current(document)) return *document.analysis;
  document.analysis.reset();
  document.is_published = false;
  Analysis::Imports imports;
  Draft draft(document.source, [&](const fs::path& path) {
    if (!imports.contains(path)) imports[path] = text_of(path);
    if (const Document* open = holding(path); open && open->refusal) throw Error(*open->refusal);
    return imports[path];
  });
  document.analysis =
      Analysis{document.source, std::move(imports), std::move(draft), Positions(document.source)};
  return *document.analysis;
}

std::string Workspace::uri_for(const std::string& name) const {
  if (const auto itself = documents.find(name); itself != documents.end()) return itself->second.uri;
  if (const Document* open = holding(name)) return open->uri;
  // Without its dots, unless a link makes that another file.
  const fs::path path = fs::absolute(name);
  return uri_of(file_of(path) == file_of(path.lexically_normal()) ? path.lexically_normal()
                                                                  : file_of(path).value_or(path));
}

}  // namespace cohdiff::cli::lsp
