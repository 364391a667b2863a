#include "syntax/surface/definitions.hpp"

#include <algorithm>

#include "syntax/stack.hpp"
#include "syntax/surface/elaborator.hpp"

namespace cohdiff::detail::surface {
namespace {

std::vector<std::shared_ptr<Meaning>> meanings_of(Group written, const std::vector<Place>& places,
                                                  Budget& budget) {
  const auto group = std::make_shared<const Group>(std::move(written));
  const auto variables = variables_of(*group, budget.unification);
  const Context context = variables ? variables->context : Context();
  Inference types(*group, budget.unification);
  std::vector<std::shared_ptr<Meaning>> meanings;
  for (std::size_t i = 0; i < group->trees.size(); ++i) {
    Meaning& meaning = *meanings.emplace_back(std::make_shared<Meaning>());
    meaning.variables = variables;
    Scheme scheme = types.scheme(i);
    if (!scheme.has_holes()) continue;
    meaning.group = group;
    meaning.member = i;
    meaning.scheme = std::move(scheme);
  }
  const std::vector<Term> terms = elaborate(*group, types, context, budget);
  budget.constructs.spend(terms.size() * context.size());
  for (std::size_t i = 0; i < terms.size(); ++i)
    meanings[i]->definition = {group->names[i], closure_of(context, terms[i]), places[i], context};
  return meanings;
}

// Tarjan's search, which defines each strongly connected component once all that it calls is defined.
class RecursiveRun {
 public:
  RecursiveRun(std::vector<Written> run, Budget& budget)
      : meanings(run.size()), run_(std::move(run)), budget_(budget), heights_(run_.size()) {
    for (std::size_t i = 0; i < run_.size(); ++i)
      if (!meanings[i]) visit(i);
  }

  std::vector<std::shared_ptr<Meaning>> meanings;

 private:
  // Returns the least height on the path that this definition reaches.
  std::size_t visit(std::size_t definition) {
    path_.push_back(definition);
    std::size_t reached = heights_[definition] = path_.size();
    for (const Node& node : run_[definition].tree.nodes) {
      const std::size_t callee = node.head.number;
      if (node.form != Form::sibling || meanings[callee]) continue;
      reached =
          std::min(reached, heights_[callee] > 0 ? heights_[callee] : deep([&] { return visit(callee); }));
    }
    if (reached == heights_[definition]) {
      define_component({path_.begin() + static_cast<long>(reached) - 1, path_.end()});
      path_.resize(reached - 1);
    }
    return reached;
  }

  void define_component(std::vector<std::size_t> members) {
    std::ranges::sort(members);
    Group group{Group::Tie::recursion};
    std::vector<Place> places;
    for (const std::size_t member : members) {
      auto& [name, place, tree] = run_[member];
      for (Node& node : tree.nodes) {
        if (node.form != Form::sibling) continue;
        if (const auto& outside = meanings[node.head.number]) {
          node.form = Form::named;
          node.head.number = tree.meanings.size();
          tree.meanings.push_back(outside);
        } else {
          node.head.number = std::ranges::lower_bound(members, node.head.number) - members.begin();
        }
      }
      group.trees.push_back(std::move(tree));
      group.names.push_back(name);
      places.push_back(place);
    }
    const auto defined = meanings_of(std::move(group), places, budget_);
    for (std::size_t i = 0; i < members.size(); ++i) meanings[members[i]] = defined[i];
  }

  std::vector<Written> run_;
  Budget& budget_;
  std::vector<std::size_t> heights_;  // 0 until it is on the path
  std::vector<std::size_t> path_;
};

}  // namespace

std::shared_ptr<Meaning> define(Written definition, Budget& budget) {
  Group group{.names = {definition.name}};
  group.trees.push_back(std::move(definition.tree));
  return meanings_of(std::move(group), {definition.place}, budget)[0];
}

std::vector<std::shared_ptr<Meaning>> define_recursively(std::vector<Written> run, Budget& budget) {
  return RecursiveRun(std::move(run), budget).meanings;
}

Closures close_together(Group::Tie tie, std::vector<Tree> trees, Budget& budget) {
  const Group group{tie, std::move(trees)};
  const auto variables = variables_of(group, budget.unification);
  Closures closures{{}, variables ? variables->context : Context()};
  Inference types(group, budget.unification);
  for (const Term& term : elaborate(group, types, closures.context, budget)) {
    budget.constructs.spend(closures.context.size());
    closures.terms.push_back(closure_of(closures.context, term));
  }
  return closures;
}

}  // namespace cohdiff::detail::surface
