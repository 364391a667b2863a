#include "syntax/term.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <vector>

#include "syntax/interning.hpp"
#include "syntax/stack.hpp"

namespace cohdiff {
namespace {

constexpr std::uint64_t high_indices = std::uint64_t{1} << 63;

std::uint64_t mixed(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 29;
}

class Comparison {
 public:
  bool equal(const Term& left, const Term& right) {
    if (left.identity() == right.identity()) return true;
    if (hash_value(left) != hash_value(right) || !same_construct(left, right)) return false;
    // Two copies of one shared graph must not be compared as trees.
    if (left.size() > 64 && !seen_.emplace(left.identity(), right.identity()).second) return true;
    return detail::deep([&] {
      return std::ranges::equal(left.operands(), right.operands(),
                                [&](const Term& a, const Term& b) { return equal(a, b); });
    });
  }

 private:
  boost::unordered_flat_set<std::pair<const Term::Node*, const Term::Node*>> seen_;
};

}  // namespace

Name::Name(std::string_view text) : text_(detail::interned(std::string(text))) {}

Term::Term(const Head& head, Type type, Operands operands)
    : node_(std::make_shared<const Node>(head, type, std::move(operands))) {}

Term::Node::Node(const Head& head, Type type, Operands&& operands)
    : head(head),
      type(type),
      operands(std::move(operands)),
      hash(
          mixed(static_cast<unsigned>(head.kind) + (head.bit ? 32 : 0) + head.depth * 64, head.number << 16)),
      kinds(1U << static_cast<unsigned>(head.kind)) {
  if (head.kind == Kind::coin && head.bit) kinds |= 1U << 31;
  if (head.kind == Kind::var) {
    scope = head.number + 1;
    free = head.number < 63 ? std::uint64_t{1} << head.number : high_indices;
  }
  for (; arity < this->operands.size() && this->operands[arity]; ++arity) {
    const Node& operand = *this->operands[arity].node_;
    const bool bound = cohdiff::binds(head.kind, arity);
    scope = std::max(scope, bound && operand.scope > 0 ? operand.scope - 1 : operand.scope);
    free |= bound ? operand.free >> 1 | (operand.scope > 64 ? high_indices : 0) : operand.free;
    hash = mixed(hash, operand.hash);
    kinds |= operand.kinds;
    closed_kinds |= operand.closed_kinds;
    size = std::min<std::uint64_t>(std::uint64_t{size} + operand.size, UINT32_MAX);
  }
  if (scope == 0) closed_kinds |= 1U << static_cast<unsigned>(head.kind);
}

// Large operands are handed to the outermost destructor, so that freeing a tall term needs no tall stack.
Term::Node::~Node() {
  constexpr std::uint32_t small = 256;
  if (size <= small) return;
  thread_local std::vector<Term>* orphans = nullptr;
  std::vector<Term> own;
  if (!orphans) orphans = &own;
  for (Term& operand : std::span(operands.data(), arity))
    if (operand.size() > small) {
      if (operand.node_.use_count() == 1) orphans->push_back(std::move(operand));
      operand = {};
    }
  if (orphans != &own) return;
  while (!own.empty()) {
    const Term last = std::move(own.back());
    own.pop_back();
  }
  orphans = nullptr;
}

Term Term::with_operand(std::size_t position, Term operand) const {
  Operands operands = node_->operands;
  operands[position] = std::move(operand);
  return {head(), type(), std::move(operands)};
}

bool operator==(const Term& left, const Term& right) {
  return left && right ? Comparison().equal(left, right) : !left && !right;
}

bool is_linear(Kind kind) {
  switch (kind) {
    case Kind::var:
    case Kind::fix:
    case Kind::num:
    case Kind::zero:
    case Kind::sum:
    case Kind::coin: return false;
    default: return true;
  }
}

bool same_construct(const Term& left, const Term& right) {
  return left.kind() == right.kind() && left.bit() == right.bit() && left.depth() == right.depth() &&
         left.number() == right.number() && left.type() == right.type() &&
         (!left.is(Kind::coin) || left.name() == right.name());
}

bool same_but_for_first_operand(const Term& left, const Term& right) {
  return same_construct(left, right) && left[1] == right[1] && left[2] == right[2];
}

}  // namespace cohdiff
