#pragma once

#include <map>

#include "syntax/context.hpp"
#include "syntax/formula.hpp"
#include "syntax/source.hpp"

namespace cohdiff {

namespace detail::surface {
class Names;
}

struct WeightedTerm {
  std::string weight;  // a reduced fraction
  Term term;
};

struct Definition {
  std::string name;
  Term term;  // closed: the λ-closure over `context`. It shares the terms of the definitions that it names
  Place place;
  Context context;                     // the free variables that it uses
  std::vector<WeightedTerm> summands;  // if it is a multiset [M, N] and no term; `term` is then the first

  Term body() const { return body_of(context, term); }
  Type type() const { return body_type(context, term.type()); }
};

struct Assertion {
  Term left;  // both sides are λ-closures over `context`
  Term right;
  bool equal;  // = or <=, rather than !=
  std::string text;
  Place place;
  Context context;
  bool is_order = false;  // <=

  enum class Relation { equal, different, below };
  Relation relation() const {
    return is_order ? Relation::below : equal ? Relation::equal : Relation::different;
  }
};

// Cheap to copy.
class Program {
 public:
  Program() = default;
  explicit Program(std::shared_ptr<const Source> source) { load(std::move(source)); }

  // A `var p : prob` that is read from now on has the value given here.
  void set_parameters(const ParameterValues& values);
  // Adds the items of a source, all or none. They see, and may replace, the definitions already here.
  void load(std::shared_ptr<const Source> source);
  // Reads one closed term, which sees the definitions.
  Term parse_term(const std::shared_ptr<const Source>& source) const;
  // Reads one term that may be open, or a multiset of terms, as a definition called main.
  Definition parse_definition(const std::shared_ptr<const Source>& source) const;
  // Reads two terms as the sides of an equation, with one type and one context.
  Assertion parse_equation(const std::shared_ptr<const Source>& left,
                           const std::shared_ptr<const Source>& right) const;
  // Adds a definition, in place of any other of that name.
  void define(Definition definition);
  void add(Assertion assertion);

  const std::vector<Definition>& definitions() const;  // without the imported ones, which `find` finds
  const std::vector<Assertion>& assertions() const;
  const std::vector<std::string>& imported_files() const;
  const std::vector<Warning>& warnings() const;
  bool declares_parameter(std::string_view name) const;
  // Whether a definition, a variable or a probability has this name. The prelude's do not count.
  bool declares(std::string_view name) const;
  std::vector<std::string_view> names_in_scope() const;  // with the prelude's
  const Definition* find(std::string_view name) const;
  const Definition& at(std::string_view name) const;  // throws Error

  // Internal.
  const detail::surface::Names& names() const;
  detail::surface::Names& edit();

 private:
  std::shared_ptr<detail::surface::Names> names_;  // shared by copies until one changes
};

// A name is not bound, in a `def rec` that ends the source: one more `def rec` may yet define it.
struct UnfinishedRecursion : Error {
  using Error::Error;
};

// Each throws a located Error.
Program parse_program(std::string_view text, std::string name = "<input>");
Program read_program(const std::filesystem::path& path);
Term parse_term(std::string_view text);
Type parse_type(std::string_view text);

// Whether a variable can be called this.
bool is_name(std::string_view text);

// Whether a source is empty or starts with an item such as `def`, rather than being a bare term.
bool looks_like_program(const std::shared_ptr<const Source>& source);

}  // namespace cohdiff
