// The prelude's arithmetic in one step, against its definitions.
#include <fmt/format.h>

#include "semantics/checker/comparison/agreement.hpp"
#include "semantics/machines/run.hpp"
#include "syntax/operations.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

TEST_CASE("an operation means what its definition does, under D too") {
  const char* name = GENERATE("add", "sub", "mul", "div", "mod", "eq", "le", "lt");
  const Model model = GENERATE(Model::pcoh, Model::rel);
  for (const char* form :
       {"{}", "D {}", "\\x. D ({} x)", "D (D (\\x. {} x x))", "\\x. {} (succ x) coin(1/3)"}) {
    const Term subject = parse_term(fmt::format(fmt::runtime(form), name));
    CAPTURE(subject);
    const Denotation direct = denote(subject, {model, {3, 2}});
    CHECK((direct.status == Status::exact && !direct.entries.empty()));
    CHECK(direct.entries ==
          denote(subject, {.model = model, .window = {3, 2}, .without = {Shortcut::arithmetic}}).entries);
  }
}

TEST_CASE("env computes an operation as det does, with the same coins") {
  const char* name = GENERATE("add", "sub", "mul", "div", "mod", "eq");
  for (const char* form : {"{} uniform(5) uniform(3)", "(\\f. f uniform(4) uniform(3)) {}"})
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      const Term subject = parse_term(fmt::format(fmt::runtime(form), name));
      const Run env = run(subject, {.seed = seed});
      const Run det = run(subject, {.machine = Machine::det, .seed = seed});
      CAPTURE(subject, seed);
      CHECK(std::tie(env.outcome, env.word, env.value) == std::tie(det.outcome, det.word, det.value));
    }
}

// The paper's machines take exponential time under D.
TEST_CASE("under D, env computes what the definition of an operation denotes") {
  const char* name = GENERATE("add", "sub", "mul", "div", "mod", "eq");
  const Term subject =
      parse_term(fmt::format("D (\\x. {} x (succ x)) choose(1/2: inj0 3, 1/3: inj1 1)", name));
  std::map<Point, Rational> denoted;
  for (const Entry& entry : denote(subject, {.without = {Shortcut::arithmetic}}).entries)
    denoted[entry.point] = entry.coefficient;
  CHECK((denoted.size() > 1 && enumerate(subject).values == denoted));
}

TEST_CASE("an operation is known by its definition, and not by its name") {
  CHECK(run(parse_term(to_string(parse_term("mul 100000 100000"))), {.fuel = 1000}).value == 10'000'000'000);
  CHECK(run(parse_program("def mul x y = x def main = mul 3 4").at("main").term).value == 3);
  CHECK(run(term("mul 100000 100000"), {.fuel = 100'000}).outcome == Outcome::out_of_fuel);
}

TEST_CASE("a result past the largest numeral is an error, where it is needed") {
  const Term largest = parse_term("mul 2147483647 2147483649");
  CHECK(run(largest).value == detail::largest_result);
  CHECK(denote(largest).entries.at(0).point.value() == detail::largest_result);
  for (const char* text :
       {"mul 2147483648 2147483648", "add 1 (mul 2147483647 2147483649)", "mul 4294967296 4294967296"}) {
    CHECK_THROWS_WITH(run(parse_term(text)), mentions("2^62"));
    CHECK_THROWS_WITH(denote(parse_term(text)), mentions("2^62"));
  }
  const Term unused =
      parse_term("fix (\\f x !n. ifz n then 7 else f x (pred n)) (mul 4294967296 4294967296) 2");
  CHECK(run(unused).value == 7);
  CHECK(denote(unused).status == Status::exact);

  const Term doubling = parse_term("fix (\\f !n. ifz coin(1/100) then n else f (mul 2 n)) 1");
  const Denotation some = denote(doubling);
  CHECK((some.status == Status::lower_bound && some.entries.size() >= 60));
  CHECK_THAT(some.note, mentions("2^62"));
  CHECK(enumerate(doubling).values.size() == 62);
}
