#include <fmt/format.h>

#include <fstream>
#include <random>

#include "syntax/differential.hpp"
#include "syntax/parameters.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

namespace fs = std::filesystem;

std::string refusal(const std::function<void()>& read) {
  try {
    read();
  } catch (const Error& error) {
    return std::to_string(error.place()->line()) + ":" + std::to_string(error.place()->column()) + ": " +
           error.what();
  }
  return "no error";
}

std::string refusal_of(std::string_view source) {
  return refusal([&] { parse_program(source); });
}

std::string type_of_main(std::string_view source) {
  return to_string(parse_program(source).at("main").type());
}

struct Folder {
  explicit Folder(const std::map<std::string, std::string>& files) {
    for (const auto& [name, text] : files) {
      fs::create_directories((path / name).parent_path());
      std::ofstream(path / name) << text;
    }
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() { fs::remove_all(path); }

  fs::path path = fs::temp_directory_path() / ("cohdiff-imports-" + std::to_string(std::random_device()()));
};

}  // namespace

TEST_CASE("the conveniences are core terms") {
  const auto [written, core] = GENERATE(table<std::string, std::string>({
      {R"(\f x. f (f x))", R"(\f:nat -> nat. \x:nat. f (f x))"},
      {R"(\(x y : D nat) z. x)", R"(\x:D nat. \y:D nat. \z:nat. x)"},
      {R"(\!x y. x)", R"(\x:nat. let x = x in \y:nat. x)"},
      {"succ", R"(\x:nat. succ x)"},
      {"theta^1", R"(\x:D^3 nat. theta^1 x)"},
      {"lin succ", R"(\x:nat. lin (\y:nat. succ y) x)"},
      {"let f x = succ x in f 1", R"((\f:nat -> nat. f 1) (\x:nat. succ x))"},
      {R"(\g. let f = g in f 1)", R"(\g:nat -> nat. (\f:nat -> nat. f 1) g)"},
      {R"(\x. let y = x in y)", R"(\x:nat. let y = x in y)"},
      {"let rec f x = f x in f", R"((\f:nat -> nat. f) (fix \f:nat -> nat. \x:nat. f x))"},
      {"observe 0 in inj0 1", "ifz 0 then inj0 1 else zero[D nat]"},
      {"case 1 of 0: 5 | _: 6", "let n = 1 in ifz n then 5 else 6"},
      {"uniform(3)", "ifz coin(1/3) then 0 else ifz coin(1/2) then 1 else 2"},
      {"choose(1/2: 7, 1/3: 8)", "ifz coin(1/2) then 7 else ifz coin(2/3) then 8 else zero[nat]"},
      {"coin(1 - (1/2)^2 * .5e0 ** 1)", "coin(7/8)"},
      {"(zero : D nat)", "zero[D nat]"},
  }));
  CHECK(parse_term(written) == parse_term(core));
}

TEST_CASE("types are inferred modulo D (A -> B) = A -> D B") {
  CHECK(type_of_main("def main f = proj1 f 0") == "(nat -> D nat) -> nat");
  CHECK(type_of_main("def main f x = flip1^1 (D f x)") == "(nat -> D^3 nat) -> D nat -> D^4 nat");
  CHECK(type_of_main("def main f = ifz^2 f 0 then f else f") == "(nat -> D^2 nat) -> nat -> D^4 nat");
  CHECK(type_of_main("def twice f x = f (f x) def main = twice twice (D succ)") == "D nat -> D nat");
  // The holes of the two sides of a sum are filled alike.
  CHECK(type_of_main(R"(def main = proj0 ((\f. inj0 0) (\x:D nat. x)) + proj1 ((\f. inj0 0) (\x. x)))") ==
        "nat");
  CHECK(type_of_main("def rec f x = x def rec main = f succ (f 1)") == "nat");
  CHECK(type_of_main("def rec main n = proj1 (g succ n n) def rec g f a b = inj1 (f (main b))") ==
        "nat -> nat");
}

