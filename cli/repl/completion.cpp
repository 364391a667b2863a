#include "cli/repl/completion.hpp"

#include <algorithm>
#include <set>
#include <sstream>

namespace cohdiff::cli {
namespace {

using Candidates = std::set<std::string>;

void add_files(Candidates& candidates, const std::string& typed) {
  const std::string folder = typed.substr(0, typed.rfind('/') + 1);
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error);
       !error && entry != end(entry); entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (std::error_code ignored; !name.starts_with('.') || typed.size() > folder.size())
      candidates.insert(folder + name + (entry->is_directory(ignored) ? "/" : ""));
  }
}

void add_definitions(Candidates& candidates, const Program& session) {
  for (const std::string_view name : session.names_in_scope()) candidates.emplace(name);
}

Completions matching(const Candidates& candidates, const std::string& typed) {
  Completions found{typed};
  std::ranges::copy_if(candidates, std::back_inserter(found.words),
                       [&](const std::string& word) { return word.starts_with(typed); });
  return found;
}

}  // namespace

Completions complete_line(std::string_view line, const std::vector<CommandSyntax>& commands,
                          const Program& session) {
  const std::string word(line.substr(line.rfind(' ') + 1));
  std::istringstream earlier{std::string(line.substr(0, line.size() - word.size()))};
  std::string first;
  earlier >> first;
  std::string previous = first;
  while (earlier >> previous) continue;
  const auto command = std::ranges::find(commands, first, &CommandSyntax::name);

  Candidates candidates;
  if (first.empty() || first == "help") {
    for (const CommandSyntax& each : commands) candidates.insert(each.name);
    if (first.empty()) add_definitions(candidates, session);
  } else if (command != commands.end() && word.starts_with('-')) {
    for (const auto& [name, flag] : command->flags) candidates.insert(name);
  } else if (command != commands.end()) {
    const auto flag = command->flags.find(previous);
    if (flag != command->flags.end() && !flag->second.choices.empty())
      return matching({flag->second.choices.begin(), flag->second.choices.end()}, word);
    if (command->takes_files) add_files(candidates, word);
    if (command->takes_files && !command->flags.contains("-e")) return matching(candidates, word);
    add_definitions(candidates, session);
  }
  if (Completions found = matching(candidates, word); !found.words.empty()) return found;

  // Inside a term a name need not follow a blank.
  candidates.clear();
  add_definitions(candidates, session);
  return word.starts_with('-') ? Completions()
                               : matching(candidates, word.substr(word.find_last_of("(.=+") + 1));
}

}  // namespace cohdiff::cli
