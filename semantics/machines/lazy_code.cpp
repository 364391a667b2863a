#include "semantics/machines/lazy_code.hpp"

#include "semantics/machines/loops.hpp"
#include "syntax/differential.hpp"
#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {

LazyCode::Node& LazyCode::new_node(const Construct& construct, std::uint64_t free_variables) {
  fuel_.spend(3);
  return nodes_.add(Node(construct, free_variables));
}

LazyCode::Node& LazyCode::of(const Term& source) {
  Node* unshared = nullptr;
  Node*& node = source.is_closed() && source.size() > 16 ? definitions_[source.identity()] : unshared;
  if (!node) node = &new_node(construct_of(source), source.identity()->free);
  node->always_recurses = source.is(Kind::fix) && always_recurses(source);
  node->is_source_ = true;
  node->source_ = &source;
  return *node;
}

LazyCode::Node& LazyCode::work_out(Node& node, std::size_t position) {
  if (node.is_source_) return *(node.operands_[position] = &of((*node.source_)[position]));
  Node& before = *deep([&] { return &operand(*node.origin_, position); });
  return *(node.operands_[position] = &differential(before, node.x_ + binds(node.head.kind, position)));
}

LazyCode::Node& LazyCode::differential(Node& node, unsigned x) {
  if (node.free_variables == 0) x = 0;
  if (x == 0 && node.differential_) return *node.differential_;
  Node* outermost = nullptr;
  Node** link = &outermost;
  for (const Construct& construct : differential_spine(node, node.head.number >= x)) {
    Node& part = new_node(construct, node.free_variables);
    part.always_recurses = node.always_recurses;
    part.origin_ = &node;
    part.x_ = x;
    *std::exchange(link, part.operands_.data()) = &part;
  }
  if (x == 0) node.differential_ = outermost;
  return *outermost;
}

LazyCode::Node& LazyCode::differential_under_binder(Node& lambda) {
  if (lambda.operands_[1]) return *lambda.operands_[1];
  Node& result = new_node({lambda.head, lambda.annotation.lifted()}, lambda.free_variables);
  result.operands_[0] = &differential(operand(lambda, 0));
  return *(lambda.operands_[1] = &result);
}

Term LazyCode::term(Node& node, Fuel& fuel) {
  if (node.is_source_) return *node.source_;
  if (const auto known = terms_.find(&node); known != terms_.end()) return known->second;
  fuel.spend(8);
  Term::Operands operands;
  for (std::size_t i = 0; i < operand_count(node.head.kind); ++i)
    operands[i] = deep([&] { return term(operand(node, i), fuel); });
  return terms_[&node] = make::from(node, operands);
}

}  // namespace cohdiff::detail
