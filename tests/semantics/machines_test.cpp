#include "semantics/machines/run.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

std::string result_of_run(const std::string& text, const RunOptions& options = {}) {
  const Run result = run(term(text), options);
  return result.outcome == Outcome::value ? to_string(Point({}, result.word, result.value))
                                          : std::string(to_string(result.outcome));
}

}  // namespace

TEST_CASE("the three machines give the same results") {
  const Machine machine = GENERATE(Machine::env, Machine::det, Machine::multiset);
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"fact 4", "24"},
      {"(\\x:nat. 7) loop", "7"},
      {"lin (\\x:nat. succ x) 4", "5"},
      {"lin xor 0", "zero"},
      {"lin (\\x:nat. 3) 4", "zero"},
      {"inj1 (inj0 3)", "10:3"},
      {"flip1 (inj1 (inj1 (inj0 7)))", "011:7"},
      {"theta (inj1 (inj1 0))", "zero"},
      {"ifz^2 inj1 (inj0 0) then inj0 5 else inj1 6", "100:5"},
      {"D (\\x:nat. deriv (\\y:nat. ifz x then y else succ y) (inj1 5)) (inj1 1)", "1:6"},
      {"D^20 (\\x:nat. succ x) (inj1 (" + repeated("inj0 (", 19) + "2" + repeated(")", 21),
       "1" + repeated("0", 19) + ":3"},
      {"succ 9007199254740991", "9007199254740992"},
      {"up 0", "out-of-fuel"},
  }));
  CAPTURE(text, to_string(machine));
  CHECK(result_of_run(text, {.machine = machine, .fuel = 300'000}) == expected);
}

TEST_CASE("the paper's machines take the published numbers of steps") {
  const Machine machine = GENERATE(Machine::det, Machine::multiset);
  const auto [n, steps] = GENERATE(table<int, std::uint64_t>({{0, 52}, {1, 209}, {2, 916}, {3, 5745}}));
  CHECK(run(term("lin (\\x:nat. add x 1) " + std::to_string(n)), {machine}).steps == steps);
}

TEST_CASE("a word picks one leaf") {
  const Machine machine = GENERATE(Machine::env, Machine::det, Machine::multiset);
  CHECK(result_of_run("inj1 (inj0 3)", {machine, "10"}) == "10:3");
  CHECK(result_of_run("inj1 (inj0 3)", {machine, "01"}) == "zero");
  CHECK_THROWS_WITH(run(term("inj1 3"), {machine, "10"}), mentions("--word needs 1 bits"));
  CHECK_THROWS_WITH(run(term("xor"), {machine}), mentions("this has type nat -> nat"));
}

TEST_CASE("sums run on env and multiset, and det refuses them") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"proj0 (inj1 3) + proj1 (inj1 3)", "3"},
      {"proj1 (proj0 (inj1 (inj0 3))) + proj0 (proj1 (inj1 (inj0 3)))", "3"},
      {"proj1 (proj0 (inj1 (inj1 3))) + proj0 (proj1 (inj1 (inj1 3)))", "zero"},
      {"proj1 (proj0 (inj0 (inj0 3))) + proj0 (proj1 (inj0 (inj0 3)))", "zero"},
      {"proj1 (ifz proj0 (inj1 0) then inj0 4 else inj1 5) + proj0 (ifz proj1 (inj1 0) then inj0 4 else inj1 "
       "5)",
       "4"},
  }));
  CHECK(result_of_run(text) == expected);
  CHECK(result_of_run(text, {Machine::multiset}) == expected);
  CHECK_THROWS_WITH(run(term(text), {Machine::det}), mentions("outside the det machine"));
}

TEST_CASE("env recurses deep, and differentiates through it at a constant cost") {
  CHECK(result_of_run("add 1000000 1") == "1000001");
  CHECK(run(term("lin (\\x:nat. add x 1) 50000")).steps < run(term("add 50000 1")).steps + 30);
}

TEST_CASE("env keeps closures alive across collections") {
  CHECK(result_of_run("(fix \\go:nat -> (nat -> nat) -> nat. \\x:nat. \\k:nat -> nat. let n = x in "
                      "ifz n then k 0 else go (pred n) (\\r:nat. k (add 2 r))) 30000 (\\r:nat. r)") ==
        "60000");
}

TEST_CASE("env shares a numeral unless a token or a coin went into it") {
  CHECK(run(parse_program(doubling_definitions("a")).at("a60").term).steps < 2000);
  CHECK(result_of_run("lin (\\x:nat. xor (succ x)) 0") == "zero");
  CHECK(enumerate(term("xor (pred (succ coin(1/2)))")).values.size() == 2);
}

TEST_CASE("fuel bounds the growth of terms and of stacks") {
  CHECK(result_of_run("lin (\\x:nat. add x 1) 40", {.machine = Machine::det, .fuel = 100'000}) ==
        "out-of-fuel");
  const Run deep = run(term("fix \\x:nat. succ x"), {.fuel = 20'000'000});
  CHECK(deep.outcome == Outcome::out_of_fuel);
  CHECK(deep.steps < 10'000'000);
}

TEST_CASE("a trace has a line for each state, with words outermost first") {
  std::vector<TraceLine> lines;
  RunOptions options{.machine = Machine::det, .trace = [&](const TraceLine& line) { lines.push_back(line); }};
  const Run result = run(term("theta (inj1 (inj0 (inj0 (succ 2))))"), options);
  REQUIRE(lines.size() == result.steps + 1);
  CHECK(lines[0].word == "10");
  CHECK(lines[1].word == "<0><0>0");
  CHECK(lines[2].word == "00");
  CHECK(lines[5].stack == "succ");
  CHECK(lines.back().rule == "value");

  lines.clear();
  options.machine = Machine::env;
  const Run on_env = run(term("lin (\\x:nat. succ x) 4"), options);
  CHECK(on_env.steps == lines.size());
  CHECK(lines.back().term == "5");
}

TEST_CASE("enumeration gives exact weights, and says what it left") {
  const Machine machine = GENERATE(Machine::env, Machine::det, Machine::multiset);
  const Distribution tossed = enumerate(term("xor coin(1/3)"), {machine});
  CHECK(tossed.values == std::map<Point, Rational>{{parse_point("0"), {5, 9}}, {parse_point("1"), {4, 9}}});
  CHECK(tossed.unexplored == 0);
  CHECK(enumerate(term("ifz coin(1/4) then up 0 else 1"), {.machine = machine, .fuel = 5000}).unexplored ==
        Rational(1, 4));
}

TEST_CASE("samples follow the weights, and depend on the seed but not on the machine") {
  const Term tossed = term("D xor (ifz coin(1/2) then inj0 coin(1/3) else inj1 0)");
  const Samples samples = sample(tossed, 3600, {.seed = 5});
  CHECK(samples.values.at(parse_point("0:0")) > 430);  // 5/36 of 3600 is 500, with deviation 21
  CHECK(samples.values.at(parse_point("0:0")) < 570);
  CHECK(samples.values != sample(tossed, 3600, {.seed = 6}).values);
  for (const Machine machine : {Machine::det, Machine::multiset})
    CHECK(sample(tossed, 200, {.machine = machine, .seed = 5}).values ==
          sample(tossed, 200, {.seed = 5}).values);
  CHECK(sample(term("ifz coin(1) then coin(0) else 7"), 50).values.at(parse_point("1")) == 50);
}
