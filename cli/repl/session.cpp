#include "cli/repl/session.hpp"

#include <boost/range/adaptor/reversed.hpp>

#include "cli/input_file.hpp"
#include "syntax/lexer.hpp"

namespace cohdiff::cli {
namespace {

using detail::Token;
using NewNames = std::map<std::string, std::string, std::less<>>;

template <class Visit>
void for_each_token(const std::shared_ptr<const Source>& source, Visit visit) {
  detail::Lexer lexer(source);
  bool after_coin = false;
  for (Token token = lexer.next(); token.is != Token::Class::end; token = lexer.next()) {
    visit(token);
    if (std::exchange(after_coin, token.spelling == "coin")) lexer.probability();
  }
}

std::shared_ptr<const Source> session_source(std::string_view text) {
  return Source::from_bytes("<session>", text);
}

// A name in the text may be a bound variable. A definition that is really used shares its term.
std::set<std::string> names_used(std::vector<Term> pending, const std::map<std::string, Term>& mentioned) {
  std::map<const Term::Node*, bool> is_reached;
  for (const auto& [name, term] : mentioned) is_reached[term.identity()] = false;
  while (!pending.empty()) {
    const Term term = std::move(pending.back());
    pending.pop_back();
    if (const auto found = is_reached.find(term.identity()); found != is_reached.end())
      found->second = true;
    else
      pending.insert(pending.end(), term.operands().begin(), term.operands().end());
  }
  std::set<std::string> names;
  for (const auto& [name, term] : mentioned)
    if (is_reached[term.identity()]) names.insert(name);
  return names;
}

// A bound variable of the same name is renamed too, which changes nothing.
std::string with_names(const std::string& text, const std::string& own_name, const NewNames& names) {
  std::string result;
  std::size_t copied = 0;
  bool after_def = false;
  for_each_token(session_source(text), [&](const Token& token) {
    const bool is_own = std::exchange(after_def, token.spelling == "def");
    const auto renamed = names.find(token.text);
    if (!is_own && renamed == names.end()) return;
    result.append(text, copied, token.offset - copied).append(is_own ? own_name : renamed->second);
    copied = token.offset + token.text.size();
  });
  return result.append(text, copied);
}

}  // namespace

std::vector<Session::Item> Session::items_of(const std::shared_ptr<const Source>& source,
                                             const Program& before, const Program& after, Change& change) {
  struct Extent {
    std::size_t begin;
    std::size_t end;
    std::string name;
    std::set<std::string_view> mentions;
  };
  std::vector<Extent> extents;
  bool after_def = false;
  for_each_token(source, [&](const Token& token) {
    if (token.spelling == "def" || token.spelling == "assert") extents.push_back({token.offset});
    extents.back().end = token.offset + token.text.size();
    if (std::exchange(after_def, token.spelling == "def"))
      extents.back().name = token.text;
    else if (token.is == Token::Class::name)
      extents.back().mentions.insert(token.text);
  });

  std::vector<Item> items;
  std::set<std::string_view> defined;
  for (const auto& [begin, end, name, mentions] : extents) {
    std::map<std::string, Term> mentioned;
    for (const std::string_view mention : mentions)
      if (const Definition* meant = (defined.contains(mention) ? after : before).find(mention))
        mentioned.emplace(mention, meant->term);
    std::vector<Term> terms;
    if (name.empty()) {
      const Assertion& assertion = after.assertions()[before.assertions().size() + change.assertions.size()];
      change.assertions.push_back(assertion);
      terms = {assertion.left, assertion.right};
    } else {
      terms = {change.definitions.emplace_back(after.at(name)).term};
      defined.insert(name);
    }
    items.push_back(
        {name, std::string(source->text().substr(begin, end - begin)), names_used(terms, mentioned)});
  }
  return items;
}

// Here and below a name means the nearest definition before its use.
void Session::drop_unused(std::vector<Item>& items) {
  std::vector<Item> kept;
  std::set<std::string> wanted;
  for (Item& item : boost::adaptors::reverse(items)) {
    if (wanted.erase(item.name) == 0 && item.is_replaced) continue;
    wanted.insert(item.uses.begin(), item.uses.end());
    kept.push_back(std::move(item));
  }
  items.assign(std::move_iterator(kept.rbegin()), std::move_iterator(kept.rend()));
}

std::vector<Session::Renaming> Session::rename_replaced(std::vector<Item>& items) {
  std::set<std::string> taken;
  for_each_token(session_source(listing_of(items)), [&](const Token& token) { taken.emplace(token.text); });
  std::map<std::string, std::size_t> versions;
  for (const Item& item : items) ++versions[item.name];

  std::vector<Renaming> renamings;
  NewNames current;
  for (Item& item : items) {
    NewNames needed;
    for (const std::string& name : std::exchange(item.uses, {})) {
      const auto renamed = current.find(name);
      item.uses.insert(renamed == current.end() ? name : needed.insert(*renamed).first->second);
    }
    const std::string name = item.name;
    current.erase(name);
    if (!name.empty() && --versions[name] > 0) {
      for (std::size_t n = 1; !taken.insert(item.name).second; ++n)
        item.name = name + "_" + std::to_string(n);
      current[name] = item.name;
      renamings.push_back({name, item.name});
    }
    item.text = with_names(item.text, item.name, needed);
  }
  return renamings;
}

std::string Session::listing_of(const std::vector<Item>& items) {
  std::string text;
  for (const Item& item : items) text += item.text + '\n';
  return text;
}

Session::Change Session::add(const std::shared_ptr<const Source>& source, const std::string& file) {
  Program program = program_;
  program.load(source);
  Change change;
  std::vector<Item> added = items_of(source, program_, program, change);
  const auto key = [](const Item& item) -> std::string_view {
    return item.name.empty() ? item.text : item.name;
  };
  std::set<std::string_view> keys;
  for (Item& item : added) {
    item.file = file;
    keys.insert(key(item));
  }
  const auto is_displaced = [&](const Item& old) {
    return keys.contains(key(old)) || (!file.empty() && old.file == file);
  };

  if (std::ranges::none_of(items_, is_displaced)) {
    std::ranges::move(added, std::back_inserter(items_));
  } else {
    std::vector<Item> items = items_;
    for (Item& item : items) item.is_replaced |= is_displaced(item);
    std::ranges::move(added, std::back_inserter(items));
    drop_unused(items);
    change.renamings = rename_replaced(items);
    program = Program(session_source(listing_of(items)));
    items_ = std::move(items);
  }
  program_ = std::move(program);
  return change;
}

Session::Change Session::load(const std::string& path) {
  std::error_code ignored;
  note_input(path);
  return add(Source::from_file(path), std::filesystem::weakly_canonical(path, ignored));
}

std::size_t Session::forget(const std::string& name) {
  if (!program_.find(name)) throw Error("there is no definition named '" + name + "'");
  std::set<std::string> gone{name};
  std::vector<Item> kept;
  for (const Item& item : items_) {
    if (item.name == name ||
        std::ranges::any_of(item.uses, [&](const auto& use) { return gone.contains(use); }))
      gone.insert(item.name);
    else
      kept.push_back(item);
  }
  drop_unused(kept);
  program_ = Program(session_source(listing_of(kept)));
  const std::size_t count = items_.size() - kept.size();
  items_ = std::move(kept);
  return count;
}

}  // namespace cohdiff::cli
