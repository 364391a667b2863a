#include <set>

#include "semantics/interpretation/denotation.hpp"
#include "semantics/support/random.hpp"
#include "syntax/printer.hpp"
#include "syntax/typing.hpp"
#include "tests/derivations/samples.hpp"

using namespace samples;
using enum Explanation::Outcome;

namespace {

Explanation explained(std::string_view term, std::string_view point, std::uint64_t fuel = 200'000) {
  return explain(term_of(term), parse_point(point), fuel);
}

// Typed terms of every construct.
class TermSource {
 public:
  explicit TermSource(std::uint64_t seed) : random_(seed) {}

  Type type(unsigned arrows) {
    if (arrows == 0 || random_.one_in(3)) return Type::nat(random_.below(3));
    const Type domain = type(arrows - 1);
    return Type::arrow(domain.with_depth(random_.below(2)), type(arrows - 1));
  }

  Term term(Type wanted, unsigned height) {
    if (height == 0) return leaf(wanted);
    const auto sub = [&](Type type) { return term(type, height - 1); };
    const unsigned depth = wanted.depth();
    const unsigned d = random_.below(depth + 1);
    const Type lower = wanted.with_depth(depth - d);
    for (;;) switch (random_.below(14)) {
        case 0: {
          const Term argument = sub(type(1));
          return make::app(sub(Type::arrow(argument.type(), wanted)), argument);
        }
        case 1: {
          const Term test = sub(Type::nat(d));
          const Term if_zero = sub(lower);
          return make::ifz(d, test, if_zero, sub(lower));
        }
        case 2: {
          const Term bound = sub(Type::nat(d));
          return make::let(d, "x", bound, under(Type::nat(), lower, height - 1));
        }
        case 3: {
          const Term pair = sub(wanted.lifted());
          if (random_.one_in(2)) return make::proj(random_.one_in(2), d, pair);
          return make::sum(make::proj(false, d, pair), make::proj(true, d, pair));
        }
        case 4:
          if (d == depth) break;
          return make::theta(d, sub(wanted.lifted()));
        case 5:
          if (d + 2 > depth) break;
          return make::flip(depth - d - 2, d, sub(wanted));
        case 6:
          if (!wanted.is_ground()) break;
          return random_.one_in(2) ? make::succ(depth, sub(wanted)) : make::pred(depth, sub(wanted));
        case 7:
          if (random_.one_in(2)) break;
          return make::fix(make::lam("x", wanted, under(wanted, wanted, height - 1)));
        case 8:
        case 9:
          if (wanted.is_ground() || depth == 0 || wanted.domain().depth() == 0) break;
          return make::diff(sub(Type::arrow(wanted.domain().with_depth(wanted.domain().depth() - 1),
                                            wanted.codomain().with_depth(depth - 1))));
        default: return leaf(wanted, height - 1);
      }
  }

 private:
  Term under(Type bound, Type wanted, unsigned height) {
    context_.push_back(bound);
    Term body = term(wanted, height);
    context_.pop_back();
    return body;
  }

  Term leaf(Type wanted, unsigned height = 0) {
    if (!wanted.is_ground())
      return make::lam("x", wanted.domain(), under(wanted.domain(), wanted.codomain(), height));
    Term result = random_.one_in(3) ? make::coin("1/2") : make::num(random_.below(2));
    if (!context_.empty() && !random_.one_in(5)) {
      const unsigned index = random_.below(context_.size());
      result = make::var(index, context_[context_.size() - 1 - index]);
    }
    while (!result.type().is_ground()) {
      const Type domain = result.type().domain();
      result = make::app(result, height > 0 ? term(domain, height - 1) : small_argument(domain));
    }
    while (result.type().depth() > wanted.depth()) result = make::proj(random_.one_in(3), 0, result);
    while (result.type().depth() < wanted.depth()) result = make::inj(random_.one_in(3), 0, result);
    return result;
  }

  Term small_argument(Type wanted) {
    for (unsigned index = 0; index < context_.size(); ++index)
      if (context_[context_.size() - 1 - index] == wanted) return make::var(index, wanted);
    return wanted == Type::nat() ? make::coin("1/2") : make::zero(wanted);
  }

  detail::Random random_;
  std::vector<Type> context_;
};

std::vector<Point> neighbours(const Point& point) {
  std::vector<Point> near{{point.args(), point.word(), point.value() + 1}};
  for (std::size_t i = 0; i < point.word().size(); ++i) {
    Word word = point.word();
    word[i] = word[i] == '0' ? '1' : '0';
    near.emplace_back(point.args(), word, point.value());
  }
  for (std::size_t i = 0; i < point.args().size(); ++i) {
    if (point.args()[i].empty()) continue;
    std::vector<Multiset> args = point.args();
    args[i].push_back(point.args()[i].front());
    near.emplace_back(args, point.word(), point.value());
    args[i].erase(args[i].end() - 2, args[i].end());
    near.emplace_back(args, point.word(), point.value());
  }
  return near;
}

}  // namespace

TEST_CASE("each construct is explained by its rule") {
  for (const auto& [rule, term, point] : rule_samples) CHECK(derived(term, point).nodes[1].rule == rule);
}

TEST_CASE("no window bounds the points inside a derivation") {
  derived("fact 4", "24");
  derived("add 200 1", "201");
  derived(R"(lin (\x:nat. add x 1) 30)", "31");
  derived(R"(\f:nat -> nat. pred (f (succ 9007199254740991)))", "[[9007199254740992] -> 1] -> 0");
}

