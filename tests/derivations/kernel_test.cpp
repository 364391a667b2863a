#include "syntax/typing.hpp"
#include "tests/derivations/samples.hpp"

using namespace samples;
using Nodes = std::vector<Derivation::Node>;

namespace {

// The kernel's verdict on the original claim, once `tamper` has changed the nodes.
template <class Tamper>
std::string after(std::string_view term, std::string_view point, Tamper tamper) {
  Derivation derivation = derived(term, point);
  tamper(derivation.nodes);
  return verdict(derivation, term_of(term), parse_point(point));
}

// The verdict on a derivation for `honest`, with the root's term and point replaced by the forged ones.
std::string forged(std::string_view honest, std::string_view point, std::string_view forged_term,
                   std::string_view forged_point) {
  Derivation derivation = derived(honest, point);
  Derivation::Node& root = derivation.nodes[0];
  root.term = term_of(forged_term);
  root.point = parse_point(forged_point);
  return verdict(derivation, root.term, root.point);
}

}  // namespace

TEST_CASE("a tampered node of any rule is rejected") {
  const RuleSample sample = GENERATE(from_range(rule_samples));
  const std::string rule = sample.rule;
  INFO(rule);
  const auto tampered = [&](auto tamper) { return after(sample.term, sample.point, tamper); };
  const Nodes honest = derived(sample.term, sample.point).nodes;
  const Point& point = honest[1].point;

  SECTION("its numeral") {
    const Point other(point.args(), point.word(), point.value() + 1);
    CHECK(tampered([&](Nodes& nodes) { nodes[1].point = other; }) ==
          (rule == "i-var" ? "node 1: its context does not list exactly the uses of x"
           : rule == "i-coin"
               ? "node 1: this coin never gives that numeral"
               : "node 1: its point should be " + to_string(point) + ", not " + to_string(other)));
  }
  SECTION("its word") {
    for (std::size_t i = 0; i < point.word().size(); ++i) {
      Word word = point.word();
      word[i] = word[i] == '0' ? '1' : '0';
      CHECK_THAT(tampered([&](Nodes& nodes) { nodes[1].point = Point(point.args(), word, point.value()); }),
                 mentions("node 1: its point should be " + to_string(point)));
    }
    CHECK(tampered([&](Nodes& nodes) {
            nodes[1].point = Point(point.args(), point.word() + "0", point.value());
          }) == "node 1: its point does not suit the type of its term");
  }
  SECTION("its context") {
    CHECK(tampered([&](Nodes& nodes) { nodes[1].context[0].points.push_back(point); }) ==
          "node 1: its context does not list exactly the uses of x");
    CHECK(tampered([&](Nodes& nodes) { nodes[1].context[0].type = Type::nat(9); }) ==
          (rule == "i-var" ? "node 1: its context gives its variable another type"
           : honest[1].premises.empty()
               ? "node 0: the context of a premise does not end with the bound variable"
               : "node 1: a premise gives a variable another type"));
    CHECK(tampered([&](Nodes& nodes) {
            nodes[1].context.insert(nodes[1].context.begin(), {"y", Type::nat(), {}});
          }) == std::string(honest[1].premises.empty() ? "node 0" : "node 1") +
                    ": a premise has other variables in its context");
  }
  SECTION("one premise more") {
    CHECK(tampered([&](Nodes& nodes) {
            nodes[1].premises.push_back(nodes.size());
            nodes.push_back(
                {"i-num", {{"x", honest[1].context[0].type, {}}}, make::num(9), parse_point("9"), {}});
          }) == (rule == "i-app" || rule == "i-fix" ? "node 1: a premise is about the wrong term"
                                                    : "node 1: it has the wrong number of premises"));
  }
  SECTION("no premises") {
    if (!honest[1].premises.empty())
      CHECK(tampered([&](Nodes& nodes) {
              nodes[1].premises.clear();
              nodes.erase(nodes.begin() + 2, nodes.end());
            }) == "node 1: it has the wrong number of premises");
  }
  SECTION("its term") {
    const Term& term = honest[1].term;
    CHECK(tampered([&](Nodes& nodes) { nodes[1].term = make::zero(term.type()); }) ==
          "node 1: its rule is for another construct");
    for (std::size_t i = 0; i < term.operands().size(); ++i) {
      const bool is_skipped =
          (rule == "i-if0" && i == 2) || (rule == "i-if+" && i == 1) || (rule == "i-add" && i == 0);
      CHECK(tampered([&](Nodes& nodes) {
              nodes[1].term = term.with_operand(i, make::zero(term[i].type()));
            }) == std::string(is_skipped ? "node 0" : "node 1") + ": a premise is about the wrong term");
    }
  }
  SECTION("its rule") {
    CHECK(tampered([&](Nodes& nodes) { nodes[1].rule = "i-magic"; }) ==
          "node 1: there is no rule named 'i-magic'");
    for (const RuleSample& other : rule_samples) {
      if (other.rule == rule) continue;
      const bool is_twin = term_of(other.term)[0].kind() == honest[1].term.kind();
      CHECK_THAT(tampered([&](Nodes& nodes) { nodes[1].rule = other.rule; }),
                 mentions(is_twin ? "node 1: its rule needs a first premise"
                                  : "node 1: its rule is for another construct"));
    }
  }
}

