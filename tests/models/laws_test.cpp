#include "models/laws.hpp"

#include <algorithm>
#include <set>

#include "models/law_equations.hpp"
#include "tests/support/catch.hpp"

using namespace cohdiff;
using namespace cohdiff::category;

namespace {

using Verdict = LawResult::Verdict;

LawResult law_named(const std::vector<LawResult>& results, const std::string& name, Model model) {
  const auto found = std::find_if(results.begin(), results.end(), [&](const LawResult& result) {
    return result.name == name && result.model == model;
  });
  REQUIRE(found != results.end());
  return *found;
}

// ∂, with each column edited.
std::function<Morphism(const Object&)> edited_partial(void (*edit)(Vector&)) {
  return [edit](const Object& x) {
    const Morphism d = partial(x);
    return from_columns(d.source(), d.target(), [d, edit](const Element& b) {
      Vector column = d.on(Web(d.target(), {b})).column(b);
      edit(column);
      return column;
    });
  };
}

std::vector<std::size_t> compared_counts(std::uint64_t seed) {
  std::vector<std::size_t> counts;
  for (const LawResult& result : check_laws({2, 2}, seed)) counts.push_back(result.compared);
  return counts;
}

}  // namespace

TEST_CASE("every law passes, and compares something") {
  const Window window = GENERATE(Window{}, Window{0, 0}, Window{0, 6}, Window{4, 1});
  const std::vector<LawResult> results = check_laws(window, window.max_size);
  std::set<std::pair<std::string, Model>> names;
  for (const LawResult& result : results) {
    INFO(result.name << " in " << to_string(result.model));
    CHECK(to_string(result.verdict()) == "pass");
    CHECK(result.compared > 0);
    CHECK(names.emplace(result.name, result.model).second);
  }
  for (const char* name : {"comonad-associative", "seely-digging", "S-associative", "∂-local", "∂-lin-unit",
                           "∂-chain-digging", "∂-&-binary", "∂-Schwarz", "∂-natural", "D-composition"})
    for (const Model model : {Model::pcoh, Model::rel}) CHECK(names.contains({name, model}));
  CHECK(names.contains({"forget-∂", Model::rel}));
}

TEST_CASE("∂ without its factor m(a) fails in Pcoh, and only there") {
  const auto without_factor = edited_partial([](Vector& column) {
    for (auto& cell : column) cell.second = 1;
  });
  const std::vector<LawResult> results = check_laws({2, 3}, GENERATE(1, 2, 3), {}, without_factor);
  CHECK(law_named(results, "D-composition", Model::pcoh).verdict() == Verdict::fail);
  for (const LawResult& result : results)
    if (result.model == Model::rel) CHECK(result.verdict() == Verdict::pass);

  const LawResult natural = law_named(results, "∂-natural", Model::pcoh);
  REQUIRE(to_string(natural.verdict()) == "fail");
  CHECK(natural.counterexample->target == "1:[0, 0]");
  CHECK_THAT(natural.counterexample->source, mentions(", 1:"));
  CHECK(Rational(natural.counterexample->left) == 2 * Rational(natural.counterexample->right));
}

TEST_CASE("a law that compares nothing is inconclusive, and an entry on one side only is a failure") {
  const auto results = check_laws({1, 2}, 1, {}, edited_partial([](Vector& column) { column.clear(); }));
  const LawResult natural = law_named(results, "∂-natural", Model::rel);
  CHECK(natural.compared == 0);
  CHECK(to_string(natural.verdict()) == "inconclusive");

  const LawResult local = law_named(results, "∂-local", Model::rel);
  REQUIRE(local.verdict() == Verdict::fail);
  CHECK(local.counterexample->left == "0");
  CHECK(local.counterexample->right == "1");
}

TEST_CASE("each law fails, in each model, when some piece of structure loses entries") {
  std::set<std::pair<std::string, Model>> unbroken;
  std::set<std::string> pieces;
  const auto note_piece = [&](std::string_view name, const Morphism& map) {
    return pieces.emplace(name), map;
  };
  for (const LawResult& result : detail::check_altered_laws({1, 2}, 1, {}, note_piece))
    unbroken.emplace(result.name, result.model);

  const auto is_unbroken = [&](const detail::LawEquation& law) {
    return unbroken.contains({law.name, law.left.model()});
  };
  for (unsigned salt = 0; salt < 8 && !unbroken.empty(); ++salt)
    for (const std::string& piece : pieces) {
      // The entries lost depend on where they are, so the faulty piece is not even natural.
      const auto spoil = [&](std::string_view name, const Morphism& map) {
        if (name != piece) return map;
        return from_columns(map.source(), map.target(), [map, salt](const Element& b) {
          Vector column = map.on(Web(map.target(), {b})).column(b);
          std::erase_if(column, [&](const auto& cell) {
            std::uint32_t hash = salt;
            for (const char c : to_string(cell.first) + to_string(b)) hash = (hash ^ c) * 16'777'619;
            return (hash >> 16) % 3 == 0;
          });
          return column;
        });
      };
      for (const LawResult& result : detail::check_altered_laws({1, 2}, 1, {}, spoil, is_unbroken))
        if (result.verdict() == Verdict::fail) unbroken.erase({result.name, result.model});
    }
  for (const auto& [name, model] : unbroken) FAIL_CHECK(name << " never fails in " << to_string(model));
}

TEST_CASE("a coalgebra that allows two directions gives another ∂") {
  const auto saturating = [](std::string_view name, const Morphism& map) {
    if (name != "interval_coalgebra") return map;
    return detail::zero_one(map.source(), map.target(), [](const Element& bits) {
      return Elements{bits.members().empty() ? Element::tagged(0, detail::star()) : bits.members().back()};
    });
  };
  const LawResult law =
      law_named(detail::check_altered_laws({1, 2}, 1, {}, saturating), "∂-elementary", Model::pcoh);
  REQUIRE(law.verdict() == Verdict::fail);
  CHECK(law.counterexample->source == "[1:0, 1:0]");
}

TEST_CASE("the seed decides the samples") {
  const std::vector<std::size_t> counts = compared_counts(7);
  CHECK(compared_counts(7) == counts);
  CHECK(compared_counts(8) != counts);
}

TEST_CASE("a window too large is refused, with the flags to lower") {
  const Window window = GENERATE(Window{2, 12}, Window{2000, 0}, Window{0, SIZE_MAX}, Window{UINT64_MAX, 1});
  CHECK_THROWS_WITH(check_laws(window, 1), mentions("--max-size") && mentions("--max-nat"));
}

TEST_CASE("the poll can stop the laws midway") {
  int polls = 0;
  const auto stop_late = [&] {
    if (++polls == 200) throw std::runtime_error("stopped");
  };
  CHECK_THROWS_WITH(check_laws({}, 1, stop_late), "stopped");
}
