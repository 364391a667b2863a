// The shortcuts of the environment machine, none of which may show in a result.
#include "semantics/machines/env/calls.hpp"
#include "semantics/machines/run.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

TEST_CASE("an atom computes what its succs and preds do") {
  using detail::env::Atom, detail::env::Value;
  for (unsigned operators = 0; operators < 64; ++operators)
    for (std::uint64_t n = 0; n < 8; ++n) {
      const std::array slots{Value::of(99), Value::of(n)};
      std::array atoms{Atom::of_slot(0), Atom::of_numeral(n)};
      std::uint64_t expected = n;
      for (unsigned i = 0; i < 6; ++i) {
        const bool up = operators >> i & 1;
        for (Atom& atom : atoms) atom = up ? atom.succ() : atom.pred();
        expected = up ? expected + 1 : std::max<std::uint64_t>(expected, 1) - 1;
      }
      for (const Atom& atom : atoms) REQUIRE(atom.in(&slots[1]).numeral() == expected);
    }
}

TEST_CASE("moves in sequence do what they would do all at once") {
  using namespace detail::env;
  for (unsigned sources = 0; sources < 256; ++sources) {
    std::vector<Move> moves;
    for (std::uint32_t to = 0; to < 4; ++to) {
      const Atom from = Atom::of_slot(sources >> 2 * to & 3);
      moves.push_back({to == 1 ? from.succ() : from, to});
    }
    const std::vector before{Value::of(10), Value::of(20), Value::of(30), Value::of(40)};
    std::uint32_t scratch = 4;
    const std::vector<Move> sequence = in_sequence(moves, scratch);
    std::vector<Value> slots = before;
    slots.resize(scratch);
    for (const Move& move : sequence) slots.at(move.to) = move.from.in(slots.data());
    for (const Move& move : moves) REQUIRE(slots[move.to].numeral() == move.from.in(before.data()).numeral());
  }
}

TEST_CASE("a parameter is strict when an opening let is its only use") {
  const auto [text, strict] = GENERATE(table<std::string, std::vector<std::uint32_t>>({
      {R"(\x:nat. \y:nat. let b = y in let a = x in a)", {1, 0}},
      {R"(\x:nat. let a = x in \y:nat. let b = y in a)", {0, 1}},
      {R"(\x:nat. \y:nat. let a = x in let b = y in y)", {0}},
      {R"(\x:nat. \y:nat. let c = coin(1/2) in let a = x in a)", {}},
      {R"(\x:D nat. let^1 a = x in a)", {}},
  }));
  CAPTURE(text);
  CHECK(detail::env::signature_of(term(text)).strict == strict);
}

TEST_CASE("calls to known functions toss the coins that the paper's machine tosses") {
  const std::string text = GENERATE(
      as<std::string>(),
      // The lets come in another order than the parameters.
      R"((\x:nat. \y:nat. let b = y in let a = x in ifz a then b else succ (succ b)) coin(1/3) coin(3/4))",
      // The parameters go round, and one of them is lazy.
      R"((fix \f:nat -> nat -> nat -> nat -> nat. \k:nat. \x:nat. \y:nat. \z:nat. let n = k in let a = x in
          let b = y in ifz n then add a (add z z) else f (pred n) (succ b) z a) 4 coin(1/2) 7 coin(1/3))",
      // A recursion with a captured variable calls itself under a let, and from an argument.
      R"((\c:nat. (fix \f:nat -> nat. \k:nat. let n = k in
          ifz n then c else let r = f (pred n) in (\t:nat. add r t) (f (pred n))) 3) coin(1/2))",
      // More arguments than parameters, and fewer.
      R"((\x:nat. let a = x in ifz a then add 1 else (\y:nat. y)) coin(1/2) coin(1/2))",
      R"((\g:nat -> nat -> nat. \u:nat. (\h:nat -> nat. h (h 0)) (g u)) add coin(1/2))",
      R"((\g:nat -> nat -> nat. \u:nat. lin (g u) coin(1/2)) add coin(1/2))",
      R"(lin (\v:nat. (\x:nat. \y:nat. let b = y in let a = x in succ a) v coin(1/2)) coin(1/2))");
  CAPTURE(text);
  const Samples on_env = sample(term(text), 40);
  CHECK(on_env.values.size() > 1);
  CHECK(on_env.values == sample(term(text), 40, {Machine::det}).values);
}

TEST_CASE("a function may have more parameters than one step takes") {
  std::string function;
  std::string arguments;
  for (int i = 0; i < 30; ++i) {
    function += "\\x:nat. let a" + std::to_string(i) + " = x in ";
    arguments += " (add 0 " + std::to_string(i) + ")";
  }
  CHECK(run(term("(" + function + "add a3 (add a12 a29))" + arguments)).value == 44);
}