TEST_CASE("points of higher order are explained") {
  derived("D twice", "[[0] -> 1:1, [] -> 0:0] -> [] -> 1:1");
  derived(R"(\h:(nat -> nat) -> nat. h (twice (\x:nat. succ x)))", "[[[0] -> 2, [5] -> 7] -> 1] -> 1");
  CHECK(explained(R"(\h:(nat -> nat) -> nat. h (twice (\x:nat. succ x)))", "[[[0, 0] -> 2] -> 1] -> 1")
            .outcome == absent);
}

TEST_CASE("a coin gives the numerals of non-zero probability") {
  for (const char* present : {"0", "1"}) derived("coin(1/3)", present);
  derived("coin(0)", "1");
  CHECK(explained("coin(0)", "0").outcome == absent);
  CHECK(explained("coin(1)", "1").outcome == absent);
  CHECK(explained("coin(1/3)", "2").outcome == absent);
}

TEST_CASE("a branch that loops hides no derivation") {
  derived("ifz coin(1/2) then count 0 else 7", "7");
  derived("ifz coin(1/2) then 7 else count 0", "7");
  derived(R"(fix \x:nat. ifz coin(1/2) then (ifz x then x else x) else 3)", "3");
  derived(
      R"((\p:D nat. proj0 p + proj1 p) (ifz^1 ifz coin(1/2) then inj0 0 else inj1 1 then count 0 else 4))",
      "4");
}

TEST_CASE("runs that meet are followed once") { derived("heads 40", "20"); }

TEST_CASE("an absence says what shows it") {
  for (const auto& [term, point] : {std::pair{"fact 3", "7"},
                                    {R"(\x:nat. x)", "[1, 1] -> 1"},
                                    {R"(fix \x:nat. x)", "0"},
                                    {"proj0 (inj1 (count 0))", "0"},
                                    {R"(fix \g:nat. ifz coin(1/2) then 0 else succ (succ g))", "5"}}) {
    INFO(term);
    const Explanation explanation = explained(term, point);
    CHECK(explanation.outcome == absent);
    CHECK(explanation.note == "every way to derive it fails");
  }
  const Explanation endless = explained(R"(ifz fix \x:nat. succ x then 0 else 0)", "0");
  CHECK(endless.outcome == absent);
  CHECK_THAT(endless.note, mentions("exact denotation"));
}

TEST_CASE("too little fuel is never taken for an absence") {
  const Explanation endless = explained("fix (\\f !n. ifz mod n 254 then 0 else f (add n 2)) 1", "0");
  CHECK(endless.outcome == unknown);
  CHECK(endless.note == "fuel ran out while looking for a derivation");

  std::set<std::string> notes;
  for (std::uint64_t fuel = 0; fuel < 100'000; fuel = fuel * 3 / 2 + 1) {
    const Explanation explanation = explained("fact 3", "6", fuel);
    CHECK(explanation.outcome != absent);
    CHECK(explanation.derivation.has_value() == (explanation.outcome == found));
    notes.insert(explanation.note);
  }
  CHECK(notes == std::set<std::string>{"", endless.note, "fuel ran out while writing down the derivation"});
}

TEST_CASE("a question that makes no sense is an error") {
  CHECK_THROWS_WITH(explained("D twice", "3"), mentions("look like [[0] -> 0:0] -> [0] -> 0:0"));
  CHECK_THROWS_WITH(explained("twice", "[0] -> [0] -> 0"), mentions("is not a point of the type"));
  CHECK_THROWS_WITH(explained(R"(\x:nat. succ x)", "[18446744073709551615] -> 0"), mentions("limit of 2^63"));
  CHECK_THROWS_WITH(explain(make::var(0, Type::nat()), parse_point("0")), mentions("closed term"));
}

TEST_CASE("a tall derivation needs no tall stack") {
  constexpr std::uint64_t height = 60'000;
  Term term = make::num(0);
  for (std::uint64_t i = 0; i < height; ++i) term = make::succ(0, term);
  CHECK(derived(term, Point({}, "", height)).nodes.size() == height + 1);
}

TEST_CASE("the search and the interpreter agree on random terms") {
  std::set<std::string> rules;
  std::size_t entries = 0;
  std::size_t absences = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    TermSource source(seed);
    const Type type = source.type(3);
    const Term term = source.term(type, 4);
    INFO(to_string(term));
    const Denotation denotation = denote(term, {Model::rel, {1, 3}, 20'000});
    for (std::size_t i = 0; i < denotation.entries.size(); i += 1 + denotation.entries.size() / 4) {
      const Point& point = denotation.entries[i].point;
      INFO(to_string(point));
      for (const Derivation::Node& node : derived(term, point).nodes) rules.insert(node.rule);
      ++entries;
      for (const Point& other : neighbours(point)) {
        if (denotation.at(other) != Bounds{0, 0}) continue;
        INFO(to_string(other));
        const Explanation explanation = explain(term, other, 10'000);
        REQUIRE(explanation.outcome != found);
        absences += explanation.outcome == absent ? 1 : 0;
      }
    }
  }
  CHECK(rules.size() == std::size(rule_samples));
  CHECK(entries > 500);
  CHECK(absences > 1000);
}
