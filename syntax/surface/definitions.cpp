#include "syntax/surface/definitions.hpp"

#include <algorithm>

#include "syntax/stack.hpp"
#include "syntax/surface/elaborator.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {
namespace {

// What is in doubt is typed, for the sake of its own errors, but it is given no term that could be run.
Closures closures_of(const Group& group, Inference& types, const Variables* variables, Budget& budget,
                     const Survey& survey) {
  Closures closures{
      {}, variables ? variables->context : Context(), survey.lacks_an_import || uses_one_in_doubt(group)};
  if (closures.are_in_doubt)
    for (std::size_t i = 0; i < group.trees.size(); ++i)
      closures.terms.push_back(make::zero(types.type(i, group.trees[i].root())));
  else
    closures.terms = elaborate(group, types, closures.context, budget);
  budget.constructs.spend(closures.terms.size() * closures.context.size());
  for (Term& term : closures.terms) term = closure_of(closures.context, term);
  return closures;
}

std::vector<std::shared_ptr<Meaning>> meanings_of(Group written, const std::vector<Place>& places,
                                                  Budget& budget, Survey& survey) {
  const auto group = survey.kept(std::move(written));
  const auto variables = variables_of(*group, budget.unification);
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
  const Closures closures = closures_of(*group, types, variables.get(), budget, survey);
  for (std::size_t i = 0; i < meanings.size(); ++i) {
    meanings[i]->definition = {group->names[i], closures.terms[i], places[i], closures.context};
    meanings[i]->is_in_doubt = closures.are_in_doubt;
  }
  return meanings;
}

// Tarjan's search, which defines each strongly connected component once all that it calls is defined.
class RecursiveRun {
 public:
  RecursiveRun(std::vector<Written> run, Budget& budget, Survey& survey)
      : meanings(run.size()), run_(std::move(run)), budget_(budget), survey_(survey), heights_(run_.size()) {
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
    std::vector<std::shared_ptr<Meaning>> defined;
    if (!group.trees[0].nodes.empty())
      survey_.attempt([&] { defined = meanings_of(std::move(group), places, budget_, survey_); });
    for (std::size_t i = 0; i < members.size(); ++i)
      meanings[members[i]] =
          defined.empty() ? Meaning::stand_in(run_[members[i]].name, places[i]) : defined[i];
  }

  std::vector<Written> run_;
  Budget& budget_;
  Survey& survey_;
  std::vector<std::size_t> heights_;  // 0 until it is on the path
  std::vector<std::size_t> path_;
};

}  // namespace

std::shared_ptr<Meaning> define(Written definition, Budget& budget, Survey& survey) {
  Group group{.names = {definition.name}};
  group.trees.push_back(std::move(definition.tree));
  return meanings_of(std::move(group), {definition.place}, budget, survey)[0];
}

std::vector<std::shared_ptr<Meaning>> define_recursively(std::vector<Written> run, Budget& budget,
                                                         Survey& survey) {
  return RecursiveRun(std::move(run), budget, survey).meanings;
}

Closures close_together(Group::Tie tie, std::vector<Tree> trees, Budget& budget, Survey& survey) {
  const auto group = survey.kept({tie, std::move(trees)});
  const auto variables = variables_of(*group, budget.unification);
  Inference types(*group, budget.unification);
  return closures_of(*group, types, variables.get(), budget, survey);
}

}  // namespace cohdiff::detail::surface
