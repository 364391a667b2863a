// Figure `fig:typing-rules` again, on types with holes. The core checks the result as it is elaborated.
#include "syntax/surface/inference.hpp"

#include <fmt/format.h>

#include "syntax/printer.hpp"
#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {
namespace {

OpenType numerals(unsigned depth = 0) { return OpenType().lifted(depth); }

// The words for a place in a construct are put together only if they are needed.
auto role(const char* place, const Head& head) {
  return [place, &head] { return fmt::format("{} of {}", place, keyword(head)); };
}
auto role(const char* words) {
  return [words] { return std::string(words); };
}

}  // namespace

Inference::Inference(const Group& group, Fuel& fuel, Survey survey)
    : group_(group), unifier_(fuel), types_(group.trees.size()) {
  if (group.tie == Group::Tie::recursion)
    for (std::size_t i = 0; i < group.trees.size(); ++i) siblings_.push_back(unifier_.hole());
  for (member_ = 0; member_ < group.trees.size(); ++member_) {
    types_[member_].reserve(group.trees[member_].nodes.size());
    for (const Node& node : group.trees[member_].nodes)
      if (!survey.attempt([&] { types_[member_].push_back(of_node(node)); }))
        types_[member_].push_back(unifier_.hole());
    survey.attempt([&] { tie_together(); });
  }
  for (const auto& let : unsettled_lets_) {
    member_ = let.first;
    survey.attempt([&] { settle_let(*let.second); });
  }
  has_errors_ = !survey.mistakes.empty();
}

void Inference::tie_together() {
  const Index root = group_.trees[member_].root();
  const auto definition = [&] { return "definition of " + group_.names[member_]; };
  switch (group_.tie) {
    case Group::Tie::none: return;
    case Group::Tie::recursion: return require(root, siblings_[member_], definition, " as it is called");
    case Group::Tie::assertion:
      return require(root, types_[0].back(), role("right side of assert"), " like the left side");
    case Group::Tie::multiset:
      return require(root, types_[0].back(), role("member of a multiset"), " like the first");
  }
}

OpenType Inference::of_node(const Node& node) {
  const Tree& tree = group_.trees[member_];
  const auto [first, second, third] = node.operands;
  switch (node.form) {
    case Form::core: return of_construct(node);
    case Form::binder: return node.has_type ? unifier_.of(node.type) : unifier_.hole();
    case Form::alias: return at(first);
    case Form::named: {
      const Meaning& meaning = *tree.meanings[node.head.number];
      return meaning.group ? unifier_.instance(meaning.scheme) : unifier_.of(meaning.definition.type());
    }
    case Form::sibling: return siblings_[node.head.number];
    case Form::given: return unifier_.of(tree.terms[node.head.number].type());
    case Form::declared: {
      const std::string_view name = node.head.name.text();
      require(
          first, unifier_.of(node.type),
          [&] { return name.empty() ? "this term" : fmt::format("definition of {}", name); }, " as declared");
      return at(first);
    }
    case Form::lin: {
      const auto [domain, codomain] = as_function(first, "first argument of lin", "a function type");
      require(second, domain, role("second argument of lin"));
      return codomain;
    }
    case Form::cases: {
      const Arms& arms = tree.arms[node.head.number];
      require(first, numerals(), role("subject of case"));
      const OpenType result = unifier_.hole();
      for (const auto& arm : arms.numbered)
        require(arm.second, result, role("arm of case"), " like the others");
      require(arms.otherwise, result, role("arm of case"), " like the others");
      return result;
    }
  }
  __builtin_unreachable();
}

