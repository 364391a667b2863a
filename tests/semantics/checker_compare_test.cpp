#include "semantics/checker/check.hpp"
#include "semantics/checker/generator/generator.hpp"
#include "syntax/typing.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

Comparison compared(const std::string& left, const std::string& right, CompareOptions options = {}) {
  options.fuel = 1'000'000;
  return compare(term(left), term(right), options);
}

// The observer is printed and read back, as a user would take it.
void require_separation(const Comparison& found, const Term& left, const Term& right) {
  REQUIRE(found.separation);
  const Term observer = parse_term(to_string(found.separation->observer));
  const auto probability = [&](const Term& side) {
    return denote(make::app(observer, side)).at(parse_point("0"));
  };
  const Bounds on_left = probability(left);
  const Bounds on_right = probability(right);
  CHECK((on_left.lower > on_right.upper.value() || on_right.lower > on_left.upper.value()));
  CHECK(found.separation->left.lower <= on_left.upper.value());
  CHECK(found.separation->left.upper.value() >= on_left.lower);
}

}  // namespace

TEST_CASE("a difference is found, with the plainest observer") {
  const auto [left, right, point, observer] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"0", "1", "0", "\\m:nat. m"},
          {"\\x:nat. let y = x in ifz pred (pred (pred y)) then y else 0", "\\x:nat. x", "[4] -> 0",
           "\\f:nat -> nat. f 4"},
          {"\\x:nat. 0", "\\x:nat. let y = x in 0", "[] -> 0", "\\f:nat -> nat. f zero[nat]"},
          {"xor", "\\x:nat. let y = x in 0", "[0] -> 0", "\\f:nat -> nat. f coin(1/2)"},
          {"\\f:nat -> nat. f 0", "\\f:nat -> nat. f 1", "[[0] -> 0] -> 0",
           "\\f:(nat -> nat) -> nat. f (\\x:nat. x)"},
      }));
  CAPTURE(left, right);
  const Comparison found = compared(left, right);
  REQUIRE(found.outcome == Comparison::Outcome::different);
  CHECK(to_string(*found.point) == point);
  require_separation(found, term(left), term(right));
  CHECK(found.separation->observer == parse_term(observer));
}

TEST_CASE("the search goes past large numerals, numerals that are computed, and large sizes") {
  const std::string sub =
      "(fix \\s:nat -> nat -> nat. \\x:nat. \\y:nat. let a = x in let b = y in ifz b then a else s (pred a) "
      "(pred b))";
  const auto clipped = [&](const std::string& at) {
    return "\\x:nat. let y = x in ifz " + sub + " y " + at + " then y else 0";
  };
  CHECK(to_string(compared(clipped("300"), "\\x:nat. x").point.value()) == "[301] -> 0");
  CHECK(to_string(compared(clipped("(mul 3 4)"), "\\x:nat. x").point.value()) == "[13] -> 0");
  const auto reading = [](int times) {
    return "\\x:nat. ifz x then 0 else " + repeated("ifz x then zero[nat] else ", times) + "1";
  };
  CHECK(compared(reading(20), reading(21), {.max_nat = 1}).point.value().size() == 21);
}

TEST_CASE("where two series differ is where the search looks") {
  const auto nested = [](int times) {
    return "\\f:nat -> nat. \\x:nat. " + repeated("f (", times) + "x" + repeated(")", times);
  };
  CHECK(compared(nested(9), nested(10)).point.value().size() == 19);
  const Term left = term("\\k:(nat -> nat) -> nat. k (\\x:nat. mul 9 9)");
  const Term right = term("\\k:(nat -> nat) -> nat. k (\\x:nat. mul 9 10)");
  const Comparison found = compare(left, right, {.fuel = 4'000'000});
  CHECK(to_string(found.point.value()) == "[[[] -> 81] -> 0] -> 0");
  require_separation(found, left, right);
}

