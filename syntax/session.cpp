#include "syntax/session.hpp"

#include <algorithm>

#include "syntax/surface/meaning.hpp"
#include "syntax/surface/reader.hpp"

namespace cohdiff {

Session::Reading Session::read(const std::shared_ptr<const Source>& source) const {
  const auto contents = std::make_shared<detail::surface::Reading>(read_items(source, program_.names()));
  Reading reading{source, {}, contents->imported_files, contents->warnings, contents};
  for (const auto& item : contents->items) {
    Statement& statement = reading.statements.emplace_back(Statement{item.assertion});
    if (item.imported) statement.imported_names = item.meanings.size();
    if (item.imported || item.assertion) continue;
    const Meaning& meaning = *item.meanings[0];
    statement.definition = meaning.definition;
    statement.probability = meaning.probability ? meaning.probability->text() : "";
    statement.is_declared = meaning.is_declared;
  }
  return reading;
}

std::vector<Session::Renaming> Session::keep(const Reading& entered, const std::string& file) {
  const Source& source = *entered.source;
  const detail::surface::Reading& reading = *entered.contents;
  std::vector<Item*> displaced;
  const auto displace = [&](Item& old) { old.is_replaced = true, displaced.push_back(&old); };
  if (!file.empty())
    for (Item& old : items_)
      if (old.file == file) displace(old);
  std::vector<const Meaning*> hidden;
  for (const auto& read : reading.items) {
    for (const auto& meaning : read.meanings) {
      const auto old = by_meaning_.find(program_.names().meaning(meaning->definition.name).get());
      if (old != by_meaning_.end()) displace(*old->second), hidden.push_back(old->first);
    }
    const std::string text(source.text().substr(read.begin, read.end - read.begin));
    for (auto [twin, end] = asserts_.equal_range(text); twin != end; ++twin)
      if (text_of(*twin->second) == text) displace(*twin->second);
  }

  add_items(source, reading, file);
  program_.edit().add(reading);
  drop_unused(std::move(displaced));

  std::vector<Renaming> renamings;
  for (const Meaning* meaning : hidden) {
    const auto old = by_meaning_.find(meaning);
    if (old == by_meaning_.end() || program_.names().meaning(old->second->name).get() == meaning) continue;
    Item& item = *old->second;
    renamings.push_back({item.name, fresh_name(item.name)});
    item.name = renamings.back().to;
    program_.edit().bind(item.name, item.meaning, false);
  }
  return renamings;
}

void Session::add_items(const Source& source, const detail::surface::Reading& reading,
                        const std::string& file) {
  std::vector<Item*> added;
  for (const auto& read : reading.items) {
    Item& item = items_.emplace_back();
    added.push_back(&item);
    item.position = std::prev(items_.end());
    item.file = file;
    item.assertion = read.assertion;
    // The listing may be saved in another folder.
    item.text = read.imported ? "import \"" + read.imported->string() + '"'
                              : source.text().substr(read.begin, read.end - read.begin);
    if (read.assertion) asserts_.emplace(item.text, &item);
    for (const auto& meaning : read.meanings) words_.insert(meaning->definition.name);
    if (read.assertion || read.imported) continue;
    item.meaning = read.meanings[0];
    item.name = item.meaning->definition.name;
    by_meaning_[item.meaning.get()] = &item;
  }
  for (std::size_t i = 0; i < added.size(); ++i) {
    for (const auto& [offset, length, meaning] : reading.items[i].mentions) {
      const auto used = by_meaning_.find(meaning.get());
      if (used == by_meaning_.end()) continue;
      added[i]->mentions.push_back({offset - reading.items[i].begin, length, used->second});
      used->second->users.insert(added[i]);
    }
    std::ranges::sort(added[i]->mentions, {}, &Mention::offset);
  }
  detail::surface::Lexer lexer(Source::from_bytes("", source.text()));
  for (auto token = lexer.next(); !token.text.empty(); token = lexer.next()) words_.emplace(token.text);
}

std::string Session::fresh_name(const std::string& name) {
  for (std::size_t& version = versions_[name];;)
    if (std::string fresh = name + "_" + std::to_string(++version); words_.insert(fresh).second) return fresh;
}

// The item and all that uses it, however indirectly; or nothing, on meeting an item that is not replaced.
std::unordered_set<Session::Item*> Session::with_users(Item& item, bool stop_at_one_in_force) {
  std::unordered_set<Item*> found{&item};
  for (std::vector<Item*> pending{&item}; !pending.empty();) {
    const Item* next = pending.back();
    pending.pop_back();
    if (stop_at_one_in_force && !next->is_replaced) return {};
    for (Item* user : next->users) {
      if (stop_at_one_in_force && !user->is_replaced) return {};
      if (found.insert(user).second) pending.push_back(user);
    }
  }
  return found;
}

void Session::drop_unused(std::vector<Item*> pending) {
  std::unordered_set<Item*> dropped;
  while (!pending.empty()) {
    Item* next = pending.back();
    pending.pop_back();
    if (dropped.contains(next)) continue;
    const auto gone = with_users(*next, true);
    dropped.insert(gone.begin(), gone.end());
    std::ranges::copy(remove(gone), std::back_inserter(pending));
  }
}

// Returns what they used.
std::vector<Session::Item*> Session::remove(const std::unordered_set<Item*>& gone) {
  std::vector<Item*> used;
  for (Item* item : gone)
    for (const Mention& mention : item->mentions)
      if (!gone.contains(mention.item) && mention.item->users.erase(item) > 0) used.push_back(mention.item);
  auto& names = program_.edit();
  for (Item* item : gone) {
    if (item->meaning && names.meaning(item->name) == item->meaning) names.remove(item->name);
    by_meaning_.erase(item->meaning.get());
    if (const auto& mine = item->assertion) {
      const auto is_mine = [&](const Assertion& other) {
        return other.place.source == mine->place.source && other.place.offset == mine->place.offset;
      };
      names.assertions.erase(
          std::find_if(names.assertions.rbegin(), names.assertions.rend(), is_mine).base() - 1);
      const auto [first, last] = asserts_.equal_range(item->text);
      asserts_.erase(std::find_if(first, last, [&](const auto& entry) { return entry.second == item; }));
    }
    items_.erase(item->position);
  }
  return used;
}

std::size_t Session::forget(const std::string& name) {
  const auto meaning = program_.names().meaning(name);
  if (!meaning) throw Error("there is no definition named '" + name + "'");
  if (!by_meaning_.contains(meaning.get()))
    throw Error("'" + name + "' is imported, and only what was entered can be forgotten");
  const std::size_t before = items_.size();
  drop_unused(remove(with_users(*by_meaning_[meaning.get()], false)));
  return before - items_.size();
}

std::string Session::text_of(const Item& item) {
  std::string text;
  std::size_t copied = 0;
  for (const auto& [offset, length, used] : item.mentions) {
    text.append(item.text, copied, offset - copied).append(used->name);
    copied = offset + length;
  }
  return text.append(item.text, copied);
}

std::string Session::listing() const {
  std::string text;
  for (const Item& item : items_) text += text_of(item) + '\n';
  return text;
}

}  // namespace cohdiff
