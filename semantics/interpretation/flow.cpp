// Following the jumps of a call.
#include "semantics/interpretation/table.hpp"

namespace cohdiff::detail {
namespace {

// The states, each after all that jump to it. Those on or after a loop are left out.
std::vector<std::uint32_t> in_forward_order(const Flow& flow) {
  std::vector<std::uint32_t> ways_in(flow.states.size());
  for (const Flow::State& state : flow.states)
    for (const Flow::Target target : state.targets)
      if (target.is_state) ++ways_in[target.position];
  std::vector<std::uint32_t> order;
  if (ways_in[0] == 0) order.push_back(0);
  for (std::size_t i = 0; i < order.size(); ++i)  // NOLINT(modernize-loop-convert): it grows
    for (const Flow::Target target : flow.states[order[i]].targets)
      if (target.is_state && --ways_in[target.position] == 0) order.push_back(target.position);
  return order;
}

}  // namespace

Flow& CallTable::flow_of(Step& step) {
  if (step.flow) return *step.flow;
  fuel_.spend(14);
  Flow& flow = flows_.emplace_back();
  flow.number = created_++;
  flow.start = &step;
  flow.jumps.insert({.jump = step.jump});
  flow.states.emplace_back();
  return *(step.flow = &flow);
}

void CallTable::explore(Flow& flow, std::uint64_t deadline) {
  if (flow.is_settled) return;
  flow.is_running = true;
  const std::uint32_t known = flow.leaves.size();
  while (flow.explored < flow.states.size() && !is_paused(flow)) {
    flow.most_unexplored = std::max<std::uint32_t>(flow.most_unexplored, flow.states.size() - flow.explored);
    Step& step = steps_[flow.jumps[flow.explored].jump - 1];
    Growing& source = source_for(flow, flow.explored, step);
    if (&source == &step && step.is_stale && !step.is_running) evaluate(step);
    if (should_give_up()) break;
    flow.states[flow.explored].source = &source;
    follow(flow, flow.explored++);
    if (fuel_.used() > deadline) break;
  }
  flow.is_running = false;
  conclude(flow, known);
}

// A call that many flows pass through is cheaper as a flow of its own, unless it has more leaves than that.
// So is one on a loop that adds on return, which would have a state for each round even if it never ended,
// and one with a single way on that is reached with several amounts to add.
Growing& CallTable::source_for(Flow& flow, std::uint32_t state, Step& step) {
  if (state == 0 || step.is_whole()) return step;
  const bool adds = flow.jumps[state].value > 0 && flow.start->call.demand.cap == Demand::uncapped;
  if (&step == flow.start) return adds ? static_cast<Growing&>(flow) : step;
  if (step.flow || (adds && flow.states[state].distance > flow.calls)) return whole(step);
  if (adds && step.passes > 0 && step.is_settled && step.leaves.size() == 1) return whole(step);
  if (step.last_flow == &flow) return step;
  step.last_flow = &flow;
  ++flow.calls;
  if (!step.widest || step.widest->leaves.size() < flow.leaves.size()) step.widest = &flow;
  return ++step.passes > 3 + step.widest->leaves.size() ? whole(step) : step;
}

// Takes in the leaves of the state's source that it has not seen.
void CallTable::follow(Flow& flow, std::uint32_t state) {
  Growing& source = *flow.states[state].source;
  const bool is_the_whole =
      flow.states.size() == 1 && flow.leaves.size() == 0 && &source == flow.start && flow.start->is_whole();
  if (is_the_whole && &flow == root_)
    std::swap(flow.leaves.addends, source.leaves.addends), flow.is_settled = true;

  const Addend before = flow.jumps[state];
  for (std::uint32_t i = flow.states[state].targets.size(); i < visible_leaves(source); ++i) {
    Addend leaf = source.leaves[i];
    leaf.value = std::min(leaf.value + before.value, flow.start->call.demand.cap);
    leaf.word.insert(0, before.word);
    leaf.weight = {};
    Flow::Target target{0, 0, 1};
    if (leaf.monomial.multiply(before.monomial)) {
      const auto [position, is_new] = (leaf.jump ? flow.jumps : flow.leaves).insert(leaf);
      target = {position, leaf.jump != 0, 0};
      if (is_new) fuel_.spend(6 + leaf.word.size() / 32 + leaf.monomial.variables.size() / 8);
      if (is_new && leaf.jump) flow.states.push_back({.distance = flow.states[state].distance + 1});
      if (is_new && !leaf.jump) flow.leaves[position].weight = Semiring::of_unknown(semiring_.new_unknown());
    }
    fuel_.spend();
    flow.states[state].targets.push_back(target);
  }

  const bool was_waiting = std::exchange(flow.states[state].is_waiting, !source.is_settled);
  if (was_waiting && source.is_settled) --flow.waiting;
  if (was_waiting || source.is_settled) return;
  ++flow.waiting;
  source.followers.emplace_back(&flow, state);
  if (flow.is_needed) need(source);
}

void CallTable::update(Flow& flow) {
  if (flow.is_settled) return;
  const std::uint32_t known = flow.leaves.size();
  for (const std::uint32_t state : std::exchange(flow.woken, {})) {
    flow.states[state].is_woken = false;
    follow(flow, state);
  }
  conclude(flow, known);
}

// Settles the flow if it is complete, and passes on the news.
void CallTable::conclude(Flow& flow, std::uint32_t leaves_before) {
  if (!flow.is_settled && flow.explored == flow.states.size() && flow.waiting == 0 && !flow.is_insoluble) {
    const auto weights = weights_of(flow);
    flow.is_insoluble = !weights;
    if (weights) settle(flow, *weights);
  }
  if (flow.is_settled || flow.leaves.size() > leaves_before) announce(flow);
  schedule(flow);
}

void CallTable::settle(Flow& flow, const std::vector<Weight>& weights) {
  const bool is_read = semiring_.model == Model::pcoh && !flow.readers.empty();
  for (std::uint32_t i = 0; i < flow.leaves.size(); ++i) {
    if (is_read) semiring_.equations.add(flow.leaves[i].weight.unknown(), weights[i]);
    flow.leaves[i].weight = weights[i];
  }
  flow.is_settled = true;
  flow.states = std::vector<Flow::State>();
  flow.jumps.drop_index();
  flow.jumps.addends.clear();
  flow.jumps.addends.shrink_to_fit();
  flow.leaves.drop_index();
}

// Of the leaves of a flow whose sources are all settled.
std::optional<std::vector<Weight>> CallTable::weights_of(Flow& flow) {
  if (semiring_.model == Model::rel || flow.leaves.size() == 0)
    return std::vector<Weight>(flow.leaves.size());
  const std::vector<std::uint32_t> order = in_forward_order(flow);
  if (order.size() < flow.states.size()) {
    Equations own;
    std::vector<solver::Unknown> leaves;
    while (leaves.size() < flow.leaves.size()) leaves.push_back(own.system.define());
    write_reaching(flow, own, [&](std::uint32_t leaf) { return leaves[leaf]; });
    return semiring_.solve(own, leaves);
  }

  std::vector<std::optional<Weight>> reaching(flow.states.size());
  std::vector<std::optional<Weight>> found(flow.leaves.size());
  reaching[0] = Weight();
  for (const std::uint32_t position : order) {
    const Flow::State& state = flow.states[position];
    const Weight weight = *std::exchange(reaching[position], std::nullopt);
    for (std::size_t i = 0; i < state.targets.size(); ++i) {
      if (state.targets[i].is_zero) continue;
      const Weight product = semiring_.times(weight, state.source->leaves[i].weight);
      std::optional<Weight>& sum = (state.targets[i].is_state ? reaching : found)[state.targets[i].position];
      sum = sum ? semiring_.plus(*sum, product) : product;
    }
  }
  std::vector<Weight> weights;
  weights.reserve(found.size());
  for (auto& weight : found) weights.push_back(std::move(*weight));
  return weights;
}

}  // namespace cohdiff::detail
