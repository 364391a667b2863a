// Terms whose differentials are worked out one construct at a time, when a machine gets there. The paper's
// machines differentiate the same code hundreds of times over, and then run a tiny part of the result.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/machines/pool.hpp"
#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

class LazyCode {
 public:
  class Node : public Construct {
   public:
    std::uint64_t free_variables;  // as in a Term; it may have too many
    bool always_recurses = false;  // see loops.hpp

   private:
    friend class LazyCode;
    Node(const Construct& construct, std::uint64_t free) : Construct(construct), free_variables(free) {}

    bool is_source_ = false;
    unsigned x_ = 0;
    // Each is null until it is asked for. A lambda's second is its `differential_under_binder`.
    std::array<Node*, 3> operands_{};
    union {
      const Term* source_ = nullptr;  // the part of the program that this is, or else
      Node* origin_;                  // the node whose differential this is part of
    };
    Node* differential_ = nullptr;
  };

  explicit LazyCode(Fuel& fuel) : fuel_(fuel) {}

  // The term must outlive this.
  Node& of(const Term& source);

  Node& operand(Node& node, std::size_t position) {
    Node* known = node.operands_[position];
    return known ? *known : work_out(node, position);
  }

  // In the variable of index x and all those outside it, which must then stand for differentials.
  Node& differential(Node& node, unsigned x = 0);
  // From \x:A. M to \x:D A. followed by the differential of M.
  Node& differential_under_binder(Node& lambda);

  Term term(Node& node, Fuel& fuel);

 private:
  Node& new_node(const Construct& construct, std::uint64_t free_variables);
  Node& work_out(Node& node, std::size_t position);

  Fuel& fuel_;
  Pool<Node> nodes_;
  boost::unordered_flat_map<const Term::Node*, Node*> definitions_;
  boost::unordered_flat_map<const Node*, Term> terms_;
};

}  // namespace cohdiff::detail
