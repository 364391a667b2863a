// The interpreter against Figure `fig:term-interp`. Soundness cannot see a coefficient that is wrong on both
// sides of a rule; the matrices can. `compositional` reads the whole term by the figure, which only a small
// one allows. The others read one construct by it, on operands that the interpreter gave, so any term allows
// them.
#include "semantics/checker/examination.hpp"
#include "semantics/matrices/figure.hpp"
#include "semantics/matrices/webs.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// Matrices that nothing was cut from must be equal to the interpreter. Others must only stay below it.
void compare_with_matrices(Tally& tally, const Claim& claim, const Denotation& interpreted,
                           Denotation matrices) {
  if (matrices.status != Status::lower_bound) {
    tally.equal(claim, interpreted, matrices);
  } else if (!matrices.entries.empty()) {
    matrices.status = Status::exact;
    tally.contains(claim, interpreted, matrices);
  }
}

// A term whose denotation should be that of `built`, read by the figure down to `operands`.
struct Reading {
  Term subject;
  Term built;
  std::vector<Term> operands;
  std::string formula;
  bool is_linear = false;
};

void compare_reading(Examination& exam, Tally& tally, const Reading& reading) {
  const Window& window = exam.options.window;
  for (const Model model : exam.affordable_models()) {
    if (tally.is_over()) return;
    std::vector<Denotation> operands;
    for (const Term& operand : reading.operands) operands.push_back(exam.denotation(operand, model));
    // A linear construct multiplies a width by at most the number of entries that it adds up.
    Rational slack;
    if (reading.is_linear && operands[0].status == Status::enclosed) {
      slack = width_of(operands[0]) * std::max<std::size_t>(2, window.max_size);
      operands[0].status = Status::exact;
    }
    Denotation matrices;
    try {
      Examination::Metered fuel(exam);
      MatrixInterpreter figure(model, {window}, fuel);
      for (std::size_t i = 0; i < operands.size(); ++i) figure.assume(reading.operands[i], operands[i]);
      matrices = figure.denote(reading.built, window);
    } catch (const OutOfFuel&) {  // the operands have too many entries
      return;
    } catch (const WebTooDeep&) {
      return;
    }
    compare_with_matrices(tally, {reading.subject, reading.formula + ", in " + std::string(to_string(model))},
                          exam.denotation(reading.subject, model),
                          slack > 0 ? widened(matrices, slack) : matrices);
  }
}

void compare_operation(Examination& exam, Tally& tally, const Term& built) {
  compare_reading(exam, tally, {built, built, {built[0]}, "the matrix of " + keyword(built.head()), true});
}

void compare_call(Examination& exam, Tally& tally, const Term& subject, const Term& function,
                  const Term& argument) {
  compare_reading(exam, tally,
                  {subject, make::app(function, argument), {function, argument}, "Kleisli composition"});
}

}  // namespace

void check_compositional(Examination& exam, Tally& tally) {
  // Nothing would come of a term whose constructs cannot each have a few small matrices.
  constexpr std::uint64_t shares = 4;
  constexpr std::uint64_t cost_of_construct = 2500;
  const std::uint64_t fuel = std::min(exam.fuel_share, Fuel::unlimited / shares) * shares;
  if (exam.term.size() > fuel / cost_of_construct) return;
  for (const Model model : exam.affordable_models()) {
    const Denotation& own = exam.own(model);
    const auto reaches_own = [&](const Denotation& found) {
      return std::ranges::all_of(
          own.entries, [&](const Entry& entry) { return found.at(entry.point).lower >= entry.coefficient; });
    };
    Denotation matrices;
    try {
      matrices = widen(exam.term, {model, exam.options.window, fuel}, reaches_own).denotation;
    } catch (const WebTooDeep&) {
      return;
    }
    exam.spent += matrices.fuel_used / shares;
    compare_with_matrices(tally,
                          {exam.term, "the interpretation by matrices, in " + std::string(to_string(model))},
                          own, matrices);
    if (!reaches_own(matrices))
      return tally.remark("the matrices are below it: their truncation cuts the computation");
  }
}

void check_derivative(Examination& exam, Tally& tally) {
  if (!exam.term.type().is_ground()) compare_operation(exam, tally, make::diff(exam.term));
}

void check_linear(Examination& exam, Tally& tally) {
  const Term& m = exam.term;
  const unsigned depth = m.type().depth();
  const bool i = exam.random.one_in(2);
  compare_operation(exam, tally, make::inj(i, exam.random.below(depth + 1), m));
  if (m.type().is_ground()) compare_operation(exam, tally, i ? make::succ(depth, m) : make::pred(depth, m));
  if (depth < 1) return;
  compare_operation(exam, tally, make::proj(i, exam.random.below(depth), m));
  if (depth < 2) return;
  const unsigned d = exam.random.below(depth - 1);
  compare_operation(exam, tally, make::theta(d, m));
  compare_operation(exam, tally, make::flip(exam.random.below(std::min(depth - 1 - d, 4U)), d, m));
}

void check_application(Examination& exam, Tally& tally) {
  using namespace make;
  for (const Term& call : exam.closed_subterms(Kind::app, exam.affordable(3)))
    compare_call(exam, tally, call, call[0], call[1]);

  const Term& f = exam.term;
  if (f.type().is_ground() || !f.type().domain().is_ground()) return;
  const Type domain = f.type().domain();
  // An argument with two leaves, so that coefficients above 1 count.
  const Term argument =
      ifz(0, coin("1/3"), leaf_term(Word(domain.depth(), '0'), 0), leaf_term(Word(domain.depth(), '1'), 1));
  compare_call(exam, tally, app(f, argument), f, argument);
  if (domain != f.type().codomain()) return;
  const Term twice = lam("x", domain, app(f, app(f, var(0, domain))));
  compare_reading(exam, tally, {twice, twice, {f}, "Kleisli composition"});
}

void check_fixpoint(Examination& exam, Tally& tally) {
  for (const Term& fixpoint : exam.closed_subterms(Kind::fix, exam.affordable(2)))
    compare_call(exam, tally, fixpoint, fixpoint[0], fixpoint);
}

}  // namespace cohdiff::detail
