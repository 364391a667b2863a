// The interpreter's strategies, against closed forms and against a slower route to the same answer.
#include <fmt/format.h>

#include "semantics/interpretation/expectation.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "semantics/machines/run.hpp"
#include "semantics/support/random.hpp"
#include "syntax/parameters.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

Term program_main(const std::string& source) { return parse_program(source).at("main").term; }

Rational exactly_at(const Denotation& denotation, const std::string& point) {
  REQUIRE(denotation.status == Status::exact);
  return denotation.at(parse_point(point)).lower;
}

Rational exactly_at(const std::string& source, const std::string& point) {
  return exactly_at(denote(program_main(source)), point);
}

Rational raised(const Rational& base, unsigned exponent) {
  return {pow(numerator(base), exponent), pow(denominator(base), exponent)};
}

// Each node has up to two parents among the earlier ones, and some are observed.
std::string random_network(std::uint64_t seed, int nodes, const std::string& first) {
  detail::Random random(seed);
  const auto coin = [&] { return fmt::format("coin({}/10)", 1 + random.below(9)); };
  std::string text = "let v0 = " + first + " in ";
  for (int i = 1; i < nodes; ++i) {
    const auto parent = [&] { return random.below(i); };
    const std::array parts{coin(), coin(), coin()};
    const std::array parents{parent(), parent()};
    text += fmt::format("let v{} = ifz v{} then {} else ifz v{} then {} else {} in ", i, parents[0], parts[0],
                        parents[1], parts[1], parts[2]);
    if (i % 5 == 4) text += fmt::format("observe v{} in ", i);
  }
  return text + fmt::format("add v{} v{}", nodes - 1, nodes - 2);
}

std::string formulas_of(const std::string& source) {
  std::string text;
  for (const Entry& entry :
       denote(program_main("var p : prob var q : prob " + source), {.symbolic = true}).entries)
    text += fmt::format("{}: {}; ", to_string(entry.point), entry.formula.text());
  return text;
}

const std::string job = "def rec job k = ifz coin(1/4) then k else job (job k) ";

}  // namespace

