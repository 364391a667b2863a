// A packed term is a list of records, each of which refers to earlier ones by position. The last node is the
// term. Stored pickles hold these numbers, and those of Kind.
#include <boost/unordered/unordered_flat_map.hpp>

#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

enum class Record : std::uint8_t {
  ground,    // depth
  arrow,     // domain, codomain
  variable,  // name, type
  node,      // kind, bit, depth, number, name, annotation, operands
};

// It does not recurse: a Python loop can make a term or a type taller than any stack.
class Packer {
 public:
  explicit Packer(const OpenTerm& term) {
    for (const auto& [text, its_type] : term.context) write(Record::variable, {name(text), type(its_type)});
    node(term.body);
  }

  PackedTerm result;

 private:
  void write(Record record, std::initializer_list<std::uint64_t> fields) {
    fuel_.spend();
    result.numbers.push_back(static_cast<std::uint64_t>(record));
    result.numbers.insert(result.numbers.end(), fields);
  }

  std::uint64_t name(std::string_view text) {
    const auto [known, is_new] = names_.try_emplace(std::string(text), names_.size());
    if (is_new) result.names.emplace_back(text);
    return known->second;
  }

  std::uint64_t type(Type root) {
    for (std::vector<Type> pending{root}; !pending.empty();) {
      const Type next = pending.back();
      if (!next.is_ground() && !(types_.contains(next.domain()) && types_.contains(next.codomain()))) {
        pending.push_back(types_.contains(next.domain()) ? next.codomain() : next.domain());
        continue;
      }
      pending.pop_back();
      if (!types_.try_emplace(next, types_.size()).second) continue;
      if (next.is_ground())
        write(Record::ground, {next.depth()});
      else
        write(Record::arrow, {types_.at(next.domain()), types_.at(next.codomain())});
    }
    return types_.at(root);
  }

  void node(const Term& root) {
    for (std::vector<const Term*> pending{&root}; !pending.empty();) {
      const Term& term = *pending.back();
      const std::size_t waiting = pending.size();
      for (const Term& operand : term.operands())
        if (!nodes_.contains(operand.identity())) pending.push_back(&operand);
      if (pending.size() > waiting) continue;
      pending.pop_back();
      if (!nodes_.try_emplace(term.identity(), nodes_.size()).second) continue;
      const auto [head, annotation] = construct_of(term);
      write(Record::node, {static_cast<std::uint64_t>(head.kind), head.bit, head.depth, head.number,
                           name(head.name.text()), type(annotation)});
      for (const Term& operand : term.operands()) result.numbers.push_back(nodes_.at(operand.identity()));
    }
  }

  Fuel fuel_;  // unlimited: it is here for Ctrl-C
  boost::unordered_flat_map<std::string, std::uint64_t> names_;
  boost::unordered_flat_map<Type, std::uint64_t> types_;
  boost::unordered_flat_map<const Term::Node*, std::uint64_t> nodes_;
};

class Unpacker {
 public:
  explicit Unpacker(const PackedTerm& packed) : rest_(packed.numbers), names_(packed.names) {}

  OpenTerm whole() {
    for (Fuel fuel; !rest_.empty(); fuel.spend()) read_record();
    if (nodes_.empty() || nodes_.back().scope() != context_.size()) fail();
    return {context_, nodes_.back()};
  }

 private:
  [[noreturn]] static void fail() { throw Error("this pickled term is damaged"); }

  std::uint64_t below(std::uint64_t limit) {
    if (rest_.empty() || rest_.front() >= limit) fail();
    return std::exchange(rest_, rest_.subspan(1)).front();
  }

  template <class T>
  T one_of(const std::vector<T>& earlier) {
    return earlier[below(earlier.size())];
  }

  void read_record() {
    switch (static_cast<Record>(below(static_cast<unsigned>(Record::node) + 1))) {
      case Record::ground: return types_.push_back(Type::nat(below(INT32_MAX)));
      case Record::arrow: {
        const Type domain = one_of(types_);
        return types_.push_back(Type::arrow(domain, one_of(types_)));
      }
      case Record::variable: return context_.push_back({one_of(names_), one_of(types_)});
      case Record::node: return read_node();
    }
  }

  void read_node() {
    Head head{static_cast<Kind>(below(static_cast<unsigned>(Kind::coin) + 1))};
    head.bit = below(2) == 1;
    head.depth = below(INT32_MAX);
    head.number = below(head.kind == Kind::num ? UINT64_MAX : INT32_MAX);
    head.name = std::string_view(one_of(names_));
    const Type annotation = one_of(types_);
    Term::Operands operands;
    for (std::size_t i = 0; i < operand_count(head.kind); ++i) operands[i] = one_of(nodes_);
    nodes_.push_back(make::from({head, annotation}, operands));
  }

  std::span<const std::uint64_t> rest_;
  const std::vector<std::string>& names_;
  std::vector<Type> types_;
  std::vector<Term> nodes_;
  Context context_;
};

}  // namespace

PackedTerm packed(const OpenTerm& term) { return Packer(term).result; }
OpenTerm unpacked(const PackedTerm& packed) { return Unpacker(packed).whole(); }

}  // namespace cohdiff::python
