// Terms: immutable, shared, typed, with de Bruijn indices. `typing.hpp` builds them.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "syntax/type.hpp"

namespace cohdiff {

// The operands of each construct, in order. Where there is a linear position, it is the first.
enum class Kind : std::uint8_t {
  var,
  lam,  // body
  app,  // function, argument
  fix,  // functional
  num,
  succ,
  pred,
  ifz,   // test, then, else
  let,   // bound term, body
  diff,  // D
  proj,
  inj,
  theta,
  flip,
  zero,
  sum,  // left, right
  coin,
};

constexpr std::size_t operand_count(Kind kind) {
  switch (kind) {
    case Kind::var:
    case Kind::num:
    case Kind::zero:
    case Kind::coin: return 0;
    case Kind::app:
    case Kind::let:
    case Kind::sum: return 2;
    case Kind::ifz: return 3;
    default: return 1;
  }
}

constexpr bool binds(Kind kind, std::size_t position) {
  return kind == Kind::lam || (kind == Kind::let && position == 1);
}

// An interned text.
class Name {
 public:
  Name() = default;
  Name(std::string_view text);
  Name(const char* text) : Name(std::string_view(text)) {}

  std::string_view text() const { return text_ ? *text_ : std::string_view(); }
  bool operator==(const Name&) const = default;

 private:
  const std::string* text_ = nullptr;
};

// A construct without its operands.
struct Head {
  Kind kind;
  bool bit = false;          // i of proj and inj; whether a coin is symbolic
  unsigned depth = 0;        // d
  std::uint64_t number = 0;  // a numeral, a variable's index, or l of flip
  Name name;  // what the user called a binder, or a coin's probability: a reduced fraction or a formula
};

// A head, with the type that its operands do not tell: that of a variable, of a lambda's variable, or of
// zero.
struct Construct {
  Head head;
  Type annotation = Type::nat();
};

class Term {
 public:
  struct Node;
  using Operands = std::array<Term, 3>;

  Term() = default;  // no term
  // Internal: takes the type on trust.
  Term(const Head& head, Type type, Operands operands);

  const Head& head() const;
  Kind kind() const { return head().kind; }
  bool is(Kind wanted) const { return kind() == wanted; }
  bool bit() const { return head().bit; }
  unsigned depth() const { return head().depth; }
  std::uint64_t number() const { return head().number; }
  Name name() const { return head().name; }
  Type type() const;

  std::span<const Term> operands() const;
  const Term& operator[](std::size_t position) const;
  bool binds(std::size_t position) const { return cohdiff::binds(kind(), position); }
  // The same construct with one operand replaced by another of the same type.
  Term with_operand(std::size_t position, Term operand) const;

  unsigned scope() const;  // every free index is below this
  bool is_closed() const { return scope() == 0; }
  bool may_use(unsigned index) const;  // exact for small scopes; otherwise it errs towards yes
  bool contains(Kind wanted) const;
  bool contains_closed(Kind wanted) const;  // as the head of a closed subterm
  bool has_parameters() const;              // whether a coin in it has a symbolic probability
  std::uint32_t size() const;               // nodes once sharing is undone; it stops growing at UINT32_MAX

  const Node* identity() const { return node_.get(); }
  explicit operator bool() const { return node_ != nullptr; }

  // Up to the names of bound variables.
  friend bool operator==(const Term& left, const Term& right);
  friend std::size_t hash_value(const Term& term);

 private:
  std::shared_ptr<const Node> node_;
};

struct Term::Node {
  Node(const Head& head, Type type, Operands&& operands);
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  ~Node();

  Head head;
  Type type;
  Operands operands;
  std::uint64_t hash;
  std::uint64_t free = 0;  // a bit for each free index; the last stands for all the higher ones
  std::uint32_t kinds;     // a bit for each construct that occurs; the last is for symbolic coins
  std::uint32_t scope = 0;
  std::uint32_t size = 1;
  std::uint32_t arity : 8 = 0;
  std::uint32_t closed_kinds : 24 = 0;
};

inline const Head& Term::head() const { return node_->head; }
inline Type Term::type() const { return node_->type; }
inline std::span<const Term> Term::operands() const { return {node_->operands.data(), node_->arity}; }
inline const Term& Term::operator[](std::size_t position) const { return node_->operands[position]; }
inline unsigned Term::scope() const { return node_->scope; }
inline bool Term::may_use(unsigned index) const {
  return index < scope() && (node_->free >> (index < 63 ? index : 63) & 1);
}
inline bool Term::contains(Kind wanted) const { return node_->kinds >> static_cast<unsigned>(wanted) & 1; }
inline bool Term::contains_closed(Kind wanted) const {
  return node_->closed_kinds >> static_cast<unsigned>(wanted) & 1;
}
inline bool Term::has_parameters() const { return node_->kinds >> 31; }
inline std::uint32_t Term::size() const { return node_->size; }
inline std::size_t hash_value(const Term& term) { return term.node_->hash; }

// The type of the variable that a lambda or a let binds.
inline Type bound_type(const Term& binder) {
  return binder.is(Kind::lam) ? binder.type().domain() : Type::nat();
}

inline Construct construct_of(const Term& term) {
  return {term.head(), term.is(Kind::lam) ? term.type().domain() : term.type()};
}

// Whether the first operand is the hole of a linear context of height 1.
bool is_linear(Kind kind);

// Whether two terms have one head and one type, whatever their operands.
bool same_construct(const Term& left, const Term& right);
// Whether two terms are one construct with equal operands, the first operand aside.
bool same_but_for_first_operand(const Term& left, const Term& right);

}  // namespace cohdiff

template <>
struct std::hash<cohdiff::Term> {
  std::size_t operator()(const cohdiff::Term& term) const { return hash_value(term); }
};
