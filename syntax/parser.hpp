#pragma once

#include <unordered_map>

#include "syntax/lexer.hpp"
#include "syntax/program.hpp"

namespace cohdiff::detail {

// Recursive descent, one function for each line of the grammar. Terms are typed as they are built.
class Parser {
 public:
  struct Items {
    std::vector<Definition> definitions;
    std::vector<Assertion> assertions;
  };

  Parser(std::shared_ptr<const Source> source, const Program& earlier);

  Items whole_file();
  Term whole_term();
  Type whole_type();

 private:
  struct Variable {
    unsigned level;
    Type type;
  };

  void definition();
  void assertion();
  Type type();
  Type type_atom();
  Term term();
  Term lambda();
  Term let();
  Term conditional();
  Term sum();
  Term application();
  Term operation();
  Term argument(const Token& of);
  Term atom();
  Term coin();
  Term named(const Token& name) const;
  Term term_binding(const Token& name, Type type);

  template <class Parse>
  auto nested(Parse parse);
  template <class Build>
  Term typed(std::initializer_list<std::size_t> operand_offsets, Build build);

  bool at(std::string_view spelling) const { return next_.spelling == spelling; }
  bool at_binder() const { return at("\\") || at("let") || at("ifz"); }
  bool at_atom() const;
  bool at_operator() const;
  Token take();
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling, std::string_view where);
  Token expect_name(std::string_view where);
  void expect_end(std::string_view what) const;
  [[noreturn]] void expected(const std::string& what) const;
  [[noreturn]] void fail(const std::string& message, std::size_t offset) const;

  std::shared_ptr<const Source> source_;
  const Program& earlier_;
  Lexer lexer_;
  Token next_;
  std::size_t end_of_previous_ = 0;
  Items items_;
  std::unordered_map<std::string_view, std::size_t> defined_here_;
  std::unordered_map<std::string_view, std::vector<Variable>> variables_;
  unsigned binders_ = 0;
  unsigned nesting_ = 0;
  std::size_t constructs_ = 0;
};

}  // namespace cohdiff::detail
