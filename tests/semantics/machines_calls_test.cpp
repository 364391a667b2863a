// Random programs that are dense in calls, on env against the paper's machine, which takes no shortcut.
#include <fmt/format.h>

#include "semantics/machines/run.hpp"
#include "semantics/support/random.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

struct Caller {
  detail::Random* random;
  std::vector<std::string> numerals{"0", "2", "coin(1/2)"};
  std::vector<std::string> functions{"add"};  // of two numerals

  std::string pick(const std::vector<std::string>& from) const { return from[random->below(from.size())]; }

  Caller knowing(const std::string& numeral) const {
    Caller inner = *this;
    inner.numerals.insert(inner.numerals.end(), 2, numeral);
    return inner;
  }

  // Each parameter is strict, lazy, or evaluated and then used again. A counter ends the recursion.
  std::string function(int depth) const {
    Caller inner = random->one_in(2) ? Caller{random} : *this;
    std::string lets = fmt::format("let n{0} = k{0} in", depth);
    for (const char* parameter : {"x", "y"}) {
      const std::string name = fmt::format("{}{}", parameter, depth);
      const auto use = random->below(4);
      if (use < 2) inner = inner.knowing(name);
      if (use == 0) continue;
      inner = inner.knowing(name + "'");
      lets.insert(random->one_in(2) ? 0 : lets.size(), fmt::format(" let {0}' = {0} in ", name));
    }
    const std::string base = inner.numeral(depth - 1);
    inner.functions.insert(inner.functions.end(), 4, fmt::format("f{0} (pred n{0})", depth));
    return fmt::format(R"((fix \f{0}:nat -> nat -> nat -> nat. \k{0}:nat. \x{0}:nat. \y{0}:nat.
                          {1} ifz n{0} then {2} else {3}) 2)",
                       depth, lets, base, inner.numeral(depth - 1));
  }

  std::string numeral(int depth) const {
    if (depth <= 0) return pick(numerals);
    const std::string local = fmt::format("v{}", depth);
    const std::string first = numeral(depth - 1 - static_cast<int>(random->below(3)));
    const auto second = [&] { return numeral(depth - 1 - static_cast<int>(random->below(3))); };
    const auto joined = [](std::initializer_list<std::string> parts) {  // evaluated from left to right
      std::string text = "(";
      for (const std::string& part : parts) text.append(part).append(" ");
      return text + ")";
    };
    switch (random->below(10)) {
      case 0: return joined({"succ", first});
      case 1: return joined({"pred", first});
      case 2: return joined({"ifz", first, "then", second(), "else", second()});
      case 3: return joined({"let", local, "=", first, "in", knowing(local).numeral(depth - 1)});
      case 4:
        return joined(
            {R"((\g:nat -> nat -> nat. \u:nat. twice (g u)) ()", pick(functions), ")", first, second()});
      case 5:
      case 6: return joined({function(depth), first, second()});
      default: return joined({pick(functions), first, second()});
    }
  }
};

}  // namespace

TEST_CASE("env and det agree on random calls, coin for coin") {
  detail::Random random(1);
  int compared = 0;
  for (int i = 0; i < 400; ++i) {
    const std::string text = Caller{&random}.function(4) + " coin(1/3) 5";
    CAPTURE(text);
    const Term program = term(text);
    const Samples on_det = sample(program, 3, {.machine = Machine::det, .fuel = 20'000});
    if (on_det.out_of_fuel > 0) continue;
    REQUIRE(sample(program, 3).values == on_det.values);
    ++compared;
  }
  CHECK(compared > 300);
}
