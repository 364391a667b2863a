// The contents of a program: what each name means, with the definitions and the asserts in order.
#pragma once

#include <set>
#include <unordered_map>

#include "syntax/program.hpp"

namespace cohdiff::detail::surface {

struct Meaning;

// A def, a var, an assert or an import, as it was read.
struct Item {
  struct Mention {
    std::size_t offset;
    std::size_t length;
    std::shared_ptr<const Meaning> meaning;
  };
  struct Local {
    std::string_view name;
    std::size_t begin;           // of its scope
    std::size_t end = SIZE_MAX;  // unless an error came first
  };

  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<std::shared_ptr<const Meaning>> meanings;  // the one that it declares, or all that it imports
  std::vector<Mention> mentions;                         // of names of the top level, its own first
  std::vector<Local> locals;
  std::optional<Assertion> assertion;  // unless it is in doubt
  std::optional<std::filesystem::path> imported;
  bool is_recursive = false;
};

struct Reading {
  std::vector<Item> items;
  std::vector<std::string> imported_files;  // at any depth
  std::set<std::string, std::less<>> parameters;
  std::vector<Warning> warnings;
};

class Names {
 public:
  void add(const Reading& reading);
  void bind(const std::string& name, std::shared_ptr<const Meaning> meaning, bool is_imported);
  void remove(const std::string& name);  // the last definition takes its place

  std::shared_ptr<const Meaning> meaning(std::string_view name) const;
  bool is_imported(std::string_view name) const;
  const Definition* definition(std::string_view name) const;
  const std::vector<Definition>& definitions() const { return definitions_; }
  std::vector<std::string_view> all() const;
  // The name, other than `except`, of a closed definition that is this very term.
  const std::string* name_of(const Term& term, std::string_view except) const;

  std::vector<Assertion> assertions;
  std::vector<std::string> imported_files;
  std::vector<Warning> warnings;
  std::set<std::string, std::less<>> parameters;  // each `var p : prob`, whether it has a value or not
  ParameterValues parameter_values;
  std::shared_ptr<const Source> last_source;

 private:
  struct Slot {
    std::shared_ptr<const Meaning> meaning;
    std::optional<std::size_t> position;  // among the definitions
    bool is_imported = false;
  };

  void forget_term_of(const std::string& name, const Meaning& meaning);

  std::map<std::string, Slot, std::less<>> slots_;
  std::vector<Definition> definitions_;
  std::unordered_map<const Term::Node*, std::vector<std::string>> names_of_terms_;
};

// What syntax/prelude.lcd defines.
const Names& prelude();

}  // namespace cohdiff::detail::surface
