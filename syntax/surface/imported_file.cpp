#include "syntax/surface/imported_file.hpp"

#include <fmt/format.h>

namespace cohdiff::detail::surface {
namespace {

namespace fs = std::filesystem;

// Beside the importing file itself, whatever link led to it. Where files are stored apart and linked
// together, as git-annex does, there is nothing there, and the link's own folder is tried.
fs::path located(const fs::path& relative, const Place& place, std::vector<Warning>& warnings) {
  const fs::path named = place.source->name();
  fs::path beside_name = named.parent_path() / relative;
  std::error_code ignored;
  if (!fs::is_symlink(named, ignored)) return beside_name;
  fs::path beside_file = fs::canonical(named, ignored).parent_path() / relative;
  if (fs::equivalent(beside_name, beside_file, ignored)) return beside_name;
  if (fs::exists(beside_file, ignored) || !fs::exists(beside_name, ignored)) return beside_file;
  warnings.emplace_back(fmt::format("there is no {}, so this is {}, beside the link", beside_file.string(),
                                    beside_name.string()),
                        place);
  return beside_name;
}

}  // namespace

ImportedFile::ImportedFile(const fs::path& written, const Place& place, const Survey& survey,
                           std::vector<Warning>& warnings)
    : path(located(written, place, warnings)), fetched_(survey.fetch(path)) {
  std::error_code error;
  itself = fetched_ ? fs::weakly_canonical(path, error) : fs::canonical(path, error);
  if (error || !(fetched_ || fs::is_regular_file(itself, error)))
    throw Error(
        fmt::format("cannot import {}: {}", path.string(), error ? error.message() : "it is not a file"),
        place);
  folder = fs::weakly_canonical(fs::absolute(path).parent_path(), error);
}

}  // namespace cohdiff::detail::surface
