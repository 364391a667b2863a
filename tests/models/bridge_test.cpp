#include "models/bridge.hpp"

#include "tests/support/catch.hpp"

using namespace cohdiff;
using namespace cohdiff::category;

namespace {

Coefficients written(std::initializer_list<std::pair<const char*, const char*>> entries) {
  Coefficients denotation;
  for (const auto& [point, coefficient] : entries) denotation.emplace_back(parse_point(point), coefficient);
  return denotation;
}

std::string shown(const Coefficients& denotation) {
  std::string text;
  for (const auto& [point, coefficient] : denotation)
    text += (text.empty() ? "" : "; ") + to_string(point) + " = " + coefficient.str();
  return text;
}

}  // namespace

TEST_CASE("a denotation comes back from its Kleisli morphism") {
  const Coefficients function =
      written({{"[] -> [3] -> 1:0", "1/2"}, {"[[0] -> 1, [0] -> 1] -> [] -> 0:9", "2"}});
  PointIndex index(Model::pcoh);
  const Morphism f = index.kleisli(function);
  CHECK(shown(index.denotation(f.on(index.results(function)))) == shown(function));
}

TEST_CASE("D marks one use of the argument, with its multiplicity") {
  const Coefficients function = written({{"[] -> 5", "1/4"}, {"[0, 0, 1] -> 2", "1/3"}});
  CHECK(shown(apply_D(Model::pcoh, function)) ==
        "[] -> 0:5 = 1/4; [0:0, 0:0, 0:1] -> 0:2 = 1/3; [0:0, 0:0, 1:1] -> 1:2 = 1/3; "
        "[0:0, 0:1, 1:0] -> 1:2 = 2/3");
  CHECK(shown(apply_D(Model::rel, written({{"[0, 0] -> 2", "1"}}))) ==
        "[0:0, 0:0] -> 0:2 = 1; [0:0, 1:0] -> 1:2 = 1");
  CHECK(apply_D(Model::pcoh, {}).empty());
}

TEST_CASE("D puts its bit first, at the end of a higher type") {
  CHECK(shown(apply_D(Model::pcoh, written({{"[[7] -> 0:1] -> [3] -> 1:2", "1"}}))) ==
        "[[7] -> 00:1] -> [3] -> 01:2 = 1; [[7] -> 10:1] -> [3] -> 11:2 = 1");
}

TEST_CASE("the linear constructs act below their depth") {
  const Model pcoh = Model::pcoh;
  const Coefficients x = written({{"[2] -> 101:4", "1/2"}, {"[2] -> 110:4", "1/3"}, {"[2] -> 011:4", "1/7"}});
  CHECK(shown(apply_pi(pcoh, 0, 0, x)) == "[2] -> 11:4 = 1/7");
  CHECK(shown(apply_pi(pcoh, 1, 1, x)) == "[2] -> 01:4 = 1/7; [2] -> 10:4 = 1/3");
  CHECK(shown(apply_iota(pcoh, 1, 1, written({{"00:4", "1/2"}}))) == "010:4 = 1/2");
  CHECK(shown(apply_iota(pcoh, 0, 0, written({{"4", "1/2"}}))) == "0:4 = 1/2");
  CHECK(shown(apply_tau(pcoh, 1, x)) == "[2] -> 11:4 = 5/6");
  CHECK(shown(apply_tau(Model::rel, 1, x)) == "[2] -> 11:4 = 1");
  CHECK(shown(apply_flip(pcoh, 0, 1, written({{"0011:4", "1"}}))) == "0101:4 = 1");
  CHECK(shown(apply_flip(pcoh, 2, 0, written({{"00111:4", "1"}}))) == "10011:4 = 1");
}

TEST_CASE("a long word costs no more than its length") {
  const Word zeros(200, '0');
  const Coefficients x{{Point({}, zeros + zeros + "01", 3), 1}};
  CHECK(shown(apply_flip(Model::pcoh, 200, 200, x)) == zeros + "10" + zeros + ":3 = 1");
}

TEST_CASE("a map on numerals adds up the numerals that it merges") {
  const auto pred = [](std::uint64_t n) { return n == 0 ? 0 : n - 1; };
  const Coefficients x = written({{"1:0", "1/2"}, {"1:1", "1/4"}, {"0:1000000", "1/8"}});
  CHECK(shown(apply_on_numerals(Model::pcoh, pred, 1, x)) == "0:999999 = 1/8; 1:0 = 3/4");
  CHECK(shown(apply_on_numerals(Model::rel, pred, 1, x)) == "0:999999 = 1; 1:0 = 1");
}

TEST_CASE("application evaluates the power series") {
  const Coefficients function = written({{"[0, 1] -> [] -> 0", "2"},
                                         {"[] -> [] -> 0", "1/9"},
                                         {"[2] -> [] -> 1", "1"},
                                         {"[0] -> [5] -> 2", "1"}});
  const Coefficients coin = written({{"0", "1/3"}, {"1", "2/3"}});
  CHECK(shown(apply_function(Model::pcoh, function, coin, 1)) == "[] -> 0 = 5/9; [5] -> 2 = 1/3");
  CHECK(shown(apply_function(Model::rel, function, coin, 0)) == "[] -> 0 = 1");
  CHECK(shown(apply_function(Model::pcoh, function, {}, 1)) == "[] -> 0 = 1/9");
}

TEST_CASE("composition substitutes one power series into another") {
  const Coefficients g = written({{"[7, 7] -> 1", "1"}});
  const Coefficients f = written({{"[] -> 7", "1/2"}, {"[[3] -> 0] -> 7", "1/3"}});
  CHECK(shown(compose_functions(Model::pcoh, g, f, 4)) ==
        "[] -> 1 = 1/4; [[3] -> 0] -> 1 = 1/3; [[3] -> 0, [3] -> 0] -> 1 = 1/9");
  CHECK(shown(compose_functions(Model::pcoh, g, f, 3)) == "[] -> 1 = 1/4; [[3] -> 0] -> 1 = 1/3");
  CHECK(shown(compose_functions(Model::rel, g, f, 2)) == "[] -> 1 = 1; [[3] -> 0] -> 1 = 1");
}

TEST_CASE("the size bound prunes a composite while it is computed") {
  // The whole of (1 + x0 + ... + x29)^40 has more than 10^19 monomials.
  const Point zero({}, "", 0);
  Coefficients f{{curried({}, zero), 1}};
  for (std::uint64_t n = 0; n < 30; ++n) f.emplace_back(curried({Point({}, "", n)}, zero), 1);
  const Coefficients composite =
      compose_functions(Model::pcoh, {{curried(Multiset(40, zero), zero), 1}}, f, 1);
  REQUIRE(composite.size() == 31);
  CHECK(composite.back().second == 40);
}

TEST_CASE("a point of the wrong shape is refused") {
  const Coefficients x = written({{"1:0", "1"}});
  CHECK_THROWS_WITH(apply_D(Model::pcoh, x), "1:0 is not a point of a function type");
  CHECK_THROWS_WITH(apply_tau(Model::pcoh, 0, x), "1:0 is not a point of a type D^2 A");
  CHECK_THROWS_WITH(apply_on_numerals(Model::rel, std::identity(), 0, x), "1:0 is not a point of D^0 nat");
  CHECK_THROWS_WITH(PointIndex(Model::rel).point(Element::atom(0)), "no point has the number 0");
}
