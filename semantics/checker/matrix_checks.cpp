// The interpreter against the matrices of models/. Soundness cannot see a coefficient that is wrong
// on both sides of a rule; these can.
#include <set>

#include "models/bridge.hpp"
#include "semantics/checker/examination.hpp"
#include "syntax/differential.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

using category::Coefficients;

Coefficients matrix_of(const Denotation& denotation) {
  Coefficients matrix;
  for (const Entry& entry : denotation.entries) matrix.emplace_back(entry.point, entry.coefficient);
  return matrix;
}

// The maps are monotone, so from lower bounds they give lower bounds.
Denotation from_matrix(const Coefficients& matrix, std::initializer_list<const Denotation*> inputs) {
  const Denotation& first = **inputs.begin();
  Denotation result{first.model, first.type, first.window};
  for (const Denotation* input : inputs)
    if (input->status != Status::exact) result.status = Status::lower_bound;
  for (const auto& [point, coefficient] : matrix)
    if (result.window.contains(point)) result.entries.push_back({point, coefficient, {}});
  std::ranges::sort(result.entries, {}, &Entry::point);
  return result;
}

// Compares the denotation of `built` with a map applied to that of the term under examination.
void compare_image(Examination& exam, Tally& tally, const Term& built, const std::string& formula,
                   const std::function<Coefficients(Model, const Coefficients&)>& map) {
  for (const Model model : exam.models()) {
    if (tally.is_over()) return;
    const Denotation& own = exam.own(model);
    if (own.entries.size() > exam.fuel_share / 10) throw OutOfFuel();
    // A coefficient of the image is a sum of at most two of the term's, or one times a multiplicity.
    Denotation image = from_matrix(map(model, matrix_of(own)), {&own});
    if (own.status == Status::enclosed) image = widened(image, width_of(own) * (own.window.max_size + 2));
    tally.equal({built, formula + ", in " + std::string(to_string(model))}, exam.denotation(built, model),
                image);
  }
}

// D in the argument at `position`, with the earlier ones held fixed.
Coefficients partial_derivative(Model model, const Coefficients& function, std::size_t position) {
  if (position == 0) return category::apply_D(model, function);
  std::map<Multiset, Coefficients> by_first;
  for (const auto& [point, coefficient] : function)
    by_first[point.args()[0]].emplace_back(result_of(point), coefficient);
  Coefficients result;
  for (const auto& [first, rest] : by_first)
    for (auto& [point, coefficient] : partial_derivative(model, rest, position - 1))
      result.emplace_back(curried(first, point), std::move(coefficient));
  return result;
}

Term differential_under(const Term& lambda, std::size_t binders, Fuel& fuel) {
  if (binders == 0) return differential(lambda, fuel);
  return make::like(lambda, {differential_under(lambda[0], binders - 1, fuel)});
}

// The interpreter trusts types, so a fault in the differential must not reach it untyped.
Term differential_at(const Term& closed, std::size_t position, Fuel& fuel) {
  Term result = differential_under(closed, position, fuel);
  derive_type(result, fuel);
  return result;
}

// The window holds all of f x if nothing in f was too large for it, and x is a distribution on its numerals.
bool window_holds(const Denotation& function, const Denotation& argument) {
  return function.holds_all_sizes && argument.type.is_ground() &&
         std::ranges::all_of(argument.entries,
                             [&](const Entry& e) { return e.point.value() <= function.window.max_nat; });
}

// The cost of a Kleisli product is not known beforehand, so large operands are left out.
bool is_small(const Denotation& denotation) { return denotation.entries.size() <= 400; }

void compare_application(Examination& exam, Tally& tally, const Term& whole, const Term& function,
                         const Term& argument) {
  for (const Model model : exam.models()) {
    if (tally.is_over()) return;
    const Denotation& f = exam.denotation(function, model);
    const Denotation& x = exam.denotation(argument, model);
    if (!is_small(f) || !is_small(x)) return;
    const Claim claim(whole, "Kleisli composition, in " + std::string(to_string(model)));
    const Denotation product =
        from_matrix(category::apply_function(model, matrix_of(f), matrix_of(x), f.window.max_size), {&f, &x});
    if (window_holds(f, x))
      tally.equal(claim, exam.denotation(whole, model), product);
    else if (!product.entries.empty())
      tally.contains(claim, exam.denotation(whole, model), product);
  }
}

// The matrix of \y. \g. g y, at the multisets of `points` that extend `m` and fit in `room`.
void add_observations(Coefficients& matrix, std::span<const Point> points, const Multiset& m,
                      std::size_t room, std::uint64_t max_nat) {
  for (std::uint64_t n = 0; n <= max_nat; ++n) matrix.emplace_back(Point({m, {Point({m}, "", n)}}, "", n), 1);
  for (; !points.empty() && points[0].size() < room; points = points.subspan(1)) {
    Multiset larger = m;
    larger.push_back(points[0]);
    add_observations(matrix, points, larger, room - 1 - points[0].size(), max_nat);
  }
}

}  // namespace

void check_derivative(Examination& exam, Tally& tally) {
  if (!exam.term.type().is_ground())
    compare_image(exam, tally, make::diff(exam.term), "S M · ∂", category::apply_D);
}