TEST_CASE("a definition is elaborated once for each type") {
  std::string source = "def a0 x = x\n";
  for (int i = 0; i < 60; ++i) source += fmt::format("def a{1} x = a{0} (a{0} x)\n", i, i + 1);
  CHECK(type_of_main(source + "def main = a60 a60 (inj0 0)") == "D nat");

  source = "def a0 x = 0\n";
  for (int i = 0; i < 60; ++i)
    source += fmt::format("def a{1} x = ifz a{0} (inj0 x) then a{0} (\\y:nat. x) else a{0} (\\y:D nat. x)\n",
                          i, i + 1);
  CHECK_THAT(refusal_of(source), mentions("limit of 100,000 instances"));
  CHECK_THAT(refusal_of("def main = " + repeated("id ", 40) + "0"), mentions("more arrows than the limit"));
}

TEST_CASE("a context has the variables that are used, in the order of their declarations") {
  const Program program = parse_program(R"(
    var g : nat -> nat  var unused : nat  var x : nat
    def step y = g y
    def main = ifz x then step else \z. step x
    assert x = g 0)");
  const Definition& main = program.at("main");
  CHECK(to_string(main.context) == "g : nat -> nat, x : nat");
  CHECK(main.term == parse_term(R"(\g x. ifz x then \y. g y else \z. (\y. g y) x)"));
  CHECK(program.assertions()[0].context == main.context);
  CHECK(program.assertions()[0].left == parse_term(R"(\(g : nat -> nat) x. x)"));
  CHECK_THROWS_WITH(program.parse_term(Source::from_bytes("", "step")), mentions("free variable g"));

  Fuel fuel;
  const Definition slope = differential(program.parse_definition(Source::from_bytes("", "g x")), "x", fuel);
  CHECK(to_string(slope.context) == "g : nat -> nat, x : D nat");
  CHECK(slope.term == parse_term(R"(\g x. theta (D (inj0 g)) x)"));
  CHECK_THROWS_WITH(differential(main, "unused", fuel), mentions("no free variable 'unused'"));
}

TEST_CASE("a symbolic probability gets its value as a program is read, or afterwards") {
  const std::string source = "var p : prob def q = 1 - p def main = choose(p * q: 0, p: 1)";
  const Term symbolic = parse_program(source).at("main").term;
  CHECK(parameters_of(symbolic) == std::vector<std::string>{"p"});
  Program given;
  given.set_parameters({{"p", "1/3"}});
  given.load(Source::from_bytes("", source));
  CHECK(given.at("main").term == parse_term("choose(2/9: 0, 1/3: 1)"));
  CHECK(with_parameters(symbolic, {{"p", "1/3"}}) == given.at("main").term);
  CHECK_THROWS_WITH(
      with_parameters(parse_program("var p : prob def a = coin(2 * p)").at("a").term, {{"p", "2/3"}}),
      mentions("= 4/3 is outside"));
}

