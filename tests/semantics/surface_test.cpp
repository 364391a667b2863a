// What the surface language means.
#include <fmt/format.h>

#include "semantics/checker/generator/generator.hpp"
#include "semantics/interpretation/denotation.hpp"
#include "semantics/machines/run.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

// Nothing for zero.
std::optional<std::uint64_t> value_of_main(const std::string& source) {
  const Run result = run(parse_program(source).at("main").term);
  REQUIRE(result.outcome != Outcome::out_of_fuel);
  return result.outcome == Outcome::value ? std::optional(result.value) : std::nullopt;
}

// The printer writes a lambda as \x:type. and a type has no dot.
std::string without_binder_types(std::string text) {
  for (std::size_t at = 0; (at = text.find(':', at)) != std::string::npos;)
    text.erase(at, text.find('.', at) - at);
  return text;
}

}  // namespace

TEST_CASE("erasing the types of binders keeps the denotation") {
  const DenoteOptions options{.window = {1, 3}, .fuel = 50'000};
  int compared = 0;
  for (std::uint64_t index = 0; index < 400; ++index) {
    const Term original = random_term(10, index);
    const std::string source =
        "def main : " + to_string(original.type()) + " = " + without_binder_types(to_string(original));
    INFO(source);
    const Denotation before = denote(original, options);
    const Denotation after = denote(parse_program(source).at("main").term, options);
    if (before.status != Status::exact || after.status != Status::exact) continue;
    CHECK(before.entries == after.entries);
    compared += before.entries.empty() ? 0 : 1;
  }
  CHECK(compared > 200);
}

TEST_CASE("the prelude computes what its names say") {
  for (std::uint64_t a = 0; a < 6; ++a)
    for (std::uint64_t b = 0; b < 6; ++b) {
      const auto of = [&](const char* name) {
        return value_of_main(fmt::format("def main = {} {} {}", name, a, b));
      };
      INFO(a << " and " << b);
      CHECK(of("add") == a + b);
      CHECK(of("sub") == (a > b ? a - b : 0));
      CHECK(of("mul") == a * b);
      CHECK(of("div") == (b > 0 ? std::optional(a / b) : std::nullopt));
      CHECK(of("mod") == (b > 0 ? std::optional(a % b) : std::nullopt));
      CHECK(of("eq") == (a == b ? 0 : 1));
      CHECK(of("lt") == (a < b ? 0 : 1));
      CHECK(of("le") == (a <= b ? 0 : 1));
      CHECK((of("and") == 0) == (a == 0 && b == 0));
      CHECK((of("or") == 0) == (a == 0 || b == 0));
    }
  CHECK(value_of_main("def main = or (not (and 1 zero)) zero") == 0);
}

TEST_CASE("the prelude reads each argument once") {
  const std::string name = GENERATE("add", "sub", "mul", "div", "mod", "eq", "lt", "le");
  const Denotation denotation = denote(parse_term(name));
  CHECK(denotation.entries.size() >= 6);
  for (const Entry& entry : denotation.entries)
    CHECK((entry.point.args()[0].size() == 1 && entry.point.args()[1].size() == 1));
}

TEST_CASE("a case takes the arm of its numeral, whatever the gaps") {
  const auto numerals =
      GENERATE(std::vector<std::uint64_t>{0, 1, 2}, std::vector<std::uint64_t>{9, 2, 3, 17, 30, 31, 40},
               std::vector<std::uint64_t>{5, 3000});
  const std::string otherwise = GENERATE("", "| _: y", "| _: add y 0");
  std::string arms;
  for (const std::uint64_t n : numerals) arms += fmt::format("| {}: add y {} ", n, n + 1);
  for (const std::uint64_t n : {0, 1, 2, 3, 4, 5, 8, 9, 10, 17, 29, 30, 31, 32, 40, 41, 2999, 3000, 3001}) {
    const auto expected = std::ranges::count(numerals, n) > 0 ? std::optional(101 + n)
                          : otherwise.empty()                 ? std::nullopt
                                                              : std::optional<std::uint64_t>(100);
    CHECK(value_of_main(fmt::format("def f y x = case x of {}{} def main = f 100 {}", arms, otherwise, n)) ==
          expected);
  }
}

TEST_CASE("definitions of different types can call each other, with free variables too") {
  const std::string group = R"(
    def rec count !n = ifz n then start else succ (proj1 (relay pred n))
    def rec relay f n = inj1 (ifz never then count (f n) else 0)
    def rec never = ifz 0 then 0 else count 0
  )";
  CHECK(value_of_main("def start = 10" + group + "def main = count 5") == 15);
  const Definition open = parse_program("var start : nat" + group + "def main = relay id 2").at("main");
  CHECK(denote(open.term, {.window = {0, 1}}).at(parse_point("[0] -> 1:2")).lower == 1);
}
