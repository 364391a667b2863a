// Neither the order of the chart's work, nor the fuel, nor a shortcut may change a coefficient.
#include <fmt/format.h>

#include "semantics/checker/comparison/agreement.hpp"
#include "semantics/checker/generator/idioms.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

Term main_of(const std::string& source) { return parse_program(source).at("main").term; }

std::string entries_of(const Denotation& denotation) {
  std::string text(to_string(denotation.status));
  for (const Entry& entry : denotation.entries)
    text += "; " + to_string(entry.point) + " = " + entry.coefficient.str();
  return text;
}

std::vector<Shortcut> shortcuts_in(unsigned bits) {
  std::vector<Shortcut> shortcuts;
  for (unsigned i = 0; i < shortcut_names.size(); ++i)
    if (bits >> i & 1) shortcuts.push_back(static_cast<Shortcut>(i));
  return shortcuts;
}

// Seventy nodes with two parents each, and something else halfway.
std::string network_around(const std::string& middle, const std::string& end = "") {
  detail::Random random(7);
  std::string text = "def main = let v0 = coin(1/3) in ";
  for (unsigned i = 1; i < 70; ++i) {
    const std::array numbers{random.below(i), random.below(i), 1 + random.below(9)};
    text += fmt::format("{}let v{} = ifz v{} then coin(1/4) else ifz v{} then coin({}/10) else 1 in ",
                        i == 35 ? middle : "", i, numbers[0], numbers[1], numbers[2]);
  }
  return text + "add v69 v68" + end;
}

const std::string parity_walk = R"(
  def rec g !x !y = ifz x then 1 else ifz y then 0 else
    ifz coin(1/2) then not (g (succ x) (pred y)) else not (g (pred x) (succ y)) )";
const std::string shared_call = R"(
  def rec f !m k = ifz m then k 0 else ifz coin(1/2) then 0 else ifz f 1 (\x. k x) then 1 else 2
  def main = (\c. ifz coin(1/2) then f 0 (\x. c) else fix (\g. c)) (f 1 id) )";
const std::string fair_walk =
    "def rec w !x = ifz x then 0 else ifz coin(1/2) then w (succ x) else w (pred x) def main = w 1";

}  // namespace

TEST_CASE("calls that wait for each other have their closed forms, in every order") {
  const auto [source, expected] = GENERATE(table<std::string, std::string>({
      {parity_walk + "def main = g 2 9", "exact; 1 = 1"},
      {parity_walk + "def main = g 5 5", "exact; 0 = 1/2; 1 = 1/2"},
      {parity_walk + "def main = D (g 3) (choose(1/2: inj0 3, 1/2: inj1 2))",
       "exact; 0:0 = 1/4; 0:1 = 1/4; 1:0 = 1/2"},
      {shared_call, "exact; 0 = 1/2; 1 = 1/4; 2 = 1/4"},
  }));
  const Term subject = main_of(source);
  for (std::uint64_t shuffle = 0; shuffle < 40; ++shuffle) {
    CAPTURE(source, shuffle);
    CHECK(entries_of(denote(subject, {.shuffle = shuffle})) == expected);
  }
}

