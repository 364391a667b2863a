// Numerals without a bound, against closed forms.
#include "semantics/checker/comparison/agreement.hpp"
#include "semantics/interpretation/expectation.hpp"
#include "semantics/interpretation/formulas.hpp"
#include "semantics/interpretation/moments.hpp"
#include "semantics/interpretation/observation.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

// Failures before a success of probability 1/3, with mean 2 and variance 6; and a walk that steps down if its
// coin gives 0.
Term counting(const std::string& text) {
  return parse_program(R"(
    def rec failures = ifz coin(1/3) then 0 else succ failures
    def rec tally !k = ifz coin(1/3) then k else tally (succ k)
    def rec walk toss !n = ifz n then 0 else walk toss (ifz toss then pred n else succ n)
    def rec steps toss !n = ifz n then 0 else succ (steps toss (ifz toss then pred n else succ n))
    def rec leap toss !n = ifz n then 0 else
      let by = succ coin(1/2) in succ (leap toss (ifz toss then sub n by else add n by))
    )" + text)
      .at("main")
      .term;
}

std::string said_of(const Coefficient& known) {
  return known.is_infinite ? "infinite" : known.bounds.exact() ? known.bounds.lower.str() : "inexact";
}

std::string listing_of(const Denotation& denotation) {
  std::string text(to_string(denotation.status));
  for (const Entry& entry : denotation.entries)
    text += "; " + to_string(entry.point) + " = " + entry.coefficient.str();
  return text;
}

}  // namespace

TEST_CASE("accumulators and one counter give exact denotations, in every order") {
  const auto [source, expected] = GENERATE(table<std::string, std::string>({
      {"def main = ifz pred failures then 0 else 1", "exact; 0 = 5/9; 1 = 4/9"},
      {"def main = eq 3 (tally 0)", "exact; 0 = 8/81; 1 = 73/81"},
      {"def main = mod failures 2", "exact; 0 = 3/5; 1 = 2/5"},
      {"def main = mod (mul 2 (tally 1)) 3", "exact; 0 = 4/19; 1 = 6/19; 2 = 9/19"},
      {"def main = let g = failures in ifz le g 1 then g else 9", "exact; 0 = 1/3; 1 = 2/9; 9 = 4/9"},
      {"def rec f !a !b = ifz coin(1e-6) then coin(1/3) else f (ifz mod a 2 then mul b b else add a b) a def "
       "main = f 7 2",
       "exact; 0 = 1/3; 1 = 2/3"},
      {"def rec f n = ifz coin(1e-6) then 0 else f (steps coin(1/2) (succ n)) def main = f 1",
       "exact; 0 = 1"},
      // Here the second argument is read, one call later.
      {"def rec f a b = ifz coin(1/2) then a else f b b def main = f 1 2", "exact; 1 = 1/2; 2 = 1/2"},
      {"def main = walk coin(1/4) 3", "exact; 0 = 1/27"},
      {"def main = walk coin(1/2) 1000000000000", "exact; 0 = 1"},
      {"def main = walk coin(1/3) 70", "exact; 0 = 1/1180591620717411303424"},
      {"def main = mod (steps coin(1/3) 3) 2", "exact; 1 = 1/8"},
      {"def rec f n = ifz n then 0 else ifz coin(1/4) then f (pred n) else f (succ n) def main = f 2",
       "exact; 0 = 1/9"},
      // Above 20 it only rises, so this is a ruin between 0 and 21.
      {"def rec f !n = ifz n then 0 else ifz or (lt 20 n) coin(1/2) then f (succ n) else f (pred n) def main "
       "= f 7",
       "exact; 0 = 2/3"},
      // With the weight x down and 1/2 up it is 1 - sqrt(1 - 2x), whose slope at 3/8 is 2.
      {"def main = D (\\t. walk t 1) choose(3/8: inj0 0, 1/2: inj0 1, 1/8: inj1 0)",
       "exact; 0:0 = 1/2; 1:0 = 1/4"},
  }));
  const Term subject = counting(source);
  for (std::uint64_t shuffle = 0; shuffle < 4; ++shuffle) {
    CAPTURE(source, shuffle);
    CHECK(listing_of(denote(subject, {.fuel = 2'000'000, .shuffle = shuffle})) == expected);
  }
}