TEST_CASE("an equality says how far it reaches") {
  const Comparison joined = compared("\\f:nat -> nat. fix f", "\\f:nat -> nat. f (fix f)");
  CHECK(joined.is_proved_equal());
  CHECK(joined.by_rewriting);
  CHECK(reach_of(joined) == "everywhere, proved by bisimulation");
  CHECK(reach_of(compared("\\x:nat. pred (succ x)", "\\x:nat. x", {3, 2})) == "everywhere, proved by series");
  CHECK(reach_of(compared("fact 5", "120")) == "everywhere, since they are ground and were computed exactly");
  const std::string rolled = "\\x:nat. fix \\a:nat. succ (ifz x then 0 else a)";
  CHECK(reach_of(compared(rolled, "\\x:nat. succ (fix \\a:nat. ifz x then 0 else succ a)", {3, 2})) ==
        "for numerals up to 3 at size 2; not proved, since their recursions do not match");
  const std::string counting =
      "fix \\f:nat -> nat. \\x:nat. let n = x in ifz n then 0 else succ (f (pred n))";
  CHECK_THAT(reach_of(compared(counting, "\\x:nat. x")), mentions("at every size; not proved"));
  CHECK(reach_of(compared("\\x:nat. x", "\\x:nat. let n = x in ifz pred (pred n) then n else 0", {2, 2})) ==
        "for numerals up to 2 at size 2; not proved, since their series differ");

  const Comparison enclosed =
      compared("fix \\n:nat. ifz coin(1/2) then 0 else succ n",
               "(fix \\f:nat -> nat. \\k:nat. let n = k in ifz coin(1/2) then n else f (succ n)) 0");
  CHECK(enclosed.outcome == Comparison::Outcome::equal);
  CHECK(enclosed.width > 0);
  CHECK_THAT(reach_of(enclosed), mentions("everywhere, within"));
}

TEST_CASE("a search that fuel stops short of the numerals is undecided") {
  CHECK(compared("\\f:nat -> nat. f 1000000", "\\f:nat -> nat. f 1000001").outcome ==
        Comparison::Outcome::different);
  // This add counts in unary.
  const Comparison found = compared("\\f:nat -> nat. f (add 1000000 0)", "\\f:nat -> nat. f 1000001");
  CHECK(found.outcome == Comparison::Outcome::undecided);
  CHECK(found.out_of_fuel);
  CHECK(found.fuel_used <= 1'000'000);
  CHECK_THAT(found.note, mentions("--fuel"));
  CHECK_THROWS_WITH(compared("0", "xor"), mentions("the left has nat and the right has nat -> nat"));
}

TEST_CASE("the order of Pcoh is broken only by a larger coefficient on the left") {
  const std::string part = "\\x:nat. ifz x then 0 else zero[nat]";
  CHECK(compared(part, "\\x:nat. x", {.below = true}).outcome == Comparison::Outcome::equal);
  const Comparison found = compared("\\x:nat. x", part, {.below = true});
  CHECK(to_string(found.point.value()) == "[1] -> 1");
  CHECK(found.separation.value().left.lower > found.separation->right.lower);
}

TEST_CASE("a rule of one's own is refuted, at a point that names its variables") {
  const Program program = parse_program(R"(
    var M : D^2 nat
    var p : prob
    assert proj1 (theta M) = proj1 (proj0 M)
    assert proj1 (proj0 M) <= proj1 (theta M)
    assert coin(p) = coin(1/3)
    assert coin(p) != ifz coin(1 - p) then 1 else 0)");
  const auto result = [&](std::size_t index) {
    return check(program.assertions()[index], {.fuel = 100'000});
  };
  CHECK(result(0).failure.value().point == "M : [10:0] ⊢ 0");
  CHECK(result(1).verdict == Verdict::pass);
  CHECK(result(2).failure.value().point == "0, with p = 5/7");
  CHECK(result(3).detail == "they are equal everywhere, for every value of p, proved by series");
}

TEST_CASE("generated terms that differ get an observer, at every order") {
  std::map<std::string, Term> last_of_type;
  std::array<int, 4> by_order{};
  for (std::uint64_t index = 0; index < 250; ++index) {
    const Term left = random_term(5, index, Chance::never);
    const Term other = std::exchange(last_of_type[to_string(left.type())], left);
    // They differ by a little, in one branch of a coin.
    const Term right = make::ifz(0, make::coin("2/3"), left, other ? other : make::zero(left.type()));
    CAPTURE(left, right);
    const Comparison found = compare(left, right, {.fuel = 300'000});
    if (found.outcome != Comparison::Outcome::different) continue;
    require_separation(found, left, right);
    ++by_order.at(left.type().order());
  }
  CHECK(std::ranges::min(by_order) >= 15);
}