void check_differential(Examination& exam, Tally& tally) {
  Examination::Metered fuel(exam);
  if (exam.term.type().is_ground())
    return compare_image(
        exam, tally, differential_at(exam.term, 0, fuel), "the derivative of a constant",
        [](Model model, const Coefficients& m) { return category::apply_iota(model, 0, 0, m); });
  const Term* binder = &exam.term;
  for (std::size_t position = 0; position < 3 && (position == 0 || binder->is(Kind::lam)); ++position) {
    compare_image(exam, tally, differential_at(exam.term, position, fuel),
                  "the partial derivative in argument " + std::to_string(position + 1),
                  [&](Model model, const Coefficients& m) { return partial_derivative(model, m, position); });
    if (!binder->is(Kind::lam)) break;
    binder = &(*binder)[0];
  }
}

void check_linear(Examination& exam, Tally& tally) {
  using namespace category;
  const Term& m = exam.term;
  const unsigned depth = m.type().depth();
  const auto compare = [&](const Term& built, auto map) {
    compare_image(exam, tally, built, "the matrix of " + keyword(built.head()), map);
  };
  const bool i = exam.random.one_in(2);
  unsigned d = exam.random.below(depth + 1);
  compare(make::inj(i, d, m), [&](Model model, const Coefficients& x) { return apply_iota(model, i, d, x); });
  if (m.type().is_ground()) {
    const auto step = [&](std::uint64_t n) { return i ? n + 1 : std::max<std::uint64_t>(n, 1) - 1; };
    compare(i ? make::succ(depth, m) : make::pred(depth, m),
            [&](Model model, const Coefficients& x) { return apply_on_numerals(model, step, depth, x); });
  }
  if (depth < 1) return;
  d = exam.random.below(depth);
  compare(make::proj(i, d, m), [&](Model model, const Coefficients& x) { return apply_pi(model, i, d, x); });
  if (depth < 2) return;
  d = exam.random.below(depth - 1);
  compare(make::theta(d, m), [&](Model model, const Coefficients& x) { return apply_tau(model, d, x); });
  const unsigned l = exam.random.below(std::min(depth - 1 - d, 4U));
  compare(make::flip(l, d, m),
          [&](Model model, const Coefficients& x) { return apply_flip(model, l, d, x); });
}

void check_application(Examination& exam, Tally& tally) {
  for (const Term& whole : exam.closed_subterms(Kind::app, exam.affordable(3)))
    compare_application(exam, tally, whole, whole[0], whole[1]);

  const Type type = exam.term.type();
  if (type.is_ground() || !type.domain().is_ground()) return;
  // An argument with two leaves, so that coefficients above 1 count.
  const unsigned depth = type.domain().depth();
  const Term argument =
      make::ifz(0, make::coin("1/3"), leaf_term(Word(depth, '0'), 0), leaf_term(Word(depth, '1'), 1));
  compare_application(exam, tally, make::app(exam.term, argument), exam.term, argument);

  if (type.domain() != type.codomain() || tally.is_over()) return;
  const Term twice =
      make::lam("x", type.domain(), make::app(exam.term, make::app(exam.term, make::var(0, type.domain()))));
  const Denotation& f = exam.own(Model::pcoh);
  if (f.entries.size() > 40) return;
  const Denotation product = from_matrix(
      category::compose_functions(Model::pcoh, matrix_of(f), matrix_of(f), f.window.max_size), {&f});
  if (!product.entries.empty())
    tally.contains({twice, "Kleisli composition, in pcoh"}, exam.denotation(twice, Model::pcoh), product);
}

// \x. \g. g (M x) shows !M, with its multinomial coefficients. The point of g and an element of its multiset
// take 2 of the size, so the entries of M decide a window that is larger by 2.
void check_promotion(Examination& exam, Tally& tally) {
  using namespace make;
  const Term function = exam.term.type().is_ground() ? lam("x", Type::nat(), exam.term) : exam.term;
  const Term image = app(function, var(1, function.type().domain()));
  const Type observer = Type::arrow(image.type(), Type::nat());
  const Term observed = lam("x", function.type().domain(), lam("g", observer, app(var(0, observer), image)));
  for (const Model model : exam.models()) {
    Denotation f = exam.denotation(function, model);
    if (f.status != Status::exact || f.entries.empty() || f.entries.size() > 12) return;
    constexpr std::size_t largest = 6;  // the multisets of results grow as a power of it
    f.window.max_size = std::min(f.window.max_size + 2, largest);
    const Denotation found = exam.subjects.denote(observed, {model, f.window, exam.fuel_share});
    exam.charge(found.fuel_used);
    if (found.status != Status::exact) throw OutOfFuel();

    std::set<Point> results;
    for (const Entry& entry : f.entries)
      if (entry.point.value() <= f.window.max_nat) results.insert(result_of(entry.point));
    Coefficients g;
    add_observations(g, Multiset(results.begin(), results.end()), {}, f.window.max_size - 1,
                     f.window.max_nat);
    tally.equal({observed, "the matrix of !M, in " + std::string(to_string(model))}, found,
                from_matrix(category::compose_functions(model, g, matrix_of(f), f.window.max_size), {&f}));
  }
}

void check_fixpoint(Examination& exam, Tally& tally) {
  for (const Term& fixpoint : exam.closed_subterms(Kind::fix, exam.affordable(2)))
    compare_application(exam, tally, fixpoint, fixpoint[0], fixpoint);
}

}  // namespace cohdiff::detail