TEST_CASE("a counter is solved in Rel, and has finitely many equations") {
  const Term walk = counting(
      "def rec f !n = ifz n then 0 else f (add n choose(1/2: 0, 1/2: 2)) def main = ifz coin(1/2) then f 1 "
      "else 5");
  CHECK(listing_of(denote(walk, {Model::rel})) == "exact; 5 = 1");
  const EquationSystem system = equations_of(counting("def main = walk coin(1/3) 3"));
  REQUIRE(system.is_complete);
  CHECK(system.equations[0].polynomial == "1/3 + 2/3*x0**2");
}

TEST_CASE("means and variances have their closed forms") {
  const auto [source, expected] = GENERATE(table<std::string, std::string>({
      {"def main = add uniform(6) uniform(6)", "1, 5, 35/6"},
      {"def main = failures", "1, 2, 6"},
      {"def main = tally 4", "1, 6, 6"},
      {"def main = pred failures", "1, 4/3, 44/9"},
      {"def main = add (mul 3 failures) (tally 0)", "1, 8, 60"},
      {"def main = let g = failures in add g g", "1, 4, 24"},
      {"def main = let g = failures in ifz coin(1/2) then g else 0", "1, 1, 4"},
      {"def main = let g = tally 0 in observe le 2 g in g", "4/9, 4, 6"},
      {"def main = let g = failures in observe mod g 2 in g", "3/5, 8/5, 144/25"},
      {"def rec f total = ifz coin(1/4) then total else f (add total uniform(6)) def main = f 0",
       "1, 15/2, 335/4"},
      {"def rec f total = ifz coin(1/2) then add total total else f (succ total) def main = f 0", "1, 2, 8"},
      {"def rec tree = ifz coin(3/4) then 1 else succ (add tree tree) def main = tree", "1, 2, 6"},
      {"def rec tree = ifz coin(1/2) then 1 else succ (add tree tree) def main = tree",
       "1, infinite, infinite"},
      {"def rec f !n = ifz n then 0 else add coin(7/10) (f (pred n)) def main = f 1000000000",
       "1, 300000000, 210000000"},
      {"def main = steps coin(2/3) 1", "1, 3, 24"},
      {"def main = steps coin(1/3) 1", "1/2, 3, 24"},
      {"def main = steps coin(1/2) 1", "1, infinite, infinite"},
      {"def rec f !n = ifz n then 0 else let r = f (ifz coin(2/3) then pred n else succ n) in add r 2 def "
       "main = f 1",
       "1, 6, 96"},
      {"def rec f !n = ifz coin(1/5) then n else ifz coin(1/2) then f (pred n) else f (succ n) def main = f "
       "1",
       "1, 3/2, 9/4"},
      // The weights of its passages are irrational.
      {"def main = leap coin(1/2) 1", "inexact, infinite, infinite"},
  }));
  CAPTURE(source);
  const Moments found = moments(counting(source), {.fuel = 4'000'000});
  CHECK(said_of(found.termination) + ", " + said_of(found.mean) + ", " + said_of(found.variance) == expected);
  CHECK(found.stopped_by.empty());
}

TEST_CASE("only a fair walk that is counted has an infinite expectation") {
  const Rational width(1, 1'000'000'000'000);
  for (const char* toss : {"coin(0.499)", "coin(0.501)"}) {
    const Moments found = moments(counting(std::string("def main = leap ") + toss + " 1"));
    CHECK((found.mean.bounds.within(width) && found.variance.bounds.within(width)));
    CHECK(uses(counting("def main toss = leap toss 1"), term(toss)).uses.within(width));
  }
  CHECK(uses(counting("def main toss = leap toss 1"), term("coin(1/2)")).is_infinite);
  // Its argument is read only at the end, and its steps are counted but dropped.
  const Uses once = uses(counting("def main x = let n = leap coin(1/2) 1 in x"), term("0"));
  CHECK((once.uses.within(width) && once.uses.lower <= 1 && *once.uses.upper >= 1));
  // It is fair, but it is counted only if it is then dropped.
  CHECK(moments(counting("def main = ifz coin(1/2) then failures else let n = leap coin(1/2) 1 in zero"))
            .mean.bounds == Bounds{2, Rational(2)});
}

