#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

// As line:column: message.
std::string error_in(std::string_view source) {
  try {
    parse_program(source);
  } catch (const Error& error) {
    return std::to_string(error.place()->line()) + ":" + std::to_string(error.place()->column()) + ": " +
           error.what();
  }
  return "no error";
}

Term main_of(std::string_view source) { return parse_program(source).at("main").term; }

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : u"\uFEFF" + std::u16string(text))
    for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8})
      bytes += static_cast<char>(unit >> shift);
  return bytes;
}

}  // namespace

TEST_CASE("abbreviations and the paper's signs read as the plain forms") {
  const auto [written, plain] = GENERATE(table<std::string, std::string>({
      {"deriv xor", "proj1 (D xor)"},
      {"lin xor 3", "proj1 (D xor) (inj1 3)"},
      {"D^2 xor", "D (D xor)"},
      {"D xor (inj0 1)", "(D xor) (inj0 1)"},
      {"fix \\x:nat. 3", "fix (\\y:nat. 3)"},
      {"xor ifz 0 then 1 else 2", "xor (ifz 0 then 1 else 2)"},
      {"\\x:D^2 nat. flip x", "\\x:D (D nat). flip0^0 x"},
      {"π₁ (D̃ (λx:ι. succ x)) (ι₁ 4)", "lin (\\x:nat. succ x) 4"},
      {"Y λf:ι ⇒ ι → ι. f", "fix \\f:nat -> nat -> nat. f"},
      {"λx:D̃³ ι. π₀¹ (θ¹ x)", "\\x:D^3 nat. proj0^1 (theta^1 x)"},
      {"if 0 then 1 else 2", "ifz 0 then 1 else 2"},
      {"coin(0.250)", "coin( 2 / 8 )"},
      {"coin(0.09)", "coin(9/100)"},
  }));
  CHECK(term(written) == term(plain));
}

TEST_CASE("a bound variable hides a definition") {
  CHECK(main_of("def x = 1 def main = \\x:nat. x") == term("\\y:nat. y"));
}

TEST_CASE("the encoding makes no difference") {
  const Term expected = term("\\x:nat. succ x");
  const std::string source =
      GENERATE(as<std::string>(),
               "\xEF\xBB\xBF"
               "def main = \\x:nat. succ x",
               "-- caf\xE9\ndef main = \\x:nat. succ x", "-- a\rdef main =\r\n\t\\x:nat. succ x\r",
               "def\u00A0main =\xA0\\x:nat. succ x", utf16(u"def main = λx:ι. succ x", false),
               utf16(u"-- \U0001F600\ndef main = λé:ι. succ é", true));
  CHECK(main_of(source) == expected);
}

