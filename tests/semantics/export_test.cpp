#include <sstream>

#include "cohdiff.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace {

std::string exported(const Denotation& denotation,
                     void (*write)(std::ostream&, const Denotation&) = write_json) {
  std::ostringstream text;
  write(text, denotation);
  return text.str();
}

}  // namespace

TEST_CASE("exported denotations read back whole") {
  std::vector<Term> terms{term("tree coin(1/2)"), term("\\x:nat. ifz x then up 0 else 5")};
  for (std::uint64_t i = 0; i < 60; ++i) terms.push_back(random_term(3, i));
  for (const Term& source : terms)
    for (const Model model : {Model::pcoh, Model::rel}) {
      const Denotation written = denote(source, {model, {1, 3}, 50'000});
      const Denotation read = read_denotation(exported(written));
      CHECK(read.entries == written.entries);
      CHECK(std::tie(read.model, read.type, read.window, read.status, read.unlisted, read.note) ==
            std::tie(written.model, written.type, written.window, written.status, written.unlisted,
                     written.note));
    }
}

TEST_CASE("the reader says what is wrong") {
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {R"("format":1)", R"("format":2)", "has format 2"},
      {"{", "[{", "this is not JSON"},
      {"pcoh", "coh", "unknown model"},
      {"nat -> nat", "nat", "is not a point of nat"},
      {"nat -> nat", "nat ->", "expected a type"},
      {R"("max_size":2)", R"("max_size":1)", "outside the window"},
      {R"("max_nat":1)", R"("max_nat":-1)", "must be a natural number"},
      {R"("coefficient":"2")", R"("coefficient":"1/0")", "must be a fraction"},
      {R"("coefficient":"2")", R"("coefficient":"0")", "has coefficient 0"},
      {R"("word":"")", R"("word":"2")", "made of 0 and 1"},
      {R"("word":"",)", "", R"(the field "word")"},
      {R"("value":0)", R"("value":"0")", R"("value" must be a natural number)"},
      {R"("args":[[)", R"("args":[3,[)", "a list of lists of points"},
      {R"("args":[[)", R"("args":[],"args":[[)", R"("args" must be given once)"},
      {R"("entries":[)", R"("entries":[7,)", R"(the field "point")"},
      {R"("coefficient":"2")", R"("coefficient":2)", R"("coefficient" must be a string)"},
      {R"("text":)", R"("more":)" + std::string(5000, '['), "nested deeper than the limit"},
      {"exact", "enclosed", R"(the field "unlisted")"},
      {R"("entries":[)", R"("entries":[{"coefficient":"1","point":{"args":[[]],"word":"","value":0}},
          {"coefficient":"1","point":{"args":[[]],"word":"","value":0}},)",
       "listed twice"},
  }));
  std::string json = exported(denote(term("xor"), {.window = {1, 2}}));
  json.replace(json.find(from), from.size(), to);
  CHECK_THROWS_WITH(read_denotation(json), mentions(message));
}

TEST_CASE("a streamed denotation is written as the whole one is, and reads back with its formulas") {
  const Program program =
      parse_program("var p : prob var x : nat def main = ifz coin(p**2) then x else zero");
  const Definition& open = program.at("main");
  const DenoteOptions options{.window = {1, 1}, .symbolic = true, .context = open.context};
  const Denotation whole = denote(open.term, options);
  CHECK(whole.coefficient(parse_point("[1] -> 1")).formula.at({{"p", "1/3"}}) == Rational(1, 9));

  std::stringstream json;
  stream_denotation(open.term, options, [&](const DenotationView& view) { write_json(json, view); });
  CHECK(json.str() == exported(whole));
  Denotation read;
  stream_denotation(json, [&](const DenotationView& view) { read = view.whole(); });
  CHECK(std::tie(read.entries, read.parameters, read.context) ==
        std::tie(whole.entries, whole.parameters, open.context));
}

TEST_CASE("a formula never passes for a number") {
  const Term coin = parse_program("var p : prob def main = coin(p)").at("main").term;
  CHECK_THROWS_WITH(denote(coin), mentions("the probability p has no value"));
  CHECK_THROWS_WITH(termination(coin, {.symbolic = true}), mentions("the probability p has no value"));
  const Denotation formulas = denote(coin, {.symbolic = true});
  CHECK(formulas.at(parse_point("0")) == Bounds{0, std::nullopt});
  CHECK(formulas.coefficient(parse_point("2")).formula.text() == "0");
  CHECK_THROWS_WITH(Formula().at({}), mentions("no formula"));
  CHECK_THROWS_WITH(norm(formulas), mentions("there is no norm"));
  CHECK_THROWS_WITH(weighted_sum(formulas, 1, formulas), mentions("that have formulas"));
  CHECK_THROWS_WITH(read_denotation(exported(formulas)), mentions("are not numbers"));
  const Formula inverse = parse_formula("1/(1 - p)");
  CHECK_THROWS_WITH(inverse.at({{"p", "1"}}), mentions("divides by zero"));
  CHECK_THROWS_WITH(inverse.at({{"q", "0"}}), mentions("p needs a value"));
}

TEST_CASE("a computed formula has the value of its text") {
  const Program program = parse_program(R"(var p : prob var q : prob
      def rec main = ifz coin(1 - 2*p*q**2/3) then choose(p/2: 0, q/3: 1) else ifz coin(q) then 2 else main)");
  const ParameterValues values{{"p", "2/7"}, {"q", "0.6"}};
  const Term& symbolic = program.at("main").term;
  const Denotation numbers = denote(with_parameters(symbolic, values));
  const Denotation formulas = denote(symbolic, {.symbolic = true});
  REQUIRE(formulas.entries.size() == 3);
  for (const Entry& entry : formulas.entries) {
    CHECK(entry.formula.at(values) == numbers.at(entry.point).lower);
    CHECK(parse_formula(entry.formula.text()).at(values) == numbers.at(entry.point).lower);
  }
}

TEST_CASE("every row of a CSV says whether it is exact") {
  CHECK(exported(denote(term("inj0 coin(1/4)")), write_csv) ==
        "point,size,word,value,coefficient,upper,status,decimal,decimal_upper,word_text\n"
        "\"0:0\",0,\"0\",0,1/4,1/4,exact,0.25,0.25,w0\n\"0:1\",0,\"0\",1,3/4,3/4,exact,0.75,0.75,w0\n");
  CHECK_THAT(exported(denote(term("search 1"), {.fuel = 10'000}), write_csv),
             mentions("unlisted,,,,0,1,lower-bound"));
}