TEST_CASE("a derivative with infinitely many values is enclosed by its total") {
  const Term count = counting("def rec f t !n = ifz t then n else f t (succ n) def main t = f t 0");
  const Denotation slope = derivative_at(count, term("coin(1/2)"), term("1"));
  REQUIRE(slope.status == Status::enclosed);
  // The derivative in q of p q^5.
  const Bounds five = slope.at(parse_point("5"));
  CHECK((five.lower <= Rational(5, 32) && Rational(5, 32) <= *five.upper));
}

TEST_CASE("fuel may run out at any moment of a plan, or of a search for totals") {
  const char* source = GENERATE("def main = steps coin(1/3) 2",
                                "def rec g = ifz coin(1/2) then 0 else succ g def rec f x = ifz coin(1/2) "
                                "then x else f (add x g) def main = f 0");
  const Term subject = counting(source);
  const Denotation best = denote(subject, {.fuel = 200'000});
  for (std::uint64_t fuel = 0; fuel < 50'000; fuel += 20 + fuel / 100) {
    CAPTURE(source, fuel);
    CHECK(!detail::proved_difference(best, denote(subject, {.fuel = fuel})));
    CHECK_NOTHROW(moments(subject, {.fuel = fuel}));
  }
}

TEST_CASE("a walk from a geometric start is enclosed") {
  const Bounds ends = denote(counting("def main = walk coin(1/3) failures")).at(parse_point("0"));
  CHECK(
      (ends.within({1, 1'000'000'000'000}) && ends.lower <= Rational(1, 2) && Rational(1, 2) <= *ends.upper));
}

TEST_CASE("the note says what is outside the classes") {
  const auto [source, reason] = GENERATE(table<std::string, std::string>({
      {"def rec f !a !b = ifz and a b then 0 else choose(1/4: f (succ a) b, 1/4: f (pred a) b, 1/4: f a "
       "(succ b), 1/4: f a (pred b)) def main = f 2 3",
       "two counters are tested"},
      {"def rec f !n = ifz n then 0 else not (f (ifz coin(1/2) then pred n else succ n)) def main = f 1",
       "more than an addition"},
      {"def rec f !n = ifz n then 0 else f (ifz coin(1/2) then div n 2 else add n 9) def main = f 9",
       "steps are not bounded"},
      {"def main = mul failures failures", "still needed exactly"},
      {"def main = steps coin(2/3) failures", "higher and higher"},
  }));
  CAPTURE(source);
  const Moments found = moments(counting(source), {.fuel = 3'000'000});
  CHECK((found.stopped_by == "--fuel" && !found.mean.bounds.upper && !found.mean.is_infinite));
  CHECK_THAT(found.note, mentions(reason));
}

TEST_CASE("uses expands each call once, and a symmetric chain is solved as a smaller one") {
  const Term ring = counting(R"(
    def next me left = ifz eq me left then coin(1/2) else left
    def rec ring tick !a !b !c !d !e =
      ifz eq (add (eq a e) (add (eq b a) (add (eq c b) (add (eq d c) (eq e d))))) 4 then 0 else let t = tick in
      ring tick (next a e) (next b a) (next c b) (next d c) (next e d)
    def main tick = ring tick 0 0 0 0 0)");
  const auto cost = [&](std::vector<Shortcut> without) {
    const Denotation found = detail::observe({make::app(ring, term("0"))}, {.without = std::move(without)});
    CHECK(listing_of(found) == "exact; 0 = 1");
    return found.operations;
  };
  CHECK(cost({Shortcut::thinning}) < cost({Shortcut::thinning, Shortcut::lumping}));
  const auto least_fuel = [&](const std::vector<Shortcut>& without) {
    std::uint64_t fuel = 10'000;
    while (uses(ring, term("0"), {.fuel = fuel, .without = without}).uses !=
           Bounds{{44, 15}, Rational(44, 15)}) {
      REQUIRE((fuel += fuel / 8) < 10'000'000);
    }
    return fuel;
  };
  CHECK(least_fuel({}) < least_fuel({Shortcut::one_chain}));
}
