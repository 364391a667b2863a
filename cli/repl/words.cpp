#include "cli/repl/words.hpp"

#include <algorithm>
#include <cctype>

namespace cohdiff::cli {
namespace {

bool is_flag(std::string_view word) {
  const std::size_t dashes = word.find_first_not_of('-');
  return (dashes == 1 || dashes == 2) && std::isalpha(static_cast<unsigned char>(word[dashes]));
}

// A dot or a slash does not tell, since terms have both.
bool names_file(const std::string& word, const Program& session) {
  if (session.find(word) || word.find_first_not_of("0123456789") == std::string::npos) return false;
  std::error_code ignored;
  return word.ends_with(".lcd") || std::filesystem::exists(word, ignored);
}

void append_word(std::string& phrase, const std::string& word) {
  phrase += (phrase.empty() ? "" : " ") + word;
}

}  // namespace

std::vector<std::string> plain_words(std::string_view text) {
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\n", at)) != std::string_view::npos;) {
    const bool is_quoted = text[at] == '"' || text[at] == '\'';
    const std::size_t end = is_quoted ? text.find(text[at], at + 1) : text.find_first_of(" \t\n", at);
    if (is_quoted && end == std::string_view::npos)
      throw Error("this quote is not closed: " + std::string(text.substr(at, 40)));
    const std::size_t start = is_quoted ? at + 1 : at;
    const std::string_view word = text.substr(start, end - start);
    if (word == "--") break;
    words.emplace_back(word);
    at = is_quoted ? end + 1 : end;
  }
  return words;
}

std::vector<std::string> command_words(const CommandSyntax& command, std::string_view text,
                                       const Program& session) {
  const std::vector<std::string> given = plain_words(text);
  if (std::ranges::count(given, "-") > 0)
    throw Error("here standard input is the prompt: give a file's name");
  std::vector<std::string> words{command.name};
  std::string term;
  for (auto next = given.begin(); next != given.end();) {
    const std::string& word = *next++;
    if (!is_flag(word)) {
      if (!command.flags.contains("-e") || (term.empty() && names_file(word, session)))
        words.push_back(word);
      else
        append_word(term, word);
      continue;
    }
    words.push_back(word);
    const auto flag = command.flags.find(word);
    const FlagValue kind = flag == command.flags.end() ? FlagValue::none : flag->second.kind;
    std::string value;
    while (kind != FlagValue::none && next != given.end() && !is_flag(*next) &&
           (value.empty() || kind == FlagValue::phrase))
      append_word(value, *next++);
    if (!value.empty()) words.push_back(value);
  }
  const bool from_session = words.size() == 1 || is_flag(words[1]);
  if (!term.empty())
    words.insert(words.begin() + 1, {from_session && session.find(term) ? "--def" : "-e", term});
  return words;
}

}  // namespace cohdiff::cli
