// A program while it is being written: all its errors, and what an editor asks about a place in it.
// It serves the language server, and may change in any release.
#pragma once

#include <functional>

#include "syntax/program.hpp"

namespace cohdiff {

class Draft {
 public:
  struct Span {  // in bytes of the source's text
    std::size_t begin = 0;
    std::size_t end = 0;

    bool holds(std::size_t offset) const { return begin <= offset && offset < end; }
    bool operator==(const Span&) const = default;
  };

  struct Problem {
    Span span;    // in this source
    Error error;  // whose own place may be in an import
    bool is_warning = false;
  };

  struct Assert {
    Span span;
    std::optional<Assertion> assertion;  // none if it has an error, or depends on one
  };

  struct Name {
    enum class Is { function, ground, variable, probability, local, word };

    std::string text;
    Is is = Is::word;
    std::string type;
  };

  struct Symbol {
    Name name;
    Span of_name;
    Span whole;
  };

  struct Subterm {
    Span span;
    std::string text;  // on one line
    std::string type;
    bool is_in_doubt = false;  // an error is near, so letters in the type stand for what is not known
    bool is_open = false;      // it names a definition that can be used at other types too
    std::optional<Definition> definition;  // the one that it names, unless that is in doubt
  };

  // Gives the text that an import is to have, or null to have it read from disk.
  using Fetch = std::function<std::shared_ptr<const Source>(const std::filesystem::path&)>;

  // No error of the source is thrown.
  explicit Draft(std::shared_ptr<const Source> source, const Fetch& fetch = {});

  std::vector<Problem> problems() const;
  std::vector<Assert> asserts() const;
  std::vector<Symbol> symbols() const;

  std::optional<Subterm> subterm_at(std::size_t offset) const;  // the smallest
  // Where the name there is bound, or the start of the file that is imported there.
  struct Origin {
    std::string file;
    std::optional<Place> place;
  };
  std::optional<Origin> origin_at(std::size_t offset) const;
  std::vector<Name> names_at(std::size_t offset) const;  // all that may be written there

 private:
  struct Contents;
  std::shared_ptr<const Contents> contents_;
};

}  // namespace cohdiff
