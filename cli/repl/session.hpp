#pragma once

#include <set>

#include "syntax/program.hpp"

namespace cohdiff::cli {

// What has been entered or loaded, kept so that its listing is always a program with the same meaning.
// A replaced definition stays, under a new name, for as long as something uses it.
class Session {
 public:
  struct Renaming {
    std::string from;
    std::string to;
  };
  struct Change {
    std::vector<Definition> definitions;
    std::vector<Assertion> assertions;
    std::vector<Renaming> renamings;
  };

  // Each of these changes everything or, on an Error, nothing.
  Change enter(const std::shared_ptr<const Source>& source) { return add(source, ""); }
  // What the same file gave before is replaced.
  Change load(const std::string& path);
  // Removes a definition and all that uses it. Returns how many items that was.
  std::size_t forget(const std::string& name);

  const Program& program() const { return program_; }
  std::string listing() const { return listing_of(items_); }

 private:
  // A def or an assert.
  struct Item {
    std::string name;  // empty for an assert
    std::string text;
    std::set<std::string> uses;  // the definitions that it names
    std::string file;
    bool is_replaced = false;
  };

  Change add(const std::shared_ptr<const Source>& source, const std::string& file);
  static std::vector<Item> items_of(const std::shared_ptr<const Source>& source, const Program& before,
                                    const Program& after, Change& change);
  static void drop_unused(std::vector<Item>& items);
  static std::vector<Renaming> rename_replaced(std::vector<Item>& items);
  static std::string listing_of(const std::vector<Item>& items);

  std::vector<Item> items_;
  Program program_;
};

}  // namespace cohdiff::cli