TEST_CASE("errors say where and what") {
  const auto [source, expected] = GENERATE(table<std::string, std::string>({
      {"def f = \\x:nat. x\r\n\r\ndef main = f nope", "3:14: 'nope' is not bound"},
      {"def main = λx:ι. y", "1:18: 'y' is not bound"},
      {"def main = main", "1:12: 'main' is not bound"},
      {"def main = (succ 1\n\n", "1:19: expected ')' to close the '(' at 1:12, found the end of the input"},
      {"def main = succ succ 0", "1:17: as an argument, 'succ' needs brackets"},
      {"def main = \\x x", "1:16: expected '.' after the variables"},
      {"def in = 1", "1:5: expected a name after 'def', found the keyword 'in'"},
      {"def a = 1\ndef a = 2", "2:5: 'a' is already defined, on line 1"},
      {"def main = fix^1 0", "1:15: 'fix' takes no depth"},
      {"def main = \xE9", "1:12: these bytes are not UTF-8"},
      {"def main = 1x", "1:12: a name cannot start with a digit"},
      {"succ 0", "1:1: expected 'def' or 'assert'"},
      {"def main = succ (inj0 1)", "1:17: argument of succ: expected nat, found D nat"},
      {"def main = theta (inj0 1)",
       "1:18: argument of theta: expected a type D^2 A, such as D^2 nat, found D nat"},
      {"def main = D 3", "1:14: argument of D: expected a function type, found nat"},
      {"def main = 1 2", "1:12: application: expected a function that takes nat, found nat"},
      {"def main = (\\x:D nat. x) 2", "1:26: argument of an application: expected D nat, found nat"},
      {"def main = ifz 0 then 1 else inj0 1",
       "1:30: else branch of ifz: expected nat like the then branch, found D nat"},
      {"def main = let^1 x = 1 in x", "1:22: bound term of let^1: expected D nat, found nat"},
      {"def main = fix \\x:nat. inj0 x", "1:16: argument of fix: expected a type A -> A, found nat -> D nat"},
      {"def main = lin (\\x:nat. x) (inj0 1)", "1:28: second argument of lin: expected nat, found D nat"},
      {"def main : D nat = 1", "1:20: definition of main: expected D nat as declared, found nat"},
      {"assert 1 = inj0 1", "1:12: right side of assert: expected nat like the left side, found D nat"},
      {"def main = coin(3/2)", "1:17: the probability 3/2 is outside [0, 1]"},
      {"def main = coin(-0.5)", "1:17: the probability -0.5 is outside [0, 1]"},
      {"def main = coin(1/0)", "1:17: the probability 1/0 divides by zero"},
      {"def main = coin(p)", "1:17: expected a probability"},
  }));
  CHECK_THAT(error_in(source), mentions(expected));
}

TEST_CASE("a report shows the line with a caret") {
  const Error error("oops", Place{Source::from_bytes("a.lcd", "one\n\tλx. y\nthree"), 9});
  CHECK(error.report() == "a.lcd:2:5: oops\n   λx. y\n      ^");
}

TEST_CASE("each limit holds at its edge and is named past it") {
  const auto nested = [](std::size_t n) {
    return "def main = " + repeated("succ (", n) + "0" + repeated(")", n);
  };
  CHECK(main_of(nested(10'000)).size() == 10'001);
  CHECK_THAT(error_in(nested(10'001)), mentions("limit of 10,000"));
  CHECK_THAT(error_in("def main = " + repeated("\\x:nat. ", 10'001) + "x"), mentions("limit of 10,000"));
  CHECK_THAT(error_in("def main = zero[" + repeated("nat -> ", 10'001) + "nat]"),
             mentions("limit of 10,000"));
  CHECK(main_of("def main = 9007199254740991").number() == 9007199254740991);
  CHECK_THAT(error_in("def main = 9007199254740992"), mentions("limit of 2^53"));
  CHECK(main_of("def main = zero[D^1000 nat]").type().depth() == 1000);
  CHECK_THAT(error_in("def main = zero[D^1001 nat]"), mentions("limit of 1,000"));
  CHECK_THAT(error_in("def main = zero[D (D^1000 nat)]"), mentions("limit of 1,000"));
  CHECK_THAT(error_in(std::string(max_source_bytes + 1, ' ')), mentions("limit of 16 MiB"));
}

TEST_CASE("definitions are shared, and compared as graphs") {
  const Program program = parse_program(doubling_definitions("a") + doubling_definitions("b"));
  CHECK(bool(program.at("a60").term == program.at("b60").term));
  CHECK(bool(program.at("a60").term != program.at("b59").term));
  CHECK_THROWS_AS(to_string(program.at("a60").term), OutOfFuel);
}

TEST_CASE("a failed load leaves the program as it was") {
  Program program = parse_program("def a = 1");
  CHECK_THROWS_WITH(program.load(Source::from_bytes("more", "def a = 2 def b = nope")),
                    mentions("not bound"));
  CHECK(program.at("a").term == term("1"));
  CHECK_THROWS_WITH(program.at("b"), "there is no definition named 'b'; choose one with --def: a");
}
