#include "semantics/interpretation/expectation.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

// As "exact; point = coefficient; ...".
std::string listed(const Denotation& denotation) {
  std::string text(to_string(denotation.status));
  for (const Entry& entry : denotation.entries)
    text += "; " + to_string(entry.point) + " = " + entry.coefficient.str();
  return text;
}

std::string denoted(const std::string& text, Window window = {}, Model model = Model::pcoh) {
  return listed(denote(term(text), {model, window, 400'000}));
}

bool closely_encloses(const Bounds& bounds, const Rational& truth) {
  return bounds.within(DenoteOptions().precision) && bounds.lower <= truth && truth <= *bounds.upper;
}

const Point numeral_zero = parse_point("0");

}  // namespace

TEST_CASE("Pcoh counts routes, and Rel does not") {
  CHECK(denoted("xor", {1, 2}) == "exact; [0, 0] -> 0 = 1; [0, 1] -> 1 = 2; [1, 1] -> 0 = 1");
  CHECK(denoted("xor", {1, 2}, Model::rel) == "exact; [0, 0] -> 0 = 1; [0, 1] -> 1 = 1; [1, 1] -> 0 = 1");
  CHECK(denote(term("D xor")).at(parse_point("[0:0, 1:0] -> 1:0")).lower == 2);
  CHECK(denote(term("\\f:nat -> nat. f (xor (f 0))"), {.window = {1, 4}})
            .at(parse_point("[[1] -> 0, [] -> 0, [] -> 1] -> 0"))
            .lower == 2);
  CHECK(denote(term("\\f:nat -> nat. \\x:nat. f (pred x)"), {.window = {1, 5}})
            .at(parse_point("[[0, 0] -> 0] -> [0, 1] -> 0"))
            .lower == 2);
}

TEST_CASE("the window bounds what is looked at, and nothing on the way") {
  CHECK(denoted("\\x:nat. (\\y:nat. pred (pred y)) (succ (succ x))", {1, 1}) ==
        "exact; [0] -> 0 = 1; [1] -> 1 = 1");
  CHECK(denoted("fact 5", {0, 0}) == "exact; 120 = 1");
  CHECK(denoted("\\f:nat -> nat. fix f", {0, 3}) ==
        "exact; [[] -> 0] -> 0 = 1; [[] -> 0, [0] -> 0] -> 0 = 1");
  CHECK(!denote(term("xor"), {.window = {1, 2}}).at(parse_point("[2, 2] -> 0")).upper);
}

TEST_CASE("entries are in the order of points") {
  const Denotation denotation = denote(
      term(R"(\f:D nat -> nat. \x:nat. \y:D nat. ifz^1 y then f y else f (inj0 x))"), {.window = {1, 6}});
  CHECK(denotation.entries.size() > 50);
  CHECK(std::ranges::is_sorted(denotation.entries, {}, &Entry::point));
}

TEST_CASE("cost follows the non-zero entries") {
  CHECK(denoted("\\x:D^50 nat. " + repeated("proj1 (", 50) + "x" + repeated(")", 50), {0, 1}) ==
        "exact; [" + repeated("1", 50) + ":0] -> 0 = 1");
  CHECK(listed(denote(parse_program(doubling_definitions("a")).at("a60").term)) == "exact; 0 = 1");
}

TEST_CASE("zero is found exactly, and running out of fuel says so") {
  const Model model = GENERATE(Model::pcoh, Model::rel);
  CHECK(denoted("loop", {}, model) == "exact");
  CHECK(denoted("proj0 (inj1 (up 0))", {}, model) == "exact");
  CHECK(denoted("up 0", {}, model) == "exact");
  CHECK(denoted("search 1", {}, model) == "lower-bound");
  CHECK(denoted("\\x:nat. ifz x then search 1 else 5", {1, 1}, model) == "lower-bound; [1] -> 5 = 1");
  CHECK(
      denoted("(fix \\f:nat -> nat -> nat. \\n:nat. \\unused:nat. ifz n then 3 else f (pred n) (up n)) 20 0",
              {}, model) == "exact; 3 = 1");
}

TEST_CASE("a window that is too large is cut or refused, naming the flag") {
  CHECK_THAT(denote(term("twice"), {.window = {1000, 30}, .fuel = 100'000}).note, mentions("--max-size"));
  CHECK_THROWS_WITH(denote(term("twice"), {.window = {1, 1001}}), mentions("lower --max-size"));
}

TEST_CASE("recursion with coins is solved") {
  CHECK(denoted("tree", {0, 5}) ==
        "exact; [0] -> 0 = 1/2; [0, 0] -> 0 = 1/8; [0, 0, 0] -> 0 = 1/16; [0, 0, 0, 0] -> 0 = 5/128; [0, 0, "
        "0, 0, 0] -> 0 = 7/256");
  CHECK(denoted("tree 0") == "exact; 0 = 1");
  CHECK(denoted("fix \\r:nat. ifz coin(1/10) then 0 else both r r") == "exact; 0 = 1/9");
  CHECK(denoted("fix \\r:nat. let a = coin(1/3) in ifz xor (ifz coin(1/2) then a else 0) then r else a") ==
        "exact; 1 = 1");
  CHECK(denoted("(fix \\f:nat -> nat. \\x:nat. ifz coin(1/2) then x else f (pred x)) 2") ==
        "exact; 0 = 1/4; 1 = 1/4; 2 = 1/2");
}

TEST_CASE("higher-order recursion that passes its function on is solved, under D too") {
  const std::string retry = "(fix \\go:(nat -> nat) -> nat. \\f:nat -> nat. ifz f 0 then 0 else go f)";
  CHECK(denoted(retry + " (\\x:nat. coin(1/5))") == "exact; 0 = 1");
  // With a = 1/4 for success and b = 1/2 for another try, a / (1 - b) has the slope a / (1 - b)² = 1 in b.
  CHECK(denoted("D " + retry + " (\\x:nat. ifz coin(3/4) then inj0 coin(1/3) else inj1 1)") ==
        "exact; 0:0 = 1/2; 1:0 = 1/4");
  CHECK(denoted("(fix \\f:nat -> nat. \\x:nat. let n = x in ifz coin(1/2) then n else lin f n) 3") ==
        "exact; 3 = 1");
}

TEST_CASE("an irrational probability is enclosed to the precision asked") {
  const Rational precision = GENERATE(Rational(1, 1'000'000'000'000), Rational("1/1" + std::string(60, '0')));
  const Denotation denotation =
      denote(term("tree (ifz coin(1/2) then 0 else zero[nat])"), {.precision = precision});
  REQUIRE(denotation.status == Status::enclosed);
  const Bounds p = denotation.at(numeral_zero);
  CHECK(p.within(precision));
  CHECK((1 - p.lower) * (1 - p.lower) > Rational(1, 2));
  CHECK((1 - *p.upper) * (1 - *p.upper) < Rational(1, 2));
}

TEST_CASE("what does not close is bounded by the mass that was cut") {
  DenoteOptions options{.fuel = 1'000'000, .without = {Shortcut::accumulators, Shortcut::counters}};
  const Denotation lossy = denote(
      term("fix \\g:nat. ifz coin(1/2) then 0 else ifz coin(1/2) then succ g else zero[nat]"), options);
  CHECK(lossy.status == Status::enclosed);
  CHECK(closely_encloses(lossy.at(parse_point("3")), {1, 128}));
  CHECK(closely_encloses(lossy.at(parse_point("1000")), 0));

  const std::string walk =
      "(fix \\w:nat -> nat. \\x:nat. let n = x in ifz n then 0 else ifz coin(P) then w (succ n) else w (pred "
      "n))";
  const auto with = [&](const std::string& p) { return std::string(walk).replace(walk.find('P'), 1, p); };
  CHECK(closely_encloses(denote(term(with("1/4") + " 3"), options).at(numeral_zero), 1));
  CHECK(closely_encloses(denote(term(with("1/4")), options).at(parse_point("[2] -> 0")), 1));
  options.fuel = 100'000;
  const Denotation escaping = denote(term(with("3/4") + " 1"), options);
  CHECK(escaping.status == Status::lower_bound);
  CHECK(escaping.at(numeral_zero).lower < Rational(1, 3));
}

TEST_CASE("expected uses come from the derivative") {
  const auto expect = [](const std::string& function, const std::string& argument) {
    return uses(term(function), term(argument));
  };
  CHECK(expect("xor", "coin(1/3)").uses == Bounds{2, 2});
  CHECK(expect("\\x:nat. 3", "loop").uses == Bounds{0, 0});
  CHECK(expect("fix \\f:nat -> nat. \\x:nat. ifz x then 0 else let r = f x in succ r", "coin(1/4)").uses ==
        Bounds{4, 4});

  const Uses partial = expect("tree", "ifz coin(3/4) then 0 else zero[nat]");
  CHECK(partial.termination == Bounds{{1, 2}, Rational(1, 2)});
  CHECK(partial.uses == Bounds{{3, 2}, Rational(3, 2)});
  CHECK(expect("tree", "ifz coin(1/1000000) then 0 else zero[nat]").uses.within(DenoteOptions().precision));

  CHECK(expect("tree", "0").termination == Bounds{1, 1});
  CHECK(!expect("tree", "0").uses.upper);
  CHECK(expect("xor", "loop").termination == Bounds{0, 0});
  CHECK_THROWS_WITH(expect("twice", "0"), mentions("expected nat -> nat"));
}

TEST_CASE("a derivative is taken at any sub-distribution") {
  const Term x = subdistribution({{0, {1, 2}}, {1, {1, 4}}});
  CHECK(listed(denote(x)) == "exact; 0 = 1/2; 1 = 1/4");
  CHECK(listed(derivative_at(term("xor"), x, term("0"))) == "exact; 0 = 1; 1 = 1/2");
  CHECK_THROWS_WITH(subdistribution({{0, 1}, {1, {1, 4}}}), mentions("add up to 5/4"));
}

TEST_CASE("normalising conditions on termination") {
  CHECK(listed(denote_normalised(term("ifz coin(1/5) then inj1 coin(1/3) else zero[D nat]"))) ==
        "exact; 1:0 = 1/3; 1:1 = 2/3");
  const Denotation counts = denote_normalised(
      term("fix \\g:nat. ifz coin(1/2) then 0 else ifz coin(1/2) then succ g else zero[nat]"),
      {.fuel = 1'000'000});
  CHECK(closely_encloses(counts.at(numeral_zero), {3, 4}));
  CHECK_THROWS_WITH(denote_normalised(term("loop")), mentions("never reaches a value"));
}
