// Which file an import names.
#pragma once

#include "syntax/surface/survey.hpp"

namespace cohdiff::detail::surface {

class ImportedFile {
 public:
  // Throws a located Error if there is no such file, on disk or in the editor.
  ImportedFile(const std::filesystem::path& written, const Place& place, const Survey& survey,
               std::vector<Warning>& warnings);

  std::shared_ptr<const Source> source() const { return fetched_ ? fetched_ : Source::from_file(path); }

  std::filesystem::path path;    // as messages name it
  std::filesystem::path itself;  // whatever links lead to it
  std::filesystem::path folder;  // that it is named in

 private:
  std::shared_ptr<const Source> fetched_;
};

}  // namespace cohdiff::detail::surface
