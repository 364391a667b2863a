// Finds the type of each node of a group, by unification.
#pragma once

#include "syntax/surface/meaning.hpp"
#include "syntax/surface/survey.hpp"

namespace cohdiff::detail::surface {

class Inference {
 public:
  // Throws a located Error if the group has no type.
  Inference(const Group& group, Fuel& fuel) : Inference(group, fuel, Survey()) {}
  // If the survey excuses the errors, a node that breaks its rule may have any type.
  Inference(const Group& group, Fuel& fuel, Survey survey);

  Scheme scheme(std::size_t member) { return unifier_.generalised(types_[member].back()); }
  // Chooses one of the types that the member's scheme allows.
  void specialise(std::size_t member, Type type) { unifier_.unify(types_[member].back(), unifier_.of(type)); }
  // What is left open is nat.
  Type type(std::size_t member, Index node);
  // With letters for what is left open.
  std::string text(std::size_t member, Index node) { return unifier_.text(types_[member][node]); }
  bool has_errors() const { return has_errors_; }

 private:
  OpenType of_node(const Node& node);
  OpenType of_construct(const Node& node);
  OpenType on_word(const Node& node, unsigned taken, unsigned given);
  OpenType of_let(const Node& node);
  void settle_let(const Node& node);
  void unify_sides(Index left, Index right);
  void tie_together();

  OpenType at(Index node) const { return types_[member_][node]; }
  std::pair<OpenType, OpenType> as_function(Index node, std::string_view role, const std::string& expected);
  void require(Index node, OpenType expected, const std::function<std::string()>& role,
               std::string_view why = "");
  [[noreturn]] void mismatch(Index node, std::string_view role, const std::string& expected,
                             std::string_view remark = "");

  const Group& group_;
  Unifier unifier_;
  std::vector<std::vector<OpenType>> types_;
  std::vector<OpenType> siblings_;
  std::vector<std::pair<std::size_t, const Node*>> unsettled_lets_;
  std::size_t member_ = 0;
  bool has_errors_ = false;
};

}  // namespace cohdiff::detail::surface
