#include "tests/support/terms.hpp"

#include "syntax/differential.hpp"
#include "syntax/substitution.hpp"
#include "syntax/typing.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

TEST_CASE("D moves to the right of arrows") {
  CHECK(to_string(parse_type("D^2 ((nat -> D nat) -> nat)")) == "(nat -> D nat) -> D^2 nat");
  CHECK(to_string(term("D twice").type()) == "(nat -> D nat) -> nat -> D nat");
  CHECK(to_string(term("ifz^2 inj0 (inj1 0) then xor else xor").type()) == "nat -> D^2 nat");
}

TEST_CASE("sums are typable in exactly three ways") {
  const std::string scope = R"(\x:D nat. \y:D nat. \z:D^2 nat. \f:nat -> D nat. )";
  for (const char* sum :
       {"proj0 x + proj1 x", "proj1 (proj0 z) + proj0 (proj1 z)", "succ (proj0 x) + succ (proj1 x)",
        "proj0 f 1 + proj1 f 1", "(\\a:nat. proj0 x) 1 + (\\b:nat. proj1 x) 1",
        "proj0 (proj0^1 z) + proj0 (proj1^1 z)"})
    CHECK(to_string(term(scope + sum).type()).ends_with("-> nat"));
  for (const char* sum :
       {"proj1 x + proj0 x", "proj0 x + proj0 x", "proj0 x + proj1 y", "proj0 z + proj1^1 z",
        "proj0 f 1 + proj1 f 2", "xor (proj0 x) + xor (proj1 x)", "zero[nat] + zero[nat]",
        "(ifz 0 then proj0 x else 1) + (ifz 0 then proj1 x else 1)", "proj0 x + proj1 x + zero[nat]"})
    CHECK_THROWS_WITH(term(scope + sum), mentions("only components of one summable pair"));
}

TEST_CASE("derive_type trusts no stored type") {
  Fuel fuel;
  CHECK(derive_type(term("D twice"), fuel) == term("D twice").type());
  CHECK_THROWS_WITH(derive_type(term("succ 1").with_operand(0, term("inj0 1")), fuel),
                    mentions("argument of succ"));
  CHECK_THROWS_WITH(derive_type(make::lam("x", Type::nat(), make::var(0, Type::nat(1))), fuel),
                    mentions("variable"));
  CHECK_THROWS_WITH(derive_type(make::var(0, Type::nat()), fuel), mentions("no binder"));
}

TEST_CASE("the printer keeps names and uses few brackets") {
  const std::string text =
      GENERATE("\\f:nat -> nat. \\x':nat. f (f x')", "\\x:nat. \\x:nat. x",
               "\\p:D^3 nat. let^3 n = flip1 p in ifz (ifz n then 1 else 0) then coin(1/3) else n",
               "\\p:D nat. succ (proj0 p + proj1 p)", "D (fix (\\f:nat -> nat. f)) zero[D nat]");
  CHECK(to_string(term(text)) == text);
}

TEST_CASE("the printer uses the names of definitions unless they are hidden") {
  const Program program = parse_program("def one = succ 0 def main = \\x:nat. ifz x then one else pred one");
  const Term main = program.at("main").term;
  Fuel fuel;
  CHECK(Printer(program).print(main, fuel) == "\\x:nat. ifz x then one else pred one");
  CHECK(Printer(program).print(make::lam("one", Type::nat(), program.at("one").term), fuel) ==
        "\\one:nat. succ 0");
  CHECK(Printer().preview(main, 10) == "\\x:nat. ifz ...");
}

TEST_CASE("substitution captures nothing, and the printer renames to show it") {
  const Term redex = term(R"(\y:nat. (\x:nat. \y:nat. ifz y then x else y) y)")[0];
  Fuel fuel;
  const Term result = make::lam("y", Type::nat(), substitute(redex[0][0], redex[1], fuel));
  CHECK(result == term("\\a:nat. \\b:nat. ifz b then a else b"));
  CHECK(to_string(result) == "\\y:nat. \\y':nat. ifz y' then y else y'");
}

TEST_CASE("a variable far out is not captured by printing") {
  Term body = make::var(100, Type::nat());
  for (int i = 0; i <= 100; ++i) body = make::lam("x", Type::nat(), body);
  CHECK(parse_term(to_string(body)) == body);
}

TEST_CASE("the differential follows the figure") {
  const auto [function, expected] = GENERATE(table<std::string, std::string>({
      {"twice", "\\f:nat -> D nat. \\x:nat. theta (D f) (theta (D f) (inj0 x))"},
      {"\\x:nat. succ (pred 3)", "\\x:D nat. succ^1 (pred^1 (inj0 3))"},
      {"\\x:D nat. ifz^1 x then coin(1/2) else zero[nat]",
       "\\x:D^2 nat. theta (flip1 (ifz^2 x then inj0 coin(1/2) else zero[D nat]))"},
      {"\\x:nat. let y = x in y", "\\x:D nat. theta (flip (let^1 y = x in inj0 y))"},
      {"\\f:nat -> nat. D f", "\\f:nat -> D nat. flip (D f)"},
      {"\\f:nat -> nat. fix f", "\\f:nat -> D nat. fix (theta (D f))"},
      {"\\x:D^2 nat. inj1 (theta (flip x))", "\\x:D^3 nat. inj1^1 (theta^1 (flip^1 x))"},
      {"\\x:D nat. proj0 x + proj1 x", "\\x:D^2 nat. proj0^1 x + proj1^1 x"},
      {"zero[nat -> nat]", "\\x:D nat. theta (D zero[nat -> D nat]) x"},
      {"3", "inj0 3"},
  }));
  Fuel fuel;
  CHECK(differential(term(function), fuel) == term(expected));
}

TEST_CASE("tall terms are compared, printed, differentiated and freed without a tall stack") {
  const auto tall = [] {
    Term body = make::var(0, Type::nat());
    for (int i = 0; i < 100'000; ++i) body = make::succ(0, body);
    return make::lam("x", Type::nat(), body);
  };
  const Term first = tall();
  Fuel fuel;
  CHECK(bool(first == tall()));
  CHECK(to_string(first).size() == 100'000 * 7 + 7);
  CHECK(differential(first, fuel).size() == first.size());
  Fuel little(50'000);
  CHECK_THROWS_AS(substitute(first[0], make::num(1), little), OutOfFuel);
}

TEST_CASE("an interrupt stops work that spends fuel") {
  const InterruptScope scope([] { return true; });
  Fuel fuel;
  CHECK_THROWS_AS(differential(term("twice"), fuel), Interrupted);
}
