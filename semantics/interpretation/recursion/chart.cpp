#include "semantics/interpretation/recursion/chart.hpp"

namespace cohdiff::detail::interpretation {

Chart::Chart(Evaluator& evaluator, GoalId root, Expand expand, std::uint64_t shuffle)
    : evaluator_(evaluator), fuel_(evaluator.fuel), expand_(std::move(expand)), agenda_(shuffle) {
  leaves_of(node_of(root), 0);
}

bool Chart::work_until(std::uint64_t fuel_used) {
  while (!agenda_.empty() && fuel_.used() <= fuel_used)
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
    item.surprise = std::min(item.surprise, agenda_.level());
    Node& node = node_of(item.shape.goal);
    const bool takes_steps =
        item.role == Item::Role::start || (item.role == Item::Role::waiting && follows(item, node));
    item.source = takes_steps ? steps_of(node, item.surprise) : &leaves_of(node, item.surprise);
    if (!item.source) return false;
  }
  const std::size_t available = item.source->outcomes.size();
  if (item.role == Item::Role::resuming && item.read < available) resume(item);
  while (item.role != Item::Role::resuming && item.read < available) combine(item);
  agenda_.remove(item.ticket);
  schedule(id);
  return true;
}

void Chart::resume(Item& item) {
  const Outcome leaf = item.source->outcomes[item.read];
  const Series series = evaluator_.resume(item.owner->goal, addend_of(leaf.shape));
  add_steps(*item.owner, series, leaf.factor, leaf.surprise);
  ++item.read;
}

// The one rule of deduction: an item and an outcome of its source give an item, or a leaf, of its origin.
void Chart::combine(Item& item) {
  fuel_.spend(2 + std::exchange(unpaid_, 0));
  Outcome outcome = item.source->outcomes[item.read++];
  Shape& shape = outcome.shape;
  shape.value += item.shape.value;
  if (item.shape.prefix != 0 && shape.prefix != 0) {
    Prefix both = prefixes_[item.shape.prefix];
    both.word += prefixes_[shape.prefix].word;
    if (!both.monomial.multiply(prefixes_[shape.prefix].monomial)) return;
    shape.prefix = number_of(std::move(both));
  } else {
    shape.prefix += item.shape.prefix;
  }

  Node& origin = *item.owner;
  const float surprise = item.surprise + outcome.surprise;
  const auto [entry, is_new] =
      shape_index_.try_emplace({&origin, shape}, shape.goal ? items_.size() : unknowns_);
  solver::Unknown sum = entry->second;
  if (shape.goal) {
    if (is_new) add_item({Item::Role::waiting, &origin, shape, surprise, unknowns_++, item.distance + 1});
    Item& reached = items_[entry->second];
    if (!reached.source && surprise < reached.surprise)
      agenda_.promote(reached.ticket, reached.surprise = surprise);
    sum = reached.reach;
  } else if (is_new) {
    unpaid_ += 2;
    append(origin.leaves, {shape, {}, unknowns_++, std::max(surprise - origin.surprise, 0.0F)});
  }
  if (evaluator_.semiring.model == Model::pcoh)
    products_.push_back({std::move(outcome.weight), sum, {item.reach, outcome.factor}});
}

Chart::Source& Chart::leaves_of(Node& node, float surprise) {
  if (!std::exchange(node.is_origin, true))
    add_item({Item::Role::start, &node, {.goal = node.goal}, node.surprise = surprise});
  return node.leaves;
}

Chart::Source* Chart::steps_of(Node& node, float surprise) {
  if (node.has_steps) return &node.steps;
  const Goal& goal = evaluator_.goals[node.goal];
  if (goal.inner) {
    add_item({Item::Role::resuming, &node, {.goal = goal.innermost}, surprise});
  } else if (goal.frame.op == Op::offer) {
    Node& points = node_of(evaluator_.goals.of({Op::points, goal.frame.number}));
    add_steps(points, Series::numeral(goal.frame.value->number), no_unknown, 0);
  } else if (const Series* expansion = expand_(node.goal)) {
    node.steps.outcomes.reserve(expansion->addends.size());
    add_steps(node, *expansion, no_unknown, 0);
  } else {
    return nullptr;
  }
  node.has_steps = true;
  return &node.steps;
}

void Chart::add_steps(Node& node, const Series& series, solver::Unknown factor, float surprise) {
  for (const Addend& addend : series.addends) {
    const bool has_prefix = !addend.word.empty() || !addend.monomial.variables.empty();
    const Shape shape{addend.value, has_prefix ? number_of({addend.word, addend.monomial}) : 0, addend.goal};
    append(node.steps, {shape, addend.weight, factor, surprise + addend.weight.surprise()});
  }
}

void Chart::append(Source& source, Outcome outcome) {
  unpaid_ += 1;
  source.outcomes.push_back(std::move(outcome));
  for (const ItemId id : source.idle) schedule(id);
  source.idle.clear();
}

void Chart::add_item(const Item& item) {
  unpaid_ += 4;
  items_.push_back(item);
  schedule(items_.size() - 1);
}

void Chart::schedule(ItemId id) {
  Item& item = items_[id];
  if (!item.source)
    item.ticket = agenda_.add(id, item.surprise);
  else if (item.read < item.source->outcomes.size())
    item.ticket = agenda_.add(id, item.surprise + item.source->outcomes[item.read].surprise);
  else
    item.source->idle.push_back(id);
}

Chart::Node& Chart::node_of(GoalId goal) {
  const auto [entry, is_new] = node_index_.try_emplace(goal);
  if (is_new) entry->second = &nodes_.emplace_back(Node{goal}), unpaid_ += 4;
  return *entry->second;
}

std::uint32_t Chart::number_of(Prefix prefix) {
  unpaid_ += 1 + prefix.word.size() / 16 + prefix.monomial.variables.size() / 4;
  const auto [entry, is_new] = prefix_index_.try_emplace(prefix, prefixes_.size());
  if (is_new) prefixes_.push_back(std::move(prefix)), unpaid_ += 4;
  return entry->second;
}

Addend Chart::addend_of(const Shape& shape) const {
  return {shape.value, prefixes_[shape.prefix].monomial, prefixes_[shape.prefix].word};
}

}  // namespace cohdiff::detail::interpretation
