// The syntactic differential, and the promotion of a term, against the matrices of models/.
#include <set>

#include "models/bridge.hpp"
#include "semantics/checker/checks/examination.hpp"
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

// Holds a differential against what it should mean: by a proof against the term `meant`, and in the window
// against a map applied to the denotation of the term under examination.
void compare_image(Examination& exam, Tally& tally, const Term& built, const Term& meant,
                   const std::string& formula,
                   const std::function<Coefficients(Model, const Coefficients&)>& map) {
  const bool is_proved = [&] {
    Metered fuel(exam.fuel, Effort::ample);
    return static_cast<bool>(exam.subjects.prove(built, meant, series::Relation::equal, fuel));
  }();
  tally.note_proof(is_proved);
  for (const Model model : exam.models(tally)) {
    if (tally.is_over()) return;
    const Denotation& own = exam.own(model);
    if (own.entries.size() > exam.fuel.grant(Effort::brief)) throw OutOfFuel();
    // A coefficient of the image is a sum of at most two of the term's, or one times a multiplicity.
    Denotation image = from_matrix(map(model, matrix_of(own)), {&own});
    if (own.status == Status::enclosed) image = widened(image, width_of(own) * (own.window.max_size + 2));
    tally.equal_or_proved(is_proved, {built, formula + ", in " + std::string(to_string(model))},
                          exam.denotation(built, model), image);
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

Term under_binders(const Term& lambda, std::size_t binders, const std::function<Term(const Term&)>& change) {
  return binders == 0 ? change(lambda) : make::like(lambda, {under_binders(lambda[0], binders - 1, change)});
}

// The interpreter trusts types, so a fault in the differential must not reach it untyped.
Term differential_at(const Term& closed, std::size_t position, Fuel& fuel) {
  Term result = under_binders(closed, position, [&](const Term& part) { return differential(part, fuel); });
  derive_type(result, fuel);
  return result;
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

// The entries of a function that !M is made of: those whose result can be in a multiset of the window. The
// multisets of results grow as a power of their number, so the window shrinks until they are few.
std::optional<Denotation> few_results(Denotation function) {
  constexpr std::size_t most_entries = 12;
  constexpr std::size_t largest_size = 4;
  const Window whole = function.window;
  const auto is_in = [](const Window& window, const Entry& entry) {
    return window.contains(entry.point) && entry.point.value() <= window.max_nat;
  };
  std::optional<std::pair<Window, std::size_t>> best;
  for (std::size_t size = std::min(whole.max_size, largest_size) + 1; size-- > 0;)
    for (const std::uint64_t numerals :
         {whole.max_nat, std::uint64_t{2}, std::uint64_t{1}, std::uint64_t{0}}) {
      const Window window{std::min(numerals, whole.max_nat), size};
      const std::size_t count = std::ranges::count_if(function.entries, std::bind_front(is_in, window));
      if (count <= most_entries && (!best || count > best->second)) best = {window, count};
    }
  if (!best || best->second == 0) return std::nullopt;
  function.window = best->first;
  std::erase_if(function.entries, [&](const Entry& entry) { return !is_in(function.window, entry); });
  return function;
}

}  // namespace

void check_differential(Examination& exam, Tally& tally) {
  Metered fuel(exam.fuel);
  if (exam.term.type().is_ground())
    return compare_image(exam, tally, differential_at(exam.term, 0, fuel), make::inj(false, 0, exam.term),
                         "the derivative of a constant", [](Model model, const Coefficients& m) {
                           return category::apply_iota(model, 0, 0, m);
                         });
  const Term* binder = &exam.term;
  for (std::size_t position = 0; position < 3 && (position == 0 || binder->is(Kind::lam)); ++position) {
    compare_image(exam, tally, differential_at(exam.term, position, fuel),
                  under_binders(exam.term, position, make::diff),
                  "the partial derivative in argument " + std::to_string(position + 1),
                  [&](Model model, const Coefficients& m) { return partial_derivative(model, m, position); });
    if (!binder->is(Kind::lam)) break;
    binder = &(*binder)[0];
  }
}

// \x. \g. g (M x) shows !M, with its multinomial coefficients. The point of g and an element of its multiset
// take 2 of the size, so the entries of M decide a window that is larger by 2.
void check_promotion(Examination& exam, Tally& tally) {
  using namespace make;
  Term subject = exam.term;
  const std::vector<Entry>& entries = exam.own(Model::pcoh).entries;
  const auto is_seen = [&](const Entry& entry) { return entry.point.value() <= exam.options.window.max_nat; };
  if (!entries.empty() && std::ranges::none_of(entries, is_seen)) {
    tally.reduce("with 0 in place of its results, which are past the window");
    subject = with_zero_results(subject);
  }
  const Term function = subject.type().is_ground() ? lam("x", Type::nat(), subject) : subject;
  const Term image = app(function, var(1, function.type().domain()));
  const Type observer = Type::arrow(image.type(), Type::nat());
  const Term observed = lam("x", function.type().domain(), lam("g", observer, app(var(0, observer), image)));
  for (const Model model : exam.models(tally)) {
    const Denotation& whole = exam.denotation(function, model);
    if (whole.status == Status::lower_bound || whole.entries.empty()) return tally.rely_on(whole);
    std::optional<Denotation> f = few_results(whole);
    if (!f) return tally.undecided("even its smallest points are too many for the matrix of !M");
    exam.made_in(
        {f->window.max_nat, exam.term.type().is_ground() ? whole.window.max_size : f->window.max_size},
        tally);
    f->window.max_size += 2;
    const Denotation found = exam.denotation(observed, model, f->window);
    if (found.status == Status::lower_bound) throw OutOfFuel();

    std::set<Point> results;
    for (const Entry& entry : f->entries) results.insert(result_of(entry.point));
    Coefficients g;
    add_observations(g, Multiset(results.begin(), results.end()), {}, f->window.max_size - 1,
                     f->window.max_nat);
    Denotation matrix =
        from_matrix(category::compose_functions(model, g, matrix_of(*f), f->window.max_size), {&*f});
    const Claim claim(observed, "the matrix of !M, in " + std::string(to_string(model)));
    if (std::exchange(matrix.status, Status::exact) == Status::exact) {
      tally.equal(claim, found, matrix);
    } else {
      tally.reduce("as a lower bound, since the term is only enclosed");
      tally.contains(claim, found, matrix);
    }
  }
}

}  // namespace cohdiff::detail
