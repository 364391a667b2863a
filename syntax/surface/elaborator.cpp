#include "syntax/surface/elaborator.hpp"

#include "syntax/stack.hpp"
#include "syntax/substitution.hpp"
#include "syntax/surface/encodings.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {
namespace {

// The body of a definition at one of its types. It is elaborated once for each.
Term instance_of(const Meaning& meaning, Type type, Budget& budget) {
  if (type == meaning.definition.type()) return meaning.definition.body();
  std::unique_lock lock(meaning.mutex);
  if (const auto known = meaning.instances.find(type); known != meaning.instances.end()) return known->second;
  lock.unlock();
  budget.instances.spend();
  Inference types(*meaning.group, budget.unification);
  types.specialise(meaning.member, type);
  Term body = elaborate(*meaning.group, types, meaning.definition.context, budget)[meaning.member];
  lock.lock();
  return meaning.instances.emplace(type, std::move(body)).first->second;
}

class Elaborator {
 public:
  Elaborator(const Group& group, Inference& types, const Context& context, Budget& budget)
      : group_(group), types_(types), context_(context), budget_(budget) {}

  std::vector<Term> all() {
    std::vector<Term> terms;
    if (group_.tie == Group::Tie::recursion) return recursive();
    for (std::size_t i = 0; i < group_.trees.size(); ++i) terms.push_back(whole(i, 0));
    return terms;
  }

 private:
  // The variable of the fix is the first binder after the context.
  std::vector<Term> recursive() {
    std::vector<Type> members;
    for (std::size_t i = 0; i < group_.trees.size(); ++i)
      members.push_back(types_.type(i, group_.trees[i].root()));
    if (members.size() == 1)
      return {make::fix(make::lam(std::string_view(group_.names[0]), members[0], whole(0, 1)))};

    const Bundle& bundle = bundle_.emplace(members);
    const Branch definition = [&](std::size_t i, unsigned binders) { return whole(i, 1 + binders); };
    const Term all =
        make::fix(make::lam("group", bundle.type(), bundle.joined(definition, budget_.constructs)));
    std::vector<Term> terms;
    for (std::size_t i = 0; i < members.size(); ++i)
      terms.push_back(bundle.member(i, [&](unsigned binders) { return placed(all, context_, binders); }));
    return terms;
  }

  Term whole(std::size_t member, unsigned binders) {
    member_ = member;
    levels_.assign(tree().nodes.size(), 0);
    return term(tree().root(), binders);
  }

  Term term(Index index, unsigned binders) {
    budget_.constructs.spend();
    try {
      return deep([&] { return of_node(index, binders); });
    } catch (const TypeError& error) {  // inference has seen to all but the shape of a sum
      const bool is_numeric = type(index) == Type::nat();
      throw Error(error.what() + std::string(is_numeric ? "; to add numerals, write add M N" : ""),
                  tree().place(index));
    }
  }

  Term of_node(Index index, unsigned binders) {
    const Node& node = tree().nodes[index];
    switch (node.form) {
      case Form::named: {
        const Meaning& meaning = *tree().meanings[node.head.number];
        const Term body =
            meaning.group ? instance_of(meaning, type(index), budget_) : meaning.definition.body();
        return placed(body, meaning.definition.context, binders);
      }
      case Form::sibling:
        if (!bundle_) return make::var(binders - 1, type(index));
        return bundle_->member(node.head.number,
                               [&](unsigned more) { return make::var(binders + more - 1, bundle_->type()); });
      case Form::given: return tree().terms[node.head.number];
      case Form::declared: return term(node.operands[0], binders);
      case Form::lin: {
        const Term function = term(node.operands[0], binders);
        return make::app(make::proj(true, 0, make::diff(function)),
                         make::inj(true, 0, term(node.operands[1], binders)));
      }
      case Form::cases: return cases(node, binders);
      default: return of_construct(index, binders);
    }
  }

  Term of_construct(Index index, unsigned binders) {
    const Node& node = tree().nodes[index];
    const auto operand = [&](std::size_t position) {
      if (!binds(node.head.kind, position)) return term(node.operands[position], binders);
      levels_[node.binder()] = binders;
      return term(node.operands[position], binders + 1);
    };
    const auto name = [&] { return tree().nodes[node.binder()].head.name; };
    switch (node.head.kind) {
      case Kind::var: return make::var(binders - 1 - levels_[node.binder()], type(index));
      case Kind::zero: return make::zero(type(index));
      case Kind::lam: return make::lam(name(), type(index).domain(), operand(0));
      case Kind::let: {
        const Term bound = operand(0);
        if (bound.type().is_ground()) return make::let(node.head.depth, name(), bound, operand(1));
        return make::app(make::lam(name(), bound.type(), operand(1)), bound);
      }
      case Kind::diff: {
        Term function = operand(0);
        type(index);                                         // it may be past the limit
        budget_.constructs.spend(2 * node.head.number - 1);  // each D also makes a type
        for (std::size_t i = 0; i < node.head.number; ++i) function = make::diff(std::move(function));
        return function;
      }
      default: {
        Term::Operands operands;
        for (std::size_t i = 0; i < operand_count(node.head.kind); ++i) operands[i] = operand(i);
        return make::from({node.head}, operands);
      }
    }
  }

  Term cases(const Node& node, unsigned binders) {
    const Arms& arms = tree().arms[node.head.number];
    std::vector<std::uint64_t> numerals;
    for (const auto& arm : arms.numbered) numerals.push_back(arm.first);
    const Term subject = term(node.operands[0], binders);
    // With gaps between the numerals the last arm is needed in several places, so it is named, unless it is a
    // word.
    const bool has_gaps = !numerals.empty() && numerals.back() >= numerals.size();
    const Term last = has_gaps ? term(arms.otherwise, binders + 1) : Term();
    const unsigned named = has_gaps && last.size() > 1 ? 1 : 0;
    const Branch branch = [&](std::size_t i, unsigned more) {
      if (i < numerals.size()) return term(arms.numbered[i].second, binders + 1 + named + more);
      if (!has_gaps) return term(arms.otherwise, binders + 1 + more);
      return named ? make::var(more, last.type()) : shift(last, more, budget_.constructs);
    };
    const Term search = branch_on(named, numerals, branch, budget_.constructs);
    return make::let(0, "n", subject,
                     named ? make::app(make::lam("otherwise", last.type(), search), last) : search);
  }

  // An open definition is renumbered once for each depth at which it is used.
  Term placed(const Term& body, const Context& its_context, unsigned binders) {
    if (body.is_closed()) return body;
    auto& [from, result] = placed_[{body.identity(), binders}];
    if (from != &its_context) result = moved(body, its_context, context_, binders, budget_.constructs);
    from = &its_context;
    return result;
  }

  const Tree& tree() const { return group_.trees[member_]; }
  Type type(Index node) { return types_.type(member_, node); }

  const Group& group_;
  Inference& types_;
  const Context& context_;
  Budget& budget_;
  std::size_t member_ = 0;
  std::vector<unsigned> levels_;  // of each binder: how many binders of the core are around it
  std::optional<Bundle> bundle_;
  boost::unordered_flat_map<std::pair<const Term::Node*, unsigned>, std::pair<const Context*, Term>> placed_;
};

}  // namespace

std::vector<Term> elaborate(const Group& group, Inference& types, const Context& context, Budget& budget) {
  return Elaborator(group, types, context, budget).all();
}

}  // namespace cohdiff::detail::surface
