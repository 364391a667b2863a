#include <sstream>

#include "semantics/export/derivations.hpp"
#include "semantics/export/json.hpp"
#include "semantics/export/latex.hpp"
#include "syntax/typing.hpp"
#include "tests/derivations/samples.hpp"

using namespace samples;

namespace {

std::string document_of(const Derivation& derivation) {
  return R"({"format": 1, "verified": true, "derivation": )" + to_json(derivation) + "}";
}

std::string verdict_on(const std::string& json) {
  const ClaimedDerivation claim = read_derivation(json);
  return verdict(claim.derivation, claim.term, claim.point);
}

std::string edited(std::string text, std::string_view old, std::string_view replacement) {
  REQUIRE(text.find(old) != std::string::npos);
  return text.replace(text.find(old), old.size(), replacement);
}

std::size_t occurrences(std::string_view text, std::string_view piece) {
  std::size_t count = 0;
  for (auto at = text.find(piece); at != std::string::npos; at = text.find(piece, at + 1)) ++count;
  return count;
}

std::size_t longest_line(const std::string& text) {
  std::istringstream lines(text);
  std::size_t longest = 0;
  for (std::string line; std::getline(lines, line);) longest = std::max(longest, line.size());
  return longest;
}

}  // namespace

TEST_CASE("the text tree has the user's names") {
  CHECK(to_text(derived(R"(\g:nat -> nat. twice g 1)", "[[] -> 5] -> 5"), Printer(library())) ==
        R"((i-abs) ⊢ \g:nat -> nat. twice g 1 : [[] -> 5] -> 5 : (nat -> nat) -> nat
└─(i-app) g : [[] -> 5] : nat -> nat ⊢ twice g 1 : 5 : nat
  └─(i-app) g : [[] -> 5] : nat -> nat ⊢ twice g : [] -> 5 : nat -> nat
    ├─(i-abs) ⊢ twice : [[] -> 5] -> [] -> 5 : (nat -> nat) -> nat -> nat
    │ └─(i-abs) f : [[] -> 5] : nat -> nat ⊢ \x:nat. f (f x) : [] -> 5 : nat -> nat
    │   └─(i-app) f : [[] -> 5] : nat -> nat ⊢ f (f x) : 5 : nat
    │     └─(i-var) f : [[] -> 5] : nat -> nat ⊢ f : [] -> 5 : nat -> nat
    └─(i-var) g : [[] -> 5] : nat -> nat ⊢ g : [] -> 5 : nat -> nat
)");
}

TEST_CASE("a binder that would capture is renamed") {
  const Type nat = Type::nat();
  const Term term = make::lam(
      "x", nat, make::lam("x", nat, make::ifz(0, make::var(0, nat), make::var(1, nat), make::num(0))));
  const Derivation derivation = derived(term, parse_point("[2] -> [0] -> 2"));
  CHECK_THAT(to_text(derivation), mentions("x : [2] : nat, x' : [0] : nat ⊢ ifz x' then x else 0"));
  CHECK(verdict_on(document_of(derivation)) == "verified");
}

TEST_CASE("a large derivation is split, and loses no node") {
  const Derivation derivation = derived("fact 4", "24");
  const std::string text = to_text(derivation, Printer(library()));
  CHECK(occurrences(text, "(i-") == derivation.nodes.size());
  CHECK(occurrences(text, "(part ") == occurrences(text, "\npart "));
  CHECK(longest_line(text) < 400);

  const std::string latex = to_latex_document(derivation, Printer(library()));
  CHECK(occurrences(latex, "\\infer") == derivation.nodes.size());
  CHECK(occurrences(latex, "\\hypo") > 10);
  CHECK(occurrences(latex, "\\hypo") + 1 == occurrences(latex, "\\begin{prooftree}"));
  CHECK(latex.ends_with("\\end{document}\n"));
}