TEST_CASE("generated recursions have the same exact answers in many orders") {
  detail::Random random(17);
  int compared = 0;
  for (int i = 0; i < 150; ++i) {
    const Term subject = detail::random_idiom(random, true);
    DenoteOptions options{i % 4 == 0 ? Model::rel : Model::pcoh, {1, 3}, 30'000};
    const Denotation usual = denote(subject, options);
    if (usual.status != Status::exact || usual.entries.empty()) continue;
    options.fuel = 1'000'000;
    for (options.shuffle = 1; options.shuffle <= 8; ++options.shuffle, ++compared) {
      CAPTURE(subject, options.shuffle);
      CHECK(entries_of(denote(subject, options)) == entries_of(usual));
    }
  }
  CHECK(compared > 600);
}

TEST_CASE("no set of shortcuts and no amount of fuel conflicts with another") {
  detail::Random random(18);
  int exact = 0;
  for (int i = 0; i < 40; ++i) {
    const Term subject = detail::random_idiom(random, true);
    const Denotation usual = denote(subject, {.window = {1, 3}, .fuel = 100'000});
    for (int trial = 0; trial < 64; ++trial) {
      const unsigned off = random.below(1U << shortcut_names.size());
      const DenoteOptions options{
          .window = {1, 3}, .fuel = random.below(12'000), .without = shortcuts_in(off), .shuffle = off % 3};
      const Denotation other = denote(subject, options);
      CAPTURE(subject, off, options.fuel);
      CHECK(!detail::proved_difference(usual, other));
      exact += other.status == Status::exact && !other.entries.empty() ? 1 : 0;
    }
  }
  CHECK(exact > 800);
}

TEST_CASE("each shortcut is what makes some program exact") {
  const auto [shortcut, source] = GENERATE(table<Shortcut, std::string>({
      {Shortcut::sharing,
       "def main = let s = 0 in " + repeated("let s = ifz s then coin(0.1) else coin(0.7) in ", 40) + "s"},
      {Shortcut::elimination, network_around("")},
      {Shortcut::pruning, "def rec g = ifz coin(1/2) then 0 else succ g def main = ifz g then 1 else 2"},
      {Shortcut::arguments, "def rec f x = ifz coin(1/2) then x else f (not x) def main = f 0"},
      {Shortcut::tail_calls,
       "def rec f !n !a = ifz n then a else ifz coin(1/2) then f (pred n) a else f (pred n) (succ a) def "
       "main = f 80 0"},
      {Shortcut::coefficients, "def rec f k = ifz coin(1/4) then k else f (f k) def main = f 0"},
      {Shortcut::arithmetic, "def main = mod 1000000007 97"},
      {Shortcut::accumulators, "def rec f !n = ifz coin(1/9) then 0 else f (succ n) def main = f 0"},
      {Shortcut::counters, fair_walk},
  }));
  // Recursion on coefficients would stand in for an argument's series, and a counter for an accumulator.
  DenoteOptions options{.fuel = 500'000};
  if (shortcut == Shortcut::arguments) options.without = {Shortcut::coefficients};
  if (shortcut == Shortcut::accumulators) options.without = {Shortcut::counters};
  CAPTURE(source);
  CHECK(denote(main_of(source), options).status == Status::exact);
  options.without.push_back(shortcut);
  CHECK(denote(main_of(source), options).status != Status::exact);
}

TEST_CASE("a network does not hang on its spelling") {
  const auto denoted = [](const std::string& source) {
    return entries_of(denote(main_of(source), {.fuel = 2'000'000}));
  };
  const std::string plain = denoted(network_around(""));
  const std::string observed = denoted(network_around("observe ifz v3 then v20 else v7 in "));
  REQUIRE((plain.starts_with("exact; 0") && observed.starts_with("exact; 0") && plain != observed));
  CHECK(denoted(network_around("let unused z = z in ")) == plain);
  CHECK(denoted(network_around("let f z = ifz v3 then v20 else z in observe f v7 in ")) == observed);
  CHECK(denoted(network_around("(\\!a b. observe ifz a then b else v7 in ", ") v3 v20")) == observed);
  CHECK(denoted("def rec loop = loop " +
                network_around("ifz not (ifz v3 then v20 else v7) then loop else ")) == observed);
}

TEST_CASE("a network waits at a node with infinitely many values") {
  const std::string rest = "ifz lt q 2 then 9 else ";
  const Denotation exact =
      denote(main_of(network_around("let q = ifz v3 then choose(3/4: 0, 1/4: 2) else 2 in " + rest)));
  const Denotation enclosed = denote(main_of("def rec g = ifz coin(1/2) then 0 else succ g " +
                                             network_around("let q = ifz v3 then g else 2 in " + rest)),
                                     {.precision = {1, 1000}});
  REQUIRE((exact.status == Status::exact && enclosed.status == Status::enclosed));
  CHECK(enclosed.entries.size() == 4);
  CHECK(!detail::proved_difference(exact, enclosed));
}

TEST_CASE("a network that waits at several nodes takes each way out once") {
  // It calls itself too seldom to diverge, so each such node draws 0. But it has no table.
  const auto denoted = [](int nodes, const std::string& zero) {
    std::string middle;
    for (int i = 0; i < nodes; ++i)
      middle +=
          fmt::format("let q = ifz v{} then {} else 1 in ifz (ifz q then coin(1/5) else 1) then {} else ", i,
                      zero, 3 + i);
    return denote(main_of(network_around(middle, " def main = f").replace(0, 8, "def rec f")));
  };
  for (const int nodes : {1, 2}) {
    CAPTURE(nodes);
    const Denotation plain = denoted(nodes, "0");
    const Denotation waiting = denoted(nodes, "(ifz coin(1/4) then (ifz f then 0 else 0) else 0)");
    REQUIRE((plain.status == Status::exact && waiting.status != Status::lower_bound));
    CHECK(waiting.entries.size() == 3 + static_cast<std::size_t>(nodes));
    CHECK(!detail::proved_difference(plain, waiting));
  }
}

TEST_CASE("a run that is cut keeps what it has found") {
  const Denotation cut = denote(parse_term("uniform(5000)"), {.fuel = 100'000});
  CHECK(cut.status == Status::lower_bound);
  CHECK(cut.entries.size() > 100);
  CHECK(std::ranges::all_of(cut.entries,
                            [](const Entry& entry) { return entry.coefficient == Rational(1, 5000); }));

  const EquationSystem part =
      equations_of(main_of(fair_walk), {.fuel = 100'000, .without = {Shortcut::counters}});
  CHECK((!part.is_complete && !part.equations.empty() && part.entries.size() == 1));
}

TEST_CASE("a test on the steps of a walk is exact") {
  // One step has the probability 3/4, and three have 9/64.
  CHECK(entries_of(denote_normalised(main_of(R"(
    def rec w !x !n = ifz x then n else ifz coin(1/4) then w (succ x) (succ n) else w (pred x) (succ n)
    def main = let n = w 1 0 in observe lt n 4 in n)"))) == "exact; 1 = 16/19; 3 = 3/19");
}

TEST_CASE("a branch that never ends does not starve the others") {
  const Denotation found = denote(
      term("ifz coin(1/2) then up 0 else fix \\g:nat. ifz coin(1/2) then 0 else succ g"), {.fuel = 200'000});
  CHECK(found.at(parse_point("10")).lower == Rational(1, 4096));
}

TEST_CASE("runs of exponentially many choices are still exact") {
  CHECK(entries_of(denote(main_of(R"(
    def rec f !n = ifz n then coin(1/2) else let a = f (pred n) in let b = f (pred n) in eq a b
    def main = f 100)"))) == "exact; 0 = 1/2; 1 = 1/2");
}
