#include "semantics/interpretation/recursion/chart.hpp"

namespace cohdiff::detail::interpretation {

Chart::Chart(Evaluator& evaluator, GoalId root, Expand expand, std::uint64_t shuffle)
    : evaluator_(evaluator), fuel_(evaluator.fuel), expand_(std::move(expand)), agenda_(fuel_, shuffle) {
  leaves_of(node_of(root));
}

bool Chart::work_until(std::uint64_t fuel_used, std::size_t leaves) {
  for (; !agenda_.empty() && fuel_.used() <= fuel_used && leaves_found() < leaves; agenda_.pop())
    if (!advance(agenda_.next())) return false;
  return true;
}

// The items decide this, as they do the cut. The agenda only says when it is worth asking.
bool Chart::is_closed() const {
  return agenda_.empty() && std::ranges::all_of(items_, [](const Item& item) {
           return item.source && item.read == item.source->outcomes.size();
         });
}

bool Chart::advance(ItemId id) {
  Item& item = items_[id];
  fuel_.spend(1 + std::exchange(unpaid_, 0));
  if (!item.source) {
    Node& node = node_of(item.shape.goal);
    const bool takes_steps =
        item.role == Item::Role::start || (item.role == Item::Role::waiting && follows(item, node));
    item.source = takes_steps ? steps_of(node) : &leaves_of(node);
    if (!item.source) return false;
    item.since = agenda_.now();
  }
  // An item that comes late reads at the pace at which its source grew, or leaves that breed leaves would
  // double at each turn.
  const std::vector<Outcome>& outcomes = item.source->outcomes;
  for (const std::size_t available = outcomes.size(); item.read < available && due(item) <= agenda_.now();)
    item.role == Item::Role::resuming ? resume(item) : combine(item);
  if (item.read < outcomes.size())
    agenda_.add(id, due(item));
  else
    item.source->idle.push_back(id);
  return true;
}

void Chart::resume(Item& item) {
  fuel_.spend(std::exchange(unpaid_, 0));
  const Outcome leaf = item.source->outcomes[item.read];
  const Series series = evaluator_.resume(item.owner->goal, addend_of(leaf.shape));
  add_steps(*item.owner, series, leaf.factor);
  ++item.read;
}

// The one rule of deduction: an item and an outcome of its source give an item, or a leaf, of its origin.
void Chart::combine(Item& item) {
  fuel_.spend(2 + std::exchange(unpaid_, 0));
  Outcome outcome = item.source->outcomes[item.read];
  Shape& shape = outcome.shape;
  shape.value = shape.value + item.shape.value;  // if this is too large, the outcome stays unread
  ++item.read;
  if (item.shape.prefix != 0 && shape.prefix != 0) {
    Addend both = prefixes_[item.shape.prefix];
    both.word += prefixes_[shape.prefix].word;
    if (!both.monomial.multiply(prefixes_[shape.prefix].monomial)) return;
    shape.prefix = number_of(std::move(both));
  } else {
    shape.prefix += item.shape.prefix;
  }

  Node& origin = *item.owner;
  const auto [entry, is_new] = shape_index_.try_emplace({&origin, shape}, unknowns_);
  if (is_new && shape.goal)
    add_item({Item::Role::waiting, &origin, shape, unknowns_++,
              item.distance + (evaluator_.goals[item.shape.goal].inner ? 0 : 1)},
             outcome.is_a_choice);
  else if (is_new)
    append(origin.leaves, {shape, {}, unknowns_++, false, outcome.is_a_choice ? 1U : 0U}), unpaid_ += 2;
  if (evaluator_.semiring.model == Model::pcoh)
    products_.push_back({std::move(outcome.weight), entry->second, {item.reach, outcome.factor}});
}

Chart::Source& Chart::leaves_of(Node& node) {
  if (std::exchange(node.is_origin, true)) return node.leaves;
  node.leaves.since = agenda_.now();
  add_item({Item::Role::start, &node, {.goal = node.goal}});
  return node.leaves;
}

Chart::Source* Chart::steps_of(Node& node) {
  if (node.has_steps) return &node.steps;
  const Goal& goal = evaluator_.goals[node.goal];
  node.steps.since = agenda_.now();
  if (goal.inner) {
    add_item({Item::Role::resuming, &node, {.goal = goal.innermost}});
  } else if (goal.frame.op == Op::offer) {
    Node& points = node_of(evaluator_.goals.of({Op::points, goal.frame.number}));
    add_steps(points, Series::numeral(goal.frame.value->amount), no_unknown);
  } else if (const Series* expansion = expand_(node.goal)) {
    node.steps.is_complete = goal.frame.op == Op::call;
    node.steps.outcomes.reserve(expansion->addends.size());
    add_steps(node, *expansion, no_unknown);
  } else {
    return nullptr;
  }
  node.has_steps = true;
  return &node.steps;
}

void Chart::add_steps(Node& node, const Series& series, solver::Unknown factor) {
  for (const Addend& addend : series.addends) {
    const bool has_prefix = !addend.word.empty() || !addend.monomial.variables.empty();
    const Shape shape{addend.value, has_prefix ? number_of({0, addend.monomial, addend.word}) : 0,
                      addend.goal};
    append(node.steps, {shape, addend.weight, factor, series.addends.size() > 1});
  }
}

void Chart::append(Source& source, Outcome outcome) {
  unpaid_ += 1;
  outcome.age += agenda_.now() - source.since;
  source.outcomes.push_back(std::move(outcome));
  for (const ItemId id : source.idle) agenda_.add(id, due(items_[id]));
  source.idle.clear();
}

void Chart::add_item(const Item& item, bool follows_a_choice) {
  unpaid_ += 4;
  agenda_.add(items_.size(), agenda_.now() + (follows_a_choice ? 1 : 0));
  items_.push_back(item);
}

Chart::Node& Chart::node_of(GoalId goal) {
  const auto [entry, is_new] = node_index_.try_emplace(goal);
  if (is_new) entry->second = &nodes_.emplace_back(Node{goal}), unpaid_ += 4;
  return *entry->second;
}

std::uint32_t Chart::number_of(Addend prefix) {
  unpaid_ += 1 + prefix.word.size() / 16 + prefix.monomial.variables.size() / 4;
  const auto [entry, is_new] = prefix_index_.try_emplace(prefix, prefixes_.size());
  if (is_new) prefixes_.push_back(std::move(prefix)), unpaid_ += 4;
  return entry->second;
}

Addend Chart::addend_of(const Shape& shape) const {
  return {shape.value, prefixes_[shape.prefix].monomial, prefixes_[shape.prefix].word};
}

}  // namespace cohdiff::detail::interpretation