TEST_CASE("a small derivation is one proof tree") {
  CHECK_THAT(to_latex_document(derived("succ 1", "2")), mentions(R"(\fit{\begin{prooftree}
\infer{0}[\scriptsize i-num]{ \vdash 1 : 1 : {\iota}}
\infer{1}[\scriptsize i-suc]{ \vdash \mathsf{succ}\;1 : 2 : {\iota}}
\end{prooftree}})"));
}

TEST_CASE("many premises and long points are set apart in LaTeX") {
  std::string point = "[[0";
  for (int i = 1; i < 500; ++i) point += ", 0";
  const std::string latex = to_latex_document(derived(R"(\f:nat -> nat. f 0)", point + "] -> 1] -> 1"));
  CHECK_THAT(latex, mentions(R"(\hypo{\mathcal{D}_{2} \quad\cdots\quad \mathcal{D}_{502}})"));
  CHECK_THAT(latex, mentions(R"(\fit{\mathbf{a}_{1} = [[0, 0)"));
  CHECK(longest_line(latex) < 400);
}

TEST_CASE("output has a limit") {
  const Term term = make::lam(Name(std::string(1 << 20, 'x')), Type::nat(), term_of("fact 3"));
  CHECK_THROWS_WITH(to_json(derived(term, parse_point("[] -> 6"))), mentions("the limit is 64 MiB"));

  Term doubled = make::num(0);
  for (int i = 0; i < 60; ++i)
    doubled = make::ifz(0, make::num(0), make::num(0), make::ifz(0, doubled, doubled, doubled));
  const Derivation small = derived(doubled, parse_point("0"));
  CHECK(to_text(small).size() < 400);
  CHECK_THROWS_WITH(to_json(small), mentions("past the limit of 16 MiB"));
  CHECK_THROWS_AS(to_latex(doubled), OutOfFuel);
  CHECK_THROWS_WITH(to_json(derived(make::num(std::uint64_t{1} << 53), parse_point("9007199254740992"))),
                    mentions("could not be read back"));
}

TEST_CASE("JSON reads back as it was written") {
  for (const auto& [rule, term, point] : rule_samples) {
    const std::string json = document_of(derived(term, point));
    const ClaimedDerivation claim = read_derivation(json);
    CHECK(verdict(claim.derivation, term_of(term), parse_point(point)) == "verified");
    CHECK(document_of(claim.derivation) == json);
  }
  CHECK(verdict_on(document_of(derived("fact 3", "6"))) == "verified");
}

TEST_CASE("tampered JSON is rejected, whatever it says of itself") {
  const std::string json = document_of(derived(R"(\x:nat. succ x)", "[1] -> 2"));
  const auto after = [&](auto old, auto replacement) { return verdict_on(edited(json, old, replacement)); };
  CHECK(after("[1] -> 2", "[1] -> 3") == "node 0: the root is at another point than the claimed one");
  CHECK(after("succ", "pred") == "node 0: the root is about another term than the claimed one");
  CHECK(after(R"("point":"2")", R"("point":"3")") == "node 1: its point should be 2, not 3");
  CHECK(after(R"("term":"succ x")", R"x("term":"succ (succ x)")x") ==
        "node 1: a premise is about the wrong term");
  CHECK(after("i-suc", "i-prd+") == "node 1: its rule is for another construct");
  CHECK(after(R"(["1"])", "[]") == "node 1: its context does not list exactly the uses of x");
  CHECK(after(R"("premises":[2])", R"("premises":[0])") == "node 1: a premise is not a later node");
}

