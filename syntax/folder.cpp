#include "syntax/folder.hpp"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <deque>
#include <map>

#include "syntax/fuel.hpp"

namespace cohdiff {
namespace {

namespace fs = std::filesystem;

bool has_extension(const fs::path& path) {
  return boost::algorithm::iends_with(path.filename().string(), ".lcd", std::locale::classic());
}

class FolderWalk {
 public:
  Folder of(const fs::path& root) {
    for (pending_ = {root}; !pending_.empty();) {
      const fs::path next = std::move(pending_.front());
      pending_.pop_front();
      list(next);
    }
    std::ranges::sort(found_.files);
    if (found_.files.empty() && found_.errors.empty())
      found_.errors.emplace_back("there is no .lcd file in the folder " + root.string());
    return std::move(found_);
  }

 private:
  void list(const fs::path& folder) {
    std::error_code error;
    const auto [first, is_new] = seen_.emplace(fs::canonical(folder, error), folder);
    if (!is_new && !error) return pass_over(folder, "it is the folder " + first->second.string() + " again");
    std::vector<fs::path> entries;
    for (fs::directory_iterator entry(folder, error); !error && entry != end(entry); entry.increment(error))
      entries.push_back(entry->path());
    if (error)
      found_.errors.emplace_back("cannot read the folder " + folder.string() + ": " + error.message());
    std::ranges::sort(entries);
    for (const fs::path& entry : entries) take(entry);
  }

  void take(const fs::path& entry) {
    InterruptScope::poll();
    std::error_code error;
    const bool is_link = fs::is_symlink(entry, error);
    const bool is_program =
        has_extension(entry) || (is_link && has_extension(fs::weakly_canonical(entry, error)));
    const fs::file_status status = fs::status(entry, error);
    if (entry.filename().string().starts_with('.')) {  // editors' locks, resource forks, .git
      if (is_program || is_directory(status)) pass_over(entry, "its name is hidden");
    } else if (is_directory(status)) {
      pending_.insert(is_link ? pending_.end() : pending_.begin(),
                      entry);  // its own name comes before a link's
    } else if (!is_program) {
      if (error) pass_over(entry, error.message());
    } else if (is_regular_file(status)) {
      found_.files.push_back(entry.string());
    } else {  // reading a pipe could wait for ever
      found_.errors.emplace_back("cannot read " + entry.string() + ": " +
                                 (error ? error.message() : "it is not a file"));
    }
  }

  void pass_over(const fs::path& entry, const std::string& why) {
    found_.warnings.emplace_back(entry.string() + " is passed over: " + why);
  }

  Folder found_;
  std::deque<fs::path> pending_;
  std::map<fs::path, fs::path> seen_;  // with the name under which each was listed
};

}  // namespace

Folder programs_under(const std::filesystem::path& path) {
  if (std::error_code ignored; !std::filesystem::is_directory(path, ignored)) return {{path.string()}};
  return FolderWalk().of(path);
}

}  // namespace cohdiff