OpenType Inference::of_construct(const Node& node) {
  const Head& head = node.head;
  const auto [first, second, third] = node.operands;
  switch (head.kind) {
    case Kind::var: return at(node.binder());
    case Kind::lam: return unifier_.arrow(at(node.binder()), at(first));
    case Kind::app: {
      if (unifier_.is_ground(at(first)))
        mismatch(first, "application", "a function that takes " + unifier_.text(at(second)));
      const auto [domain, codomain] = *unifier_.as_function(at(first));
      require(second, domain, role("argument of an application"));
      return codomain;
    }
    case Kind::fix: {
      const auto [domain, codomain] = as_function(first, "argument of fix", "a type A -> A");
      if (unifier_.unify(domain, codomain) != Unifier::Outcome::unified)
        mismatch(first, "argument of fix", "a type A -> A");
      return domain;
    }
    case Kind::num:
    case Kind::coin: return numerals();
    case Kind::succ:
    case Kind::pred: require(first, numerals(head.depth), role("argument", head)); return at(first);
    case Kind::ifz:
      require(first, numerals(head.depth), role("test", head));
      if (head.name == Name())
        require(third, at(second), role("else branch", head), " like the then branch");
      else
        require(third, at(second), role("alternative of choose"), " like the others");
      return at(second).lifted(head.depth);
    case Kind::let: return of_let(node);
    case Kind::diff: {
      const auto [domain, codomain] = as_function(first, "argument of D", "a function type");
      return unifier_.arrow(domain.lifted(head.number), codomain.lifted(head.number));
    }
    case Kind::proj: return on_word(node, 1, 0);
    case Kind::inj: return on_word(node, 0, 1);
    case Kind::theta: return on_word(node, 2, 1);
    case Kind::flip: return on_word(node, head.number + 2, head.number + 2);
    case Kind::zero: return node.has_type ? unifier_.of(node.type) : unifier_.hole();
    case Kind::sum:
      require(second, at(first), role("right side of +"), " like the left side");
      unify_sides(first, second);
      return at(first);
  }
  __builtin_unreachable();
}

OpenType Inference::on_word(const Node& node, unsigned taken, unsigned given) {
  const Index operand = node.operands[0];
  const unsigned needed = node.head.depth + taken;
  if (const auto rest = unifier_.lowered(at(operand), needed)) return rest->lifted(node.head.depth + given);
  mismatch(operand, "argument of " + keyword(node.head),
           fmt::format("a type D{} A, such as {}", needed == 1 ? "" : fmt::format("^{}", needed),
                       unifier_.text({at(operand).spine, {0, needed}})));
}

// A let binds a function by name, and anything else as the paper's numeral. Which it is may show only later.
OpenType Inference::of_let(const Node& node) {
  const Index bound = node.operands[0];
  const bool must_be_numeral = node.head.depth > 0 || node.head.bit || unifier_.is_ground(at(bound));
  if (must_be_numeral)
    require(bound, numerals(node.head.depth),
            role(node.head.bit ? "strict parameter" : "bound term", node.head));
  else
    unsettled_lets_.emplace_back(member_, &node);
  return at(node.operands[1]).lifted(node.head.depth);
}

void Inference::settle_let(const Node& node) {
  if (!unifier_.is_function(at(node.operands[0])))
    require(node.operands[0], numerals(), role("bound term", node.head));
}

// The sides of a sum are one term but for some projections, so their holes must be filled alike.
void Inference::unify_sides(Index left, Index right) {
  const Node& mine = group_.trees[member_].nodes[left];
  const Node& theirs = group_.trees[member_].nodes[right];
  unifier_.unify(at(left), at(right));  // if they clash, the core refuses the sum
  const bool is_core = mine.form == Form::core;
  if (mine.form != theirs.form || mine.head.kind != theirs.head.kind) return;
  const std::size_t count = is_core                       ? operand_count(mine.head.kind)
                            : mine.form == Form::lin      ? 2
                            : mine.form == Form::declared ? 1
                                                          : 0;
  for (std::size_t i = 0; i < count; ++i) deep([&] { unify_sides(mine.operands[i], theirs.operands[i]); });
}

std::pair<OpenType, OpenType> Inference::as_function(Index node, std::string_view role,
                                                     const std::string& expected) {
  if (const auto parts = unifier_.as_function(at(node))) return *parts;
  mismatch(node, role, expected);
}

void Inference::require(Index node, OpenType expected, const std::function<std::string()>& role,
                        std::string_view why) {
  const auto outcome = unifier_.unify(at(node), expected);
  if (outcome == Unifier::Outcome::unified) return;
  mismatch(node, role(), unifier_.text(expected).append(why),
           outcome == Unifier::Outcome::cycle ? "; no type contains itself" : "");
}

void Inference::mismatch(Index node, std::string_view role, const std::string& expected,
                         std::string_view remark) {
  const Tree& tree = group_.trees[member_];
  std::string message =
      fmt::format("{}: expected {}, found {}{}", role, expected, unifier_.text(at(node)), remark);
  if (const Node& blamed = tree.nodes[node]; blamed.lacks_brackets)
    message =
        fmt::format("as an argument, '{0}' needs brackets: ({0} ...); {1}", blamed.head.name.text(), message);
  throw Error(message, tree.place(node));
}

Type Inference::type(std::size_t member, Index node) {
  try {
    return unifier_.closed(types_[member][node]);
  } catch (const PastLimit& error) {
    throw PastLimit(error.what(), group_.trees[member].place(node));
  }
}

}  // namespace cohdiff::detail::surface
