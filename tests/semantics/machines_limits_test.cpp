// What keeps a run short and small: loops that are seen, and the collector of the paper's machines.
#include "semantics/machines/env/machine.hpp"
#include "semantics/machines/krivine.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

Run watched_for_loops(const std::string& text, Machine machine) {
  const Term program = term(text);
  detail::SeededCoins coins(0);
  Fuel fuel(400'000);
  if (machine == Machine::env)
    return detail::env::execute(detail::env::compile(program, fuel), coins, fuel, {}, Printer(), true);
  detail::Krivine krivine(machine, coins, fuel);
  krivine.start(program, "");
  return krivine.run({}, true);
}

}  // namespace

TEST_CASE("a fix that always recurses is stopped at once") {
  const Machine machine = GENERATE(Machine::env, Machine::det, Machine::multiset);
  const std::string text = GENERATE(
      as<std::string>(), "loop", "up 0", R"(fix \x:nat. succ x)", R"(succ (add 3 loop))",
      R"((fix \f:nat -> nat. \x:nat. let n = x in ifz coin(1/2) then f n else succ (f (succ n))) 0)");
  CAPTURE(text, to_string(machine));
  const Run result = watched_for_loops(text, machine);
  CHECK(result.outcome == Outcome::out_of_fuel);
  CHECK(result.loops);
  CHECK(result.steps <= 2048);
}

TEST_CASE("env stops at a state that it has been in") {
  const Run result = watched_for_loops(
      R"((fix \f:nat -> nat -> nat. \x:nat. \y:nat. let a = x in let b = y in ifz a then 0 else f b a) 1 2)",
      Machine::env);
  CHECK(result.loops);
  CHECK(result.steps < 20'000);
}

TEST_CASE("a run that is only long is not taken for a loop") {
  const Machine machine = GENERATE(Machine::env, Machine::det);
  const auto [text, outcome] = GENERATE(table<std::string, Outcome>({
      {"(\\x:nat. add 9000 1) loop", Outcome::value},
      {R"(fix \x:nat. ifz coin(1/9000) then 0 else x)", Outcome::value},
      {R"((fix \f:nat -> nat. \x:nat. let n = x in let t = (ifz n then zero[nat] else 0) in f (pred n)) 9000)",
       Outcome::zero},
      {R"((fix \f:nat -> nat. \x:nat. let n = x in ifz n then 0 else f (succ n)) 1)", Outcome::out_of_fuel},
  }));
  CAPTURE(text, to_string(machine));
  const Run result = watched_for_loops(text, machine);
  CHECK(result.outcome == outcome);
  CHECK_FALSE(result.loops);
}

TEST_CASE("the paper's machines keep the closures that they need across collections") {
  const Machine machine = GENERATE(Machine::det, Machine::multiset);
  const std::string countdown =
      R"((fix \f:nat -> nat. \k:nat. let n = k in ifz n then 0 else f (pred n)) 3000)";
  const auto [text, expected] = GENERATE_COPY(table<std::string, std::uint64_t>({
      {R"((fix \go:nat -> (nat -> nat) -> nat. \x:nat. \k:nat -> nat. let n = x in
          ifz n then k 0 else go (pred n) (\r:nat. k (add 2 r))) 3000 (\r:nat. r))",
       6000},
      // A variable beyond the 64 that a node tells apart.
      {"let far = 7 in " + repeated("let near = 1 in ", 70) + "let t = " + countdown + " in add far near", 8},
      // Bindings whose differentials are still to be worked out.
      {R"(let a = 5 in (\b:nat. proj1 ((\g:D nat -> D nat. g (let t = )" + countdown +
           R"( in inj1 0)) (D (\x:nat. ifz x then b else a)))) (succ a))",
       6},
  }));
  CAPTURE(text);
  CHECK(run(term(text), {machine}).value == expected);
}
