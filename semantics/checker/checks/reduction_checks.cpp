// Rewriting against typing and the interpreter, and printing against reading.
#include "semantics/checker/checks/examination.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

constexpr std::size_t usual_reducts = 12;
constexpr std::size_t most_listed_reducts = 200;

Claim claim_of(const Term& from, std::string rule, const TermMultiset& to) {
  return {from, std::move(rule), [&to](const Printer& printer) {
            return to_string(to, [&](const Term& term) { return printer.preview(term, 2000); });
          }};
}

// Takes out a step of one of the rules that have been taken least, so that rare rules get their turn.
Examination::Step take_rarest(std::vector<Examination::Step>& steps, RuleCounts& taken, Random& random) {
  std::swap(steps.front(), steps[random.below(steps.size())]);
  const auto rarest = std::ranges::min_element(
      steps, {}, [&](const auto& step) { return taken[static_cast<int>(step.rule)]; });
  ++taken[static_cast<int>(rarest->rule)];
  std::swap(*rarest, steps.back());
  Examination::Step step = std::move(steps.back());
  steps.pop_back();
  return step;
}

}  // namespace

std::vector<Examination::Step> Examination::steps_from(const Term& from) {
  struct Enough {};
  std::vector<Step> steps;
  try {
    Metered metered(fuel);
    subjects.for_each_reduct(from, metered, [&](Rule rule, const TermMultiset& to) {
      steps.push_back({from, rule, to});
      if (steps.size() == most_listed_reducts) throw Enough();
    });
  } catch (const Enough&) {
    return steps;
  } catch (const OutOfFuel&) {
    exploration_was_cut_ = true;
  }
  return steps;
}

// Some of the one-step reducts, then a walk from one reduct to the next.
std::vector<Examination::Step> Examination::explore() {
  std::vector<Step> explored;
  RuleCounts taken{};
  const std::size_t most = fuel.affordable(usual_reducts);
  std::vector<Step> choices = steps_from(term);
  steps_available_ = choices.size();
  while (explored.size() < most && !choices.empty()) explored.push_back(take_rarest(choices, taken, random));
  other_reducts = std::move(choices);
  has_unlisted_reducts = steps_available_ == most_listed_reducts;

  std::size_t at = explored.empty() ? 0 : random.below(explored.size());
  for (std::size_t walked = 0; at < explored.size() && !explored[at].to.summands.empty(); ++walked) {
    steps_available_ = std::max(steps_available_, walked + 1);
    if (walked == most) break;
    const auto& summands = explored[at].to.summands;
    choices = steps_from(summands[random.below(summands.size())].term);
    at = explored.size();
    if (!choices.empty()) explored.push_back(take_rarest(choices, taken, random));
  }
  return explored;
}

const std::vector<Examination::Step>& Examination::explored_steps(Tally& tally) {
  if (!steps_) steps_ = explore();
  extent("reducts and as many steps of a walk", usual_reducts).of(steps_available_, tally);
  if (exploration_was_cut_) tally.out_of_fuel();
  return *steps_;
}

void check_subject_reduction(Examination& exam, Tally& tally) {
  for (const auto& [from, rule, to] : exam.explored_steps(tally)) {
    tally.count(1, "reducts");
    for (const Summand& summand : to.summands) {
      std::string found;
      try {
        Metered fuel(exam.fuel);
        const Type type = derive_type(summand.term, fuel);
        if (type == from.type()) continue;
        found = preview(type);
      } catch (const TypeError& error) {
        found = error.what();
      }
      return tally.fail({from, std::string(to_string(rule)), summand.term}, "", preview(from.type()), found);
    }
  }
}