TEST_CASE("malformed JSON is an error that says where") {
  const std::string json = document_of(derived(R"(\x:nat. succ x)", "[1] -> 2"));
  const auto refuses = [&](const std::string& text, const std::string& message) {
    CHECK_THROWS_AS(read_derivation(text), Error);
    CHECK_THROWS_WITH(read_derivation(text), mentions(message));
  };
  refuses(json.substr(0, 90), "this is not JSON");
  refuses(R"({"format": 2})", "has format 2");
  refuses(R"({"format": 1})", R"(the field "derivation")");
  refuses(R"({"format": 1, "derivation": null})", "holds no derivation");
  refuses(edited(json, "nat -> nat", "nat"), "the derivation: its term has the type nat -> nat");
  refuses(edited(json, R"("id":1)", R"("id":7)"), "node 1: its id is not its position");
  refuses(edited(json, R"("term":"x")", R"("term":"y")"), "node 2: ");
  refuses(edited(json, R"("point":"2")", R"("point":"[2")"), "node 1: in a point: expected");
  refuses(edited(json, R"("point":"2")", R"("point":2)"), "node 1: a point must be a string");
  refuses(edited(json, "[2]", "[-2]"), "node 1: a premise must be the id of a node");
  refuses(edited(json, R"("name":"x")", R"("name":"x:nat. \\y")"),
          "node 1: a name in its context is not a name");
}

TEST_CASE("types, points and terms are typeset") {
  CHECK(to_latex(parse_type("(nat -> nat) -> D^12 nat")) ==
        R"(({\iota} \to {\iota}) \to \widetilde{\mathsf{D}}^{12}\;{\iota})");
  CHECK(to_latex(parse_point("[0, 1] -> 10:3")) == R"([0, 1] \to 10{:}3)");
  CHECK(to_latex(term_of(R"(\x:D^4 nat. proj1^1 (flip2 x))")) ==
        R"(\lambda x{:}\widetilde{\mathsf{D}}^{4}\;{\iota}.\;\pi_{1}^{1}\;(\mathsf{c}_{2}\;x))");
  CHECK(to_latex(term_of("fact coin(0.5)"), Printer(library())) == R"(\mathit{fact}\;\mathsf{coin}(1/2))");
}

TEST_CASE("names stay text") {
  const auto typeset = [](const std::string& name) { return to_latex(term_of("let " + name + " = 0 in 0")); };
  CHECK_THAT(typeset("a_b_c'"), mentions(R"(\mathit{a\_b\_c'})"));
  CHECK_THAT(typeset("flipper"), mentions(R"(\mathit{flipper})"));
  CHECK_THAT(typeset("été"), mentions(R"(\mathit{\textit{é}t\textit{é}})"));
  CHECK_THAT(typeset("αx₁"), mentions(R"(\mathit{{\alpha}x{}_{1}})"));
  CHECK_THAT(typeset("Ω数"), mentions(R"({\Omega}\langle\mathrm{U{+}6570}\rangle)"));
}

TEST_CASE("a typeset denotation says how far it can be trusted") {
  Denotation denotation{
      .entries = {{parse_point("0"), Rational(1, 3), {}}, {parse_point("1"), Rational(1, 2), {}}}};
  CHECK_THAT(to_latex(denotation), mentions("exact in this window") && mentions(R"(0 & \tfrac{1}{3})"));
  CHECK_THAT(to_latex(denotation, 1),
             mentions(R"(\text{entries not shown: }1)") && !mentions(R"(\tfrac{1}{2})"));

  denotation.status = Status::lower_bound;
  CHECK_THAT(to_latex(denotation), mentions("not exact: a lower bound") && mentions(R"(\geq \tfrac{1}{3})"));

  denotation.status = Status::enclosed;
  denotation.entries[0].upper = Rational(2, 5);
  denotation.unlisted = Rational(1, 100);
  CHECK_THAT(to_latex(denotation), mentions("not exact: enclosed") && mentions(R"(\leq \tfrac{1}{100})") &&
                                       mentions(R"(\left[\tfrac{1}{3}, \tfrac{2}{5}\right])"));

  denotation.model = Model::rel;
  CHECK_THAT(to_latex(denotation), mentions("not exact") && !mentions("tfrac"));
}
