#pragma once

#include <map>

#include "syntax/source.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

struct Definition {
  std::string name;
  Term term;  // closed; it shares the terms of the definitions that it names
  Place place;
};

struct Assertion {
  Term left;
  Term right;
  bool equal;  // = rather than !=
  std::string text;
  Place place;
};

class Program {
 public:
  Program() = default;
  explicit Program(std::shared_ptr<const Source> source) { load(std::move(source)); }

  // Adds the items of a source, all or none. They see, and may replace, the definitions already here.
  void load(std::shared_ptr<const Source> source);
  // Reads one term, which sees the definitions.
  Term parse_term(std::shared_ptr<const Source> source) const;
  // Adds a definition, in place of any other of that name.
  void define(Definition definition);
  void add(Assertion assertion) { assertions_.push_back(std::move(assertion)); }

  const std::vector<Definition>& definitions() const { return definitions_; }
  const std::vector<Assertion>& assertions() const { return assertions_; }
  const Definition* find(std::string_view name) const;
  const Definition& at(std::string_view name) const;  // throws Error

 private:
  std::shared_ptr<const Source> last_source_;
  std::vector<Definition> definitions_;
  std::vector<Assertion> assertions_;
  std::map<std::string, std::size_t, std::less<>> positions_;
};

// Each throws a located Error.
Program parse_program(std::string_view text, std::string name = "<input>");
Program read_program(const std::filesystem::path& path);
Term parse_term(std::string_view text);
Type parse_type(std::string_view text);

// Whether a source is empty or starts with `def` or `assert`, rather than being a bare term.
bool looks_like_program(const std::shared_ptr<const Source>& source);

}  // namespace cohdiff