TEST_CASE("a slip is named") {
  const auto [source, expected] = GENERATE(table<std::string, std::string>({
      {"def f n = f n", "1:11: 'f' is not bound: a definition that calls itself is written def rec f"},
      {"def a = let f x = f x in 0", "is written let rec f"},
      {"def a = fix f:nat. f", "fix takes a function"},
      {"def add x = add x", "def rec add"},
      {"def a = b\ndef b = 1", "1:9: 'b' is not bound: it is defined later, on line 2"},
      {"def a = fix f. f", R"(1:13: fix takes a function: write fix \f. M)"},
      {"def a = flip(0.5)", "1:9: flip is the paper's permutation of bits; a random bit is coin(p)"},
      {"def a = flip(1/2)", "coin(p)"},
      {"def a x = ifz x == 1 then 0 else 1",
       "1:17: expected 'then' after the test of an ifz, found '=='; there are no infix operators: eq"},
      {"def a x = x < 1", "lt M N"},
      {"def a = 2 * 3", "mul M N"},
      {"def a = 3 - 2", "sub M N"},
      {"def a = 6 / 2", "for numerals there are add, sub, mul and div"},
      {"def a x = (x && x)", "and M N"},
      {"def a = 2 + 3",
       "1:11: this sum has no type: only components of one summable pair can be added, as in proj0 P + proj1 "
       "P; to add numerals, write add M N"},
      {"def a = fun x => x",
       R"(1:9: 'fun' is not bound: no variable or earlier definition has this name; a function is written \x. M)"},
      {R"(def a = \x => x)", R"(a function is written \x. M)"},
      {"// one\ndef a = 1", "a comment starts with --"},
      {"def a = 1 (* one *)", "a comment starts with --"},
      {"def a (x : Nat) = x", "1:12: expected a type, found 'Nat'; types are built from nat"},
      {"def double x = x def a = doubel 1", "did you mean 'double'?"},
      {"def a = suc 1", "did you mean 'succ'?"},
      {"def a x = x x",
       "1:13: argument of an application: expected A, found A -> B; no type contains itself"},
      {"def a f = ifz f then f 0 else 1", "1:15: test of ifz: expected nat, found nat -> A"},
      {"def rec f x = inj0 (f x)", "definition of f: expected A -> B as it is called, found A -> D B"},
      {"def a !x = x 0", "application: expected a function"},
      {"def a = case 0 of 0: 1 | 1: succ",
       "1:29: arm of case: expected nat like the others, found nat -> nat"},
      {"def a = case 0 of 0: 1 | 0: 2", "two arms for 0"},
      {"def a = case 0 of _: 1 | 0: 2", "the arm _ comes last"},
      {"def a = choose(2/3: 0, 1/2: 1)", "1:9: the weights of this choose add up to 7/6"},
      {"def a = uniform(0)", "from 1 to the limit of 1,000,000"},
      {"def p = 1/2 def a = succ p", "'p' is a probability, not a term"},
      {"def a n = coin(1/n)", "'n' is a variable"},
      {"def p = 1/2 def q = 3 * p", "the probability 3 * p = 3/2 is outside [0, 1]"},
      {"def a = [1, 2] def b = a", "'a' is a multiset of terms"},
  }));
  CHECK_THAT(refusal_of(source), mentions(expected));
}

TEST_CASE("long conveniences do not meet the nesting limit, even when they are printed") {
  std::string arms;
  for (int i = 0; i < 1000; ++i) arms += fmt::format("| {}: {} ", 3 * i, i);
  for (const std::string& text : {std::string("uniform(20000)"), "\\x. case x of " + arms + "| _: succ x"}) {
    const Term read = parse_term(text);
    CHECK(bool(parse_term(to_string(read)) == read));
  }
}

TEST_CASE("imports are relative to their file, and the importer's own names hide them") {
  const Folder folder(
      {{"main.lcd",
        "def one = 7\nimport \"lib/a.lcd\"\nimport \"lib/b.lcd\"\ndef main = ifz two then one else three"},
       {"lib/a.lcd", "import \"b.lcd\"\ndef three = succ two\nassert 0 = 1"},
       {"lib/b.lcd", "def one = 1 def two = succ one"},
       {"x.lcd", "import \"y.lcd\""},
       {"y.lcd", "\nimport \"x.lcd\""}});
  const Program program = read_program(folder.path / "main.lcd");
  CHECK(program.at("main").term == parse_term("ifz succ 1 then 7 else succ (succ 1)"));
  CHECK(program.definitions().size() == 2);
  CHECK(program.assertions().empty());
  CHECK(program.imported_files().size() == 2);
  const std::string cycle = refusal([&] { read_program(folder.path / "x.lcd"); });
  CHECK_THAT(cycle, mentions("2:8: the imports form a cycle"));
  CHECK_THAT(cycle, mentions("y.lcd imports"));
}

TEST_CASE("reading can be interrupted") {
  std::string source = "def d0 = \\x:nat. x\n";
  for (int i = 0; i < 5; ++i) source += fmt::format("def d{} = D^1000 d{}\n", i + 1, i);
  CHECK(parse_program(source).at("d5").type().depth() == 5000);
  const InterruptScope scope([] { return true; });
  CHECK_THROWS_AS(parse_program(source), Interrupted);
}
