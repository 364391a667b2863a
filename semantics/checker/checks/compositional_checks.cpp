// The interpreter against Figure `fig:term-interp`. Soundness cannot see a coefficient that is wrong on both
// sides of a rule; the matrices can. `compositional` reads the whole term by the figure, which only a small
// one allows. The others read one construct by it, on operands that the interpreter gave, so any term allows
// them.
#include "semantics/checker/checks/examination.hpp"
#include "semantics/matrices/figure.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// Matrices that nothing was cut from must be equal to the interpreter. Others must only stay below it.
void compare_with_matrices(Tally& tally, const Claim& claim, const Denotation& interpreted,
                           Denotation matrices) {
  if (matrices.status != Status::lower_bound) {
    tally.equal(claim, interpreted, matrices);
  } else if (matrices.entries.empty()) {
    tally.skip("the matrices whose truncation cuts all of the computation");
  } else {
    tally.reduce("where their truncation may cut the computation, the matrices are only a lower bound");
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
  std::uint64_t max_nat = 0;  // that the operands' window must reach
};

void compare_reading(Examination& exam, Tally& tally, const Reading& reading) {
  const Window& window = exam.options.window;
  const Window wide{std::max(window.max_nat, reading.max_nat), window.max_size};
  for (const Model model : exam.models(tally)) {
    if (tally.is_over()) return;
    std::vector<Denotation> operands;
    for (const Term& operand : reading.operands) operands.push_back(exam.denotation(operand, model, wide));
    // A linear construct multiplies a width by at most the number of entries that it adds up.
    Rational slack;
    if (reading.is_linear && operands[0].status == Status::enclosed) {
      slack = width_of(operands[0]) * std::max<std::size_t>(2, window.max_size);
      operands[0].status = Status::exact;
    }
    const Denotation matrices = [&] {
      Metered fuel(exam.fuel, Effort::ample);
      MatrixInterpreter figure(model, {wide}, fuel);
      for (std::size_t i = 0; i < operands.size(); ++i) figure.assume(reading.operands[i], operands[i]);
      return figure.denote(reading.built, window);
    }();
    if (matrices.entries.empty())
      for (const Denotation& operand : operands) tally.rely_on(operand);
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
  // A function that is given a numeral past the window is looked at there too, if that is not far.
  constexpr std::uint64_t farthest = 16;
  Reading reading{subject, make::app(function, argument), {function, argument}, "Kleisli composition"};
  if (const auto& given = exam.denotation(argument, Model::pcoh).entries; argument.type().is_ground())
    for (const Entry& entry : given)
      if (given.size() <= 2 && entry.point.value() <= farthest)
        reading.max_nat = std::max(reading.max_nat, entry.point.value());
  compare_reading(exam, tally, reading);
}

// False, with nothing compared, if the matrices reach no entry within the fuel.
bool compare_whole(Examination& exam, Tally& tally, const Term& closed, const Window& window) {
  for (const Model model : exam.models(tally)) {
    const Denotation interpreted = exam.denotation(closed, model, window);
    const auto reaches_it = [&](const Denotation& found) {
      return std::ranges::all_of(interpreted.entries, [&](const Entry& entry) {
        return found.at(entry.point).lower >= entry.coefficient;
      });
    };
    const auto [matrices, truncation, met_fuel] =
        widen(closed, {model, window, exam.fuel.grant(Effort::usual)}, reaches_it);
    exam.fuel.charge(matrices.fuel_used);
    if (matrices.entries.empty() && matrices.status != Status::exact && (met_fuel || !reaches_it(matrices))) {
      if (model == Model::rel) tally.skip_for_fuel("Rel");
      return model == Model::rel;
    }
    compare_with_matrices(tally,
                          {closed, "the interpretation by matrices, in " + std::string(to_string(model))},
                          interpreted, matrices);
    if (reaches_it(matrices)) continue;
    tally.reduce(model == Model::pcoh ? "in Pcoh alone, where the matrices are below it"
                                      : "in Rel they are below it");
    break;
  }
  return true;
}

}  // namespace

void check_compositional(Examination& exam, Tally& tally) {
  const Window& window = exam.options.window;
  if (compare_whole(exam, tally, exam.term, window)) return;
  // The matrices grow fast with the window, and reach only short computations.
  std::vector<Term> parts{exam.term};
  for (const Kind kind : {Kind::fix, Kind::lam})
    for (const Term& part : exam.closed_subterms(kind, {"subterms", 2, 2}, tally))
      if (part != exam.term) parts.push_back(part);
  for (const Term& part : parts)
    for (const Window& most : {Window{1, 3}, Window{2, 2}}) {
      const Window small{std::min(window.max_nat, most.max_nat), std::min(window.max_size, most.max_size)};
      if (part == exam.term && small == window) continue;
      if (exam.denotation(part, Model::pcoh, small).entries.empty() ||
          !compare_whole(exam, tally, part, small))
        continue;
      if (part != exam.term) tally.reduce("on its part " + Printer().preview(part, 40) + " alone");
      if (!part.type().is_ground()) exam.made_in(small, tally);
      return;
    }
  tally.out_of_fuel(" before the matrices reached an entry");
}

void check_derivative(Examination& exam, Tally& tally) {
  compare_operation(exam, tally, make::diff(exam.term));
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
  for (const Term& call : exam.closed_subterms(Kind::app, exam.extent("applications", 3), tally))
    compare_call(exam, tally, call, call[0], call[1]);

  const Term& f = exam.term;
  if (f.type().is_ground()) return;
  const Type domain = f.type().domain();
  if (!domain.is_ground()) {
    const Denotation& own = exam.own(Model::pcoh);
    if (own.entries.empty()) return tally.rely_on(own);
    const Term argument = choice_of(own.entries.back().point.args()[0], domain, even_odds);
    return compare_call(exam, tally, app(f, argument), f, argument);
  }
  // An argument with two leaves, so that coefficients above 1 count.
  const Term argument =
      ifz(0, coin("1/3"), leaf_term(Word(domain.depth(), '0'), 0), leaf_term(Word(domain.depth(), '1'), 1));
  compare_call(exam, tally, app(f, argument), f, argument);
  if (domain != f.type().codomain()) return;
  const Term twice = lam("x", domain, app(f, app(f, var(0, domain))));
  compare_reading(exam, tally, {twice, twice, {f}, "Kleisli composition"});
}

void check_fixpoint(Examination& exam, Tally& tally) {
  for (const Term& fixpoint : exam.closed_subterms(Kind::fix, exam.extent("fixpoints", 2), tally))
    compare_call(exam, tally, fixpoint, fixpoint[0], fixpoint);
}

}  // namespace cohdiff::detail