// Each reduct goes to the prover. Those that are explored go to the interpreter too, and so does any whose
// series differs.
void check_soundness(Examination& exam, Tally& tally) {
  std::vector<std::pair<const Examination::Step*, bool>> to_denote;
  const std::vector<Examination::Step>& explored = exam.explored_steps(tally);
  {
    Metered fuel(exam.fuel, Effort::ample);
    const auto attempt_at = [&](const Examination::Step& step) {
      series::Combination reduct;
      reduct.type = step.to.type;
      for (const auto& [weight, term] : step.to.summands) reduct.terms.emplace_back(weight, term);
      series::ProofAttempt attempt;
      fuel.suffices_for(fuel.left() / 2, [&] {
        attempt = exam.subjects.prove(step.from, reduct, series::Relation::equal, fuel);
      });
      tally.note_proof(static_cast<bool>(attempt));
      return attempt;
    };
    for (const Examination::Step& step : explored) to_denote.emplace_back(&step, attempt_at(step));
    for (const Examination::Step& step : exam.other_reducts)
      if (attempt_at(step).obstacle == series::ProofAttempt::Obstacle::series_differ)
        to_denote.emplace_back(&step, false);
    if (exam.has_unlisted_reducts) tally.note_proof(false);
  }
  for (const auto& [step, is_proved] : to_denote) {
    const auto& [from, rule, to] = *step;
    bool compared_exactly = true;
    for (const Model model : exam.models(tally)) {
      const Claim claim =
          claim_of(from, std::string(to_string(rule)) + ", in " + std::string(to_string(model)), to);
      compared_exactly &=
          tally.equal_or_proved(is_proved, claim, exam.denotation(from, model), exam.denotation(to, model));
    }
    if (compared_exactly) ++exam.rules[static_cast<int>(rule)];
    if (tally.is_over()) return;
  }
}

void check_strategy(Examination& exam, Tally& tally) {
  // A recursion that tosses coins may have no last step. The sum that it has reached must still be the term.
  const bool may_not_end = exam.term.contains(Kind::coin) && exam.term.contains(Kind::fix);
  Metered fuel(exam.fuel);
  const Reduction reduction =
      reduce(exam.term, fuel, {}, may_not_end ? 40 + exam.fuel.affordable(160) : UINT64_MAX);
  if (may_not_end && reduction.end != ReductionEnd::finished) {
    tally.reduce("after " + std::to_string(reduction.steps) + " steps");
    tally.equal(claim_of(exam.term, "the strategy", reduction.last), exam.own(Model::pcoh),
                exam.denotation(reduction.last, Model::pcoh));
    return;
  }
  std::map<std::uint64_t, Rational> weights;
  for (const auto& [weight, term] : reduction.last.summands) {
    if (term.is(Kind::num))
      weights[term.number()] += weight;
    else if (reduction.end == ReductionEnd::finished)
      return tally.fail({exam.term, "the strategy", term}, "", "a numeral", "a term that is stuck");
  }
  Denotation reached{Model::pcoh, Type::nat(), exam.options.window,
                     reduction.end == ReductionEnd::out_of_fuel ? Status::lower_bound : Status::exact};
  for (const auto& [value, weight] : weights) reached.entries.push_back({Point({}, "", value), weight, {}});
  tally.equal(claim_of(exam.term, "the strategy", reduction.last), exam.own(Model::pcoh), reached);
}

void check_printing(Examination& exam, Tally& tally) {
  const std::string too_much = "its text is past what the reader takes: ";
  if (text_exceeds(exam.term, max_source_bytes)) return tally.undecided(too_much + "the limit is 16 MiB");
  Metered fuel(exam.fuel, Effort::ample);
  const std::string text = Printer().print(exam.term, fuel);
  fuel.spend(text.size() / 4);  // for reading it
  Term read;
  try {
    read = parse_term(text);
  } catch (const PastLimit& limit) {
    return tally.undecided(too_much + limit.what());
  }
  tally.count(1, "terms");
  if (read != exam.term)
    tally.fail({exam.term, "printing and reading", read}, "", "the same term", "another");
}

}  // namespace cohdiff::detail
