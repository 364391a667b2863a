// Making calls, and keeping what their unfoldings give.
#include "semantics/interpretation/table.hpp"

#include <algorithm>

#include "semantics/interpretation/interpreter.hpp"
#include "syntax/stack.hpp"

namespace cohdiff::detail {
namespace {

constexpr std::uint64_t cheap_attempt = 300;
constexpr unsigned max_attempt_depth = 4000;

// A leaf that an earlier evaluation had, and this one has not, would keep an unknown for its weight.
bool covers(const Series& series, const LeafTable& leaves) {
  if (leaves.size() == 0) return true;
  LeafTable now;
  for (const Addend& addend : series.addends) now.insert(addend);
  return std::ranges::none_of(leaves.addends, [&](const Addend& leaf) { return now.insert(leaf).second; });
}

}  // namespace

CallTable::CallTable(Interpreter& interpreter)
    : interpreter_(interpreter), semiring_(interpreter.semiring), fuel_(interpreter.fuel) {}

std::size_t CallTable::Hash::operator()(const Call& call) const {
  std::size_t hash = hash_value(call.demand);
  boost::hash_combine(hash, call.function);
  boost::hash_range(hash, call.arguments.begin(), call.arguments.end());
  return hash;
}

Step& CallTable::step_for(Call call) {
  if (const auto found = index_.find(call); found != index_.end()) return **found;
  fuel_.spend(10 + call.arguments.size() / 4);
  Step& step = steps_.emplace_back();
  step.is_step = true;
  step.number = created_++;
  step.jump = steps_.size();
  step.call = std::move(call);
  step.caller = current_;
  if (root_) index_.insert(&step);  // the root is applied, and not unfolded
  return step;
}

void CallTable::start(Call root) {
  root_ = &flow_of(step_for(std::move(root)));
  need(*root_);
}

const Call* CallTable::enclosing(const Term& fix) const {
  const Step* step = current_;
  for (int distance = 0; step && step->caller && distance < 32; step = step->caller, ++distance)
    if (step->call.function->term->identity() == fix.identity()) return &step->call;
  return nullptr;
}

Series CallTable::result(Call call, bool may_jump) {
  Step& step = step_for(std::move(call));
  // Even to a call that is settled: a step that is evaluated again must have the leaves that it had.
  if (may_jump) return {{Addend{.jump = step.jump}}};
  Growing& found = whole(step);
  if (!found.is_settled) return read(*step.flow);
  fuel_.spend(1 + found.leaves.size());
  Series series{found.leaves.addends};
  series.normalise(semiring_);
  return series;
}

// Most calls end soon, so each is first tried in place. What is not finished by then waits for its turn.
Growing& CallTable::whole(Step& step) {
  const auto best = [&]() -> Growing& {
    return step.is_whole() ? static_cast<Growing&>(step) : flow_of(step);
  };
  const bool was_tried =
      step.flow && (step.flow->is_settled || step.flow->is_running || step.flow->attempted_in == round_);
  if (step.is_whole() || step.is_running || was_tried || attempt_depth_ == max_attempt_depth ||
      fuel_.used() > attempt_until_)
    return best();

  const std::uint64_t start = fuel_.used();
  const bool is_outermost = attempt_depth_++ == 0;
  if (is_outermost) attempt_until_ = start + cheap_attempt + may_waste_;
  deep([&] {
    if (step.is_stale) evaluate(step);
    if (step.is_whole()) return;
    flow_of(step).attempted_in = round_;
    explore(*step.flow, attempt_until_);
  });
  --attempt_depth_;
  if (is_outermost) attempt_until_ = never;
  if (is_outermost && !best().is_settled && give_up_at_ == never)
    may_waste_ -= std::min(may_waste_, fuel_.used() - start);
  return best();
}

Series CallTable::read(Flow& flow) {
  provisional = true;
  if (!reader_) return {};
  if (!reader_->reads) reader_->reads = std::make_unique<decltype(Step::reads)::element_type>();
  const auto [entry, is_new] = reader_->reads->try_emplace(&flow);
  Step::Read& seen = entry->second;
  if (is_new) {
    fuel_.spend(4);
    flow.readers.push_back(reader_);
    seen.rest = semiring_.new_unknown();
    reader_->takes_news = false;
  }
  if (std::exchange(seen.evaluation, evaluation_) != evaluation_) {
    seen.from = reads_news_ ? seen.to : 0;
    seen.to = visible_leaves(flow);
  }
  fuel_.spend(1 + seen.to - seen.from);
  const auto first = flow.leaves.addends.begin();
  Series series{{first + seen.from, first + seen.to}, Semiring::of_unknown(seen.rest)};
  series.normalise(semiring_);
  return series;
}

void CallTable::evaluate(Step& step) {
  step.is_running = true;
  step.is_stale = false;
  const auto outer =
      std::tuple(current_, reader_, reads_news_, evaluation_, provisional, semiring_.is_linear);
  current_ = reader_ = &step;
  reads_news_ = false;  // taking in only the new leaves loses the weight of a call that has become whole
  step.takes_news = true;
  Series series = unfolded(step);
  // It may have turned out not to be linear, or something that it reads may have settled meanwhile.
  if (reads_news_ && !(step.takes_news && semiring_.is_linear)) {
    reads_news_ = false;
    series = unfolded(step);
  }
  const bool is_news = reads_news_;
  const bool is_final = !provisional;
  step.takes_news = semiring_.is_linear && !step.is_stale && !should_give_up();
  std::tie(current_, reader_, reads_news_, evaluation_, provisional, semiring_.is_linear) = outer;
  step.is_running = false;

  if (should_give_up()) {  // parts of the series are missing
    step.is_stale = true;
    step.cut = Weight();
  } else if (is_final && covers(series, step.leaves)) {
    settle(step, std::move(series));
  } else {
    record(step, std::move(series), is_news);
  }
  if (step.is_needed && step.reads)
    for (const auto& entry : *step.reads) need(*entry.first);
  schedule(step);
}

Series CallTable::unfolded(Step& step) {
  evaluation_ = ++evaluations_;
  provisional = false;
  semiring_.is_linear = true;
  const std::span arguments(step.call.arguments.data(), step.call.arguments.size());
  const Demand demand = solves_loops ? step.call.demand.in_tail() : step.call.demand;
  return step.caller ? interpreter_.unfold(step.call.function, arguments, demand)
                     : interpreter_.apply(step.call.function, arguments, demand);
}

// News adds to the equations. Its constant part is there already.
void CallTable::record(Step& step, Series series, bool is_news) {
  const bool has_weights = semiring_.model == Model::pcoh;
  const std::uint32_t known = step.leaves.size();
  fuel_.spend(2 + 8 * series.addends.size());
  if (has_weights && !is_news)
    for (const Addend& leaf : step.leaves.addends)
      semiring_.equations.system.equations[leaf.weight.unknown()].clear();
  for (const Addend& addend : series.addends) {
    if (is_news && !addend.weight.is_open()) continue;
    const auto [position, is_new] = step.leaves.insert(addend);
    Weight& weight = step.leaves[position].weight;
    if (is_new) weight = Semiring::of_unknown(semiring_.new_unknown());
    if (has_weights) semiring_.equations.add(weight.unknown(), addend.weight);
  }
  step.cut = std::move(series.cut);
  if (step.leaves.size() > known) announce(step);
}

// Leaves keep their positions, which the flows know them by.
void CallTable::settle(Step& step, Series series) {
  fuel_.spend(2 * series.addends.size());
  if (step.leaves.size() == 0) {
    step.leaves.addends = std::move(series.addends);
  } else {
    for (const Addend& addend : series.addends)
      step.leaves[step.leaves.insert(addend).first].weight = addend.weight;
    step.leaves.drop_index();
  }
  step.has_jumps =
      std::ranges::any_of(step.leaves.addends, [](const Addend& leaf) { return leaf.jump != 0; });
  step.is_settled = true;
  step.is_stale = false;
  step.reads.reset();
  announce(step);
}

std::optional<Series> CallTable::speculate(const std::function<Series()>& evaluate) {
  const std::uint64_t start = fuel_.used();
  const auto outer = std::tuple(reader_, evaluation_, provisional, give_up_at_, semiring_.is_linear);
  const bool is_outermost = give_up_at_ == never;
  if (is_outermost) give_up_at_ = start + std::min(cheap_attempt + may_waste_, fuel_.left() / 2);
  reader_ = nullptr;
  evaluation_ = ++evaluations_;
  provisional = false;

  std::optional<Series> series = evaluate();
  if (provisional || should_give_up()) series.reset();
  if (!series && is_outermost) may_waste_ -= std::min(may_waste_, fuel_.used() - start);
  std::tie(reader_, evaluation_, provisional, give_up_at_, semiring_.is_linear) = outer;
  return series;
}

}  // namespace cohdiff::detail