TEST_CASE("nested calls are solved on coefficients") {
  CHECK(exactly_at(job + "def main = job 0", "0") == Rational(1, 3));
  CHECK(exactly_at(job + "def main = job", "[2] -> 2") == Rational(1, 3));
  CHECK(exactly_at(job + "def main = D job (inj1 5)", "1:5") == Rational(1, 3));
  CHECK(exactly_at(job + "def main = job succ 0", "1") == Rational(1, 3));
  CHECK(denote(program_main(job + "def main = job 7"), {Model::rel}).status == Status::exact);
  CHECK(uses(program_main(job + "def main = job"), term("0")).uses == Bounds{1, 1});
  // An argument that is passed on unchanged may be used without bound.
  CHECK(exactly_at("def rec f c k = ifz c then k else f c (f c k) def main = f coin(1/5) 0", "0") ==
        Rational(1, 4));
  // Each round wraps the function in one more test, which half of the runs fail.
  CHECK(exactly_at(
            R"(def rec f g = ifz coin(1/2) then g 3 else f (\x. observe coin(1/2) in g x) def main = f id)",
            "3") == Rational(2, 3));
  CHECK(denote(program_main(R"(def rec f g = ifz coin(1/2) then g 0 else f (\x. g (g x)) def main = f succ)"),
               {.fuel = 100'000})
            .status != Status::exact);
}

TEST_CASE("a network has the distribution that running every sequence of coins gives") {
  const Term network = parse_term(random_network(GENERATE(1, 2, 3, 4), 14, "coin(1/3)"));
  const Distribution expected = enumerate(network, {.fuel = 100'000'000});
  REQUIRE(expected.unexplored == 0);
  const Denotation found = denote(network);
  CHECK(found.entries.size() == expected.values.size());
  for (const auto& [leaf, weight] : expected.values) CHECK(exactly_at(found, to_string(leaf)) == weight);
}

TEST_CASE("a large network is exact, as a function too") {
  const Denotation applied = denote(parse_term(random_network(5, 45, "1")));
  const Denotation function = denote(parse_term("\\x. " + random_network(5, 45, "x")), {.window = {1, 1}});
  CHECK(exactly_at(applied, "1") > 0);
  CHECK(exactly_at(applied, "1") == exactly_at(function, "[1] -> 1"));
}

TEST_CASE("the arithmetic of a chain grows as its length") {
  const auto operations = [](const std::string& link, std::size_t length) {
    const Denotation found = denote(
        parse_term("let first = coin(1/2) in let s = first in " + repeated(link, length) + "eq s first"));
    REQUIRE(found.status == Status::exact);
    return found.operations;
  };
  const std::string link = GENERATE(
      "let s = ifz s then coin(0.1) else coin(0.7) in ",
      "let s = ifz s then coin(0.1) else coin(0.7) in observe ifz s then coin(0.2) else coin(0.9) in ",
      "let f x = ifz x then coin(0.3) else 0 in let s = f s in ", "ifz coin(1/1000) then 5 else ");
  CHECK(operations(link, 300) < 12 * operations(link, 30));
}

TEST_CASE("a counter is enclosed, at a cost that grows as its range") {
  const std::string shape = GENERATE("def rec go !n = ifz coin(p) then n else go (succ n) def main = go 0",
                                     "def rec main = ifz coin(p) then 0 else succ main",
                                     "def rec main = ifz coin(p) then 0 else let n = main in succ n",
                                     "def rec main = ifz coin(p) then 0 else add main 1");
  const auto operations = [&](const Rational& p) {
    const Denotation found = denote(program_main("def p = " + p.str() + " " + shape));
    REQUIRE(found.status == Status::enclosed);
    const Bounds seventh = found.at(parse_point("7"));
    CHECK((seventh.lower <= p * raised(1 - p, 7) && p * raised(1 - p, 7) <= *seventh.upper));
    return found.operations;
  };
  CHECK(operations({1, 100}) < 20 * operations({1, 10}));
}

TEST_CASE("a loop that adds on return and never ends is exactly zero") {
  CHECK(exactly_at("def rec main = succ main", "1") == 0);
  CHECK(exactly_at("def rec f !n = ifz n then 0 else succ (g n) def rec g n = f n def main = f uniform(2)",
                   "0") == Rational(1, 2));
}

TEST_CASE("a tail call weighs the same whether or not it is settled when it is made") {
  const std::string source = R"(
    def rec stop !n = 0
    def rec down !n = ifz n then 0 else let m = down (pred n) in m
    def main = ifz coin(1/3) then stop 2 else let a = down 3000 in choose(1/5: stop 2))";
  CHECK(exactly_at(source, "0") == Rational(1, 3) + Rational(2, 15));
}

TEST_CASE("long sums are in lowest terms") {
  const Denotation sum =
      denote(program_main("def rec go !n = ifz n then 0 else choose(1/6: go (pred n), 5/6: succ (go (pred "
                          "n))) def main = go 200"));
  Rational expected = raised({1, 6}, 200);
  for (unsigned k = 0; k <= 200; expected *= Rational(5 * (200 - k)) / (k + 1), ++k)
    CHECK(exactly_at(sum, std::to_string(k)).str() == expected.str());
}

TEST_CASE("counters can be combined") {
  const Denotation sum = denote(program_main(
      "def rec g = ifz coin(1/2) then 0 else succ g def main = let a = g in let b = g in add a b"));
  REQUIRE(sum.status == Status::enclosed);
  const Bounds three = sum.at(parse_point("3"));
  CHECK((three.lower <= Rational(1, 8) && Rational(1, 8) <= *three.upper));
}

TEST_CASE("a long loop has its closed form, from one start or from many") {
  const std::string play =
      "def rec play !x !y = ifz y then 0 else ifz x then zero else ifz coin(2/5) then play (succ x) (pred y) "
      "else play (pred x) (succ y) ";
  const auto wins_from = [](unsigned start) {
    return (raised({3, 2}, start) - 1) / (raised({3, 2}, 100) - 1);
  };
  CHECK(exactly_at(play + "def main = play 30 70", "0") == wins_from(30));
  Rational mean;
  for (unsigned start = 0; start < 100; ++start) mean += wins_from(start) / 100;
  CHECK(exactly_at(play + "def main = let x = uniform(100) in let r = play x (sub 100 x) in r", "0") == mean);
}

TEST_CASE("symbolic coefficients are reduced") {
  CHECK(formulas_of("def main = ifz coin(p) then coin(p) else 1") == "0: p**2; 1: 1 - p**2; ");
  CHECK(formulas_of("def rec main = ifz coin(p) then 0 else ifz coin(q) then 1 else main") ==
        "0: p/(p + q - p*q); 1: (q - p*q)/(p + q - p*q); ");
  CHECK(formulas_of("def rec main = let a = coin(p) in let b = coin(p) in ifz eq a b then main else a") ==
        "0: 1/2; 1: 1/2; ");
  CHECK(formulas_of("def main = choose(p: 0, 1 - p: 1)") == "0: p; 1: 1 - p; ");
  CHECK(formulas_of("def main = coin(p/2 + p/2 - p)") == "1: 1; ");
  CHECK_THROWS_WITH(formulas_of("def rec main = ifz coin(p) then 0 else let a = main in main"),
                    mentions("branches"));
  CHECK_THROWS_WITH(denote(program_main("var p : prob def main = coin(p)")), mentions("--set p="));
}

TEST_CASE("the equations are those that one would write by hand") {
  const auto written = [](const std::string& source) {
    const EquationSystem system = equations_of(program_main("var p : prob " + source), {.fuel = 100'000});
    std::string text = system.is_complete ? "" : "part; ";
    for (const auto& [unknown, polynomial] : system.equations)
      text += fmt::format("{} = {}; ", unknown, polynomial);
    return text + system.entries.at(0).coefficient;
  };
  CHECK(written("def rec main = ifz coin(p) then 0 else let a = main in ifz a then main else 1") ==
        "x0 = p + (1 - p)*x0**2; x0");
  CHECK(written("def main = coin(1/3)") == "1/3");
  CHECK(written("def rec main = ifz coin(p) then 0 else succ main") == "part; p");
}

TEST_CASE("Taylor coefficients, and the derivative in any argument") {
  const std::vector<Denotation> terms = taylor(term("tree"), term("zero"), term("0"), 3);
  REQUIRE(terms.size() == 4);
  CHECK(terms[0].entries.empty());
  CHECK(exactly_at(terms[2], "0") == Rational(1, 8));
  CHECK(exactly_at(terms[3], "0") == Rational(1, 16));

  const Term function = parse_term(R"(\x y. ifz x then proj1 y else x)");
  const std::vector arguments{parse_term("coin(1/3)"), parse_term("inj1 0")};
  CHECK(uses(partial_function(function, arguments, 0), arguments[0]).uses.lower == Rational(5, 3));
  CHECK(uses(partial_function(function, arguments, 1), arguments[1]).uses.lower == Rational(1, 3));
}

TEST_CASE("what is infinite, and what fuel stopped, say so") {
  const Uses critical = uses(term("tree"), term("0"));
  CHECK((critical.is_infinite && critical.stopped_by.empty()));
  CHECK(derivative_at(term("tree"), term("0"), term("0")).infinite == std::vector{parse_point("0")});
  const Uses starved = uses(term("xor"), term("0"), {.fuel = 0});
  CHECK((!starved.is_infinite && starved.stopped_by == "--fuel"));
  CHECK(denote(term("search 1"), {.fuel = 10'000}).stopped_by == "--fuel");
}

TEST_CASE("normalising does not depend on the number of words") {
  const Term deep = parse_term(repeated("inj1 (", 40) + "choose(1/5: 3)" + repeated(")", 40));
  CHECK(exactly_at(denote_normalised(deep), repeated("1", 40) + ":3") == 1);
  CHECK(termination(deep) == Bounds{{1, 5}, Rational(1, 5)});
}
