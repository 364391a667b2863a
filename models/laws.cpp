#include "models/laws.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "models/law_equations.hpp"

namespace cohdiff::category {
namespace {

// Over all the laws. The samples are sparse, so a column takes tens of microseconds in any window this small.
constexpr std::size_t max_law_columns = 300'000;
// Columns are independent, so comparing a few at a time bounds the memory and the time between polls.
constexpr std::ptrdiff_t columns_per_batch = 32;

// The coefficients add up to at most 1, so this is a morphism of Pcoh. The draws avoid <random>'s
// distributions, which differ between standard libraries.
Morphism random_morphism(const Web& source, const Web& target, std::size_t per_column,
                         std::mt19937_64& random) {
  std::vector<Entry> entries;
  for (const Element& b : target.elements()) {
    Vector column;
    while (column.size() < std::min(per_column, source.size())) {
      const std::size_t among = 1 + random() % source.size();  // favours the few small multisets
      const Element& a = source.elements()[random() % among];
      column[a] = Rational(1 + random() % 9) / (9 * per_column * target.size());
    }
    for (const auto& [a, coefficient] : column) entries.push_back({a, b, coefficient});
  }
  return from_entries(source.object(), target.object(), entries);
}

detail::LawSamples random_samples(const Window& window, std::uint64_t seed) {
  // The pairs of atoms alone are too many: refuse before drawing samples on them.
  if (std::pow(window.max_nat, 2) > max_law_columns) throw WindowTooLarge(window);
  const Object x = atoms(Model::pcoh, window.max_nat + 1);
  const Web pairs = web_of(tensor(x, x), window);
  const Web multisets = web_of(bang(x), window);
  const Web base = web_of(x, window);
  std::mt19937_64 random(seed);
  const auto draw = [&](const Web& source, std::size_t per_column) {
    return random_morphism(source, base, per_column, random);
  };
  return {x, draw(base, 2), draw(base, 2), draw(pairs, 3), draw(multisets, 3), draw(multisets, 3)};
}

void compare_columns(const Element& target, Vector left, Vector right, LawResult& result) {
  for (const auto& cell : right) left.try_emplace(cell.first);
  result.compared += left.size();
  for (const auto& [source, coefficient] : left)
    if (!result.counterexample && coefficient != right[source])
      result.counterexample = {to_string(source), to_string(target), coefficient.str(), right[source].str()};
}

LawResult check_law(const detail::LawEquation& law, const Web& window, const std::function<void()>& poll) {
  detail::require_same(law.left.source(), law.right.source(), "compare");
  LawResult result{law.name, law.left.model()};
  for (auto next = window.elements().begin(); next != window.elements().end();) {
    if (poll) poll();
    const auto start = next;
    next += std::min(columns_per_batch, window.elements().end() - next);
    const Web batch(window.object(), {start, next});
    const Matrix left = law.left.on(batch);
    const Matrix right = law.right.on(batch);
    for (const Element& b : batch.elements()) compare_columns(b, left.column(b), right.column(b), result);
  }
  return result;
}

}  // namespace

std::string_view to_string(LawResult::Verdict verdict) {
  if (verdict == LawResult::Verdict::pass) return "pass";
  return verdict == LawResult::Verdict::fail ? "fail" : "inconclusive";
}

std::vector<LawResult> check_laws(const Window& window, std::uint64_t seed,
                                  const std::function<void()>& poll) {
  return detail::check_altered_laws(window, seed, poll, {});
}

std::vector<LawResult> check_laws(const Window& window, std::uint64_t seed, const std::function<void()>& poll,
                                  const std::function<Morphism(const Object&)>& distributive_law) {
  return detail::check_altered_laws(window, seed, poll, [&](std::string_view name, const Morphism& map) {
    return name == "partial" ? distributive_law(map.source().operands()[0].operands()[0]) : map;
  });
}

}  // namespace cohdiff::category

std::vector<cohdiff::category::LawResult> cohdiff::detail::check_altered_laws(
    const Window& window, std::uint64_t seed, const std::function<void()>& poll, const Alteration& alter,
    const std::function<bool(const LawEquation&)>& wanted) {
  using namespace category;
  LawSamples samples = random_samples(window, seed);
  samples.alter = alter;
  std::vector<LawEquation> laws = law_equations(samples);
  if (wanted) std::erase_if(laws, std::not_fn(wanted));

  std::vector<Web> targets;
  std::size_t columns = 0;
  for (const LawEquation& law : laws) {
    if (poll) poll();
    columns += targets.emplace_back(web_of(law.left.target(), window)).size();
    if (columns > max_law_columns) throw WindowTooLarge(window);
  }

  std::vector<LawResult> results;
  results.reserve(laws.size());
  for (std::size_t i = 0; i < laws.size(); ++i) results.push_back(check_law(laws[i], targets[i], poll));
  return results;
}
