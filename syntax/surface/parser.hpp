// From text to surface trees: recursive descent, one function for each line of the grammar.
#pragma once

#include <unordered_map>

#include "syntax/surface/budget.hpp"
#include "syntax/surface/file_scope.hpp"
#include "syntax/surface/meaning.hpp"
#include "syntax/surface/tokens.hpp"

namespace cohdiff::detail::surface {

Type read_type(Tokens& in);

class Parser {
 public:
  Parser(Tokens& in, FileScope& top_level, Budget& budget)
      : in_(in),
        top_level_(top_level),
        fuel_(budget.nodes),
        for_formulas_(budget.formulas),
        tree_(in.source) {}

  // Each parser gives one tree.
  Tree whole_term();
  Tree definition_of(const Token& name);  // from after the name

  Probability probability();

 private:
  struct Parameter {
    Token name;
    std::optional<Type> type;
    bool is_strict = false;
  };
  using Parameters = std::vector<Parameter>;

  // parser.cpp
  Index term();
  Index lambda();
  Index let();
  Index conditional();
  Index sum();
  Index application();
  Index operation(bool takes_operands);
  Index operand();
  Index atom();
  Index bracketed();
  Index named(const Token& name);

  Parameters parameters();
  Index function_of(std::span<const Parameter> parameters, const std::function<Index()>& body);
  Index right_hand_side(const Token& name);

  // conveniences.cpp
  Index cases();
  Index observation();
  Probability tossed_probability();
  Index coin();
  Index uniform();
  Index choice();

  bool is_in_scope(std::string_view name) const;
  bool at_new_word(std::string_view word) { return in_.at_word(word) && !is_in_scope(word); }
  bool at_binder();
  bool at_operator();
  bool at_operand();
  bool at_arms();

  Index add(Node node);
  Index add(const Head& head, std::size_t offset, std::array<Index, 3> operands = {});
  Index add_given(Term term, std::size_t offset);
  Index add_binder(const Parameter& parameter);
  Index written(const Token& name, Index node);
  Index written_since(std::size_t start, Index node);
  Index under(const Token& name, Index binder, const std::function<Index()>& body);

  Tokens& in_;
  FileScope& top_level_;
  Fuel& fuel_;
  Fuel& for_formulas_;
  Tree tree_;
  std::unordered_map<std::string_view, std::vector<Index>> binders_;
  std::vector<std::string_view> being_let_;
  unsigned open_cases_ = 0;  // those whose `of` is still to come
};

}  // namespace cohdiff::detail::surface
