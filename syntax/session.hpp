#pragma once

#include <list>
#include <unordered_set>

#include "syntax/program.hpp"

namespace cohdiff {

namespace detail::surface {
struct Meaning;
struct Reading;
}  // namespace detail::surface

// What has been entered or loaded, kept so that its listing is always a program with the same meaning.
// A replaced definition stays, under a new name, for as long as something uses it.
class Session {
 public:
  // A def, a var, an assert or an import.
  struct Statement {
    std::optional<Assertion> assertion;
    std::optional<std::size_t> imported_names;
    Definition definition;     // otherwise. A free variable's term is that variable
    std::string probability;   // its value or its formula, if it is one
    bool is_declared = false;  // by var
  };

  struct Reading {
    std::shared_ptr<const Source> source;
    std::vector<Statement> statements;
    std::vector<std::string> imported_files;  // at any depth
    std::vector<Warning> warnings;
    std::shared_ptr<const detail::surface::Reading> contents;  // internal
  };
  struct Renaming {
    std::string from;
    std::string to;
  };

  Session() = default;
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // Reading changes nothing, and keeping cannot fail. What the same file gave before is replaced.
  Reading read(const std::shared_ptr<const Source>& source) const;
  std::vector<Renaming> keep(const Reading& entered, const std::string& file = "");
  // Removes a definition and all that uses it. Returns how many items that was.
  std::size_t forget(const std::string& name);

  const Program& program() const { return program_; }
  std::string listing() const;

 private:
  using Meaning = detail::surface::Meaning;

  struct Item;
  using Items = std::list<Item>;
  struct Mention {
    std::size_t offset;
    std::size_t length;
    Item* item;
  };
  struct Item {
    std::string name;  // as it is now; empty for an assert or an import
    std::string text;  // as it was written
    std::string file;
    std::shared_ptr<const Meaning> meaning;
    std::optional<Assertion> assertion;
    std::vector<Mention> mentions;
    std::unordered_set<Item*> users;
    Items::iterator position;
    bool is_replaced = false;
  };

  void add_items(const Source& source, const detail::surface::Reading& reading, const std::string& file);
  static std::string text_of(const Item& item);
  static std::unordered_set<Item*> with_users(Item& item, bool stop_at_one_in_force);
  void drop_unused(std::vector<Item*> pending);
  std::vector<Item*> remove(const std::unordered_set<Item*>& gone);
  std::string fresh_name(const std::string& name);

  Items items_;
  Program program_;
  std::unordered_map<const Meaning*, Item*> by_meaning_;
  std::unordered_multimap<std::string, Item*> asserts_;  // by their text as it was written
  std::unordered_set<std::string> words_;  // all that have been written, which no new name may be
  std::unordered_map<std::string, std::size_t> versions_;
};

}  // namespace cohdiff