TEST_CASE("the side conditions of the rules are checked") {
  CHECK(forged("proj1 (inj1 3)", "3", "proj0 (inj1 3)", "3") ==
        "node 0: its premise is in the other component");
  CHECK(after("proj1 (inj1 (inj1 3))", "1:3", [](Nodes& nodes) {
          nodes[0].rule = "i-sum";
          nodes[0].term = make::theta(0, nodes[1].term);
        }) == "node 0: the two bits that it adds are both 1");
  CHECK(forged("flip1 (inj1 (inj0 (inj0 3)))", "010:3", "flip1 (inj1 (inj0 (inj0 3)))", "001:3") ==
        "node 0: its point should be 010:3, not 001:3");
  CHECK(forged("coin(1/2)", "0", "coin(0)", "0") == "node 0: this coin never gives that numeral");

  const char* const square = R"(D (\x:nat. ifz x then x else x))";
  CHECK(forged(square, "[0:0, 1:0] -> 1:0", square, "[1:0, 1:0] -> 1:0") ==
        "node 0: more than one element of its multiset has the first bit 1");
  CHECK(forged(square, "[0:0, 1:0] -> 1:0", square, "[1:0] -> 1:0") ==
        "node 0: its multiset, without the first bits, is not that of its premise");

  CHECK(after("let x = coin(1/2) in x", "0", [](Nodes& nodes) { nodes[1].point = parse_point("1"); }) ==
        "node 0: its variable is used at another numeral than the bound one");
  const char* const applied = R"((\x:nat. x) coin(1/2))";
  const std::string unmatched = "node 0: its later premises do not make up the multiset of the first";
  CHECK(after(applied, "0", [](Nodes& nodes) { nodes.back().point = parse_point("1"); }) == unmatched);
  CHECK(after(applied, "0", [](Nodes& nodes) {
          nodes.pop_back();
          nodes[0].premises.pop_back();
        }) == unmatched);
  CHECK(after(R"(\x:nat. x)", "[0] -> 0", [](Nodes& nodes) { nodes[1].context.clear(); }) ==
        "node 1: its variable is not in its context");
}

TEST_CASE("a successor does not wrap round") {
  const Term successor = make::succ(0, make::num(UINT64_MAX));
  const Derivation derivation{{{"i-suc", {}, successor, parse_point("0"), {1}},
                               {"i-num", {}, successor[0], Point({}, "", UINT64_MAX), {}}}};
  CHECK(verdict(derivation, successor, parse_point("0")) == "node 0: the successor is too large");
}

TEST_CASE("the nodes must form a tree") {
  const auto tampered = [](auto tamper) { return after("succ 1", "2", tamper); };
  CHECK(tampered([](Nodes& nodes) { nodes.clear(); }) == "node 0: the derivation is empty");
  CHECK(tampered([](Nodes& nodes) { nodes[1].premises = {1}; }) == "node 1: a premise is not a later node");
  CHECK(tampered([](Nodes& nodes) { nodes[0].premises = {2}; }) == "node 0: a premise is not a later node");
  CHECK(tampered([](Nodes& nodes) { nodes[0].premises = {1, 1}; }) == "node 0: a premise is used twice");
  CHECK(tampered([](Nodes& nodes) { nodes[0].premises = {}; }) ==
        "node 1: it is a premise of no earlier node");
  CHECK(tampered([](Nodes& nodes) { nodes[1].term = {}; }) == "node 1: it has no term");
}

TEST_CASE("the root must be the claim") {
  Derivation derivation = derived("3", "3");
  CHECK(verdict(derivation, term_of("succ 2"), parse_point("3")) ==
        "node 0: the root is about another term than the claimed one");
  CHECK(verdict(derivation, term_of("3"), parse_point("4")) ==
        "node 0: the root is at another point than the claimed one");
  derivation.nodes[0].context.push_back({"x", Type::nat(), {}});
  CHECK(verdict(derivation, term_of("3"), parse_point("3")) ==
        "node 0: the context of the root is not empty");
}

TEST_CASE("the parts of a term that no premise visits must be typed") {
  Derivation derivation = derived("ifz 0 then 1 else 2", "1");
  Derivation::Node& root = derivation.nodes[0];
  root.term = root.term.with_operand(2, make::var(0, Type::nat()));
  CHECK(verdict(derivation, root.term, root.point) ==
        "node 0: its term has no type: a variable has no binder");
}
