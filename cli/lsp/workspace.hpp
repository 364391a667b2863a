// The documents that the editor has open. Nothing marks an analysis as out of date: it lists the texts that
// it was made from, and is dropped when one of them reads otherwise.
#pragma once

#include <map>

#include "cli/lsp/checks.hpp"
#include "cli/lsp/locations.hpp"

namespace cohdiff::cli::lsp {

struct Analysis {
  using Imports =
      std::map<std::filesystem::path, std::shared_ptr<const Source>>;  // null if it cannot be read

  std::shared_ptr<const Source> source;
  Imports imports;
  Draft draft;
  Positions positions;
  std::unique_ptr<Checks> checks;  // since it was saved
};

struct Document {
  void set_text(std::string text);
  void apply(const Json& change);

  std::string uri;                            // as the editor wrote it
  std::string name;                           // its path, or else its URI
  std::optional<std::filesystem::path> file;  // under which it can be imported
  std::optional<std::int32_t> version;
  std::shared_ptr<const Source> source;
  std::optional<Error> refusal;  // of a text past the limit, for which `source` is empty
  std::optional<Analysis> analysis;
  bool is_published = false;
};

class Workspace {
 public:
  Document& open(const std::string& uri, std::string text);
  void close(const Document& document) { documents.erase(documents.find(document.name)); }
  Document& at(const std::string& uri);  // or it refuses the request

  const Analysis& analyse(Document& document);
  // As the editor knows the file, if it is open.
  std::string uri_for(const std::string& name) const;

  std::map<std::string, Document> documents;  // by name

 private:
  const Document* holding(const std::filesystem::path& path) const;
  std::shared_ptr<const Source> text_of(const std::filesystem::path& path) const;
  bool is_current(const Document& document) const;
};

}  // namespace cohdiff::cli::lsp
