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
      {"exact", "enclosed", R"(the field "unlisted")"},
      {R"("entries":[)", R"("entries":[{"coefficient":"1","point":{"args":[[]],"word":"","value":0}},
          {"coefficient":"1","point":{"args":[[]],"word":"","value":0}},)",
       "listed twice"},
  }));
  std::string json = exported(denote(term("xor"), {.window = {1, 2}}));
  json.replace(json.find(from), from.size(), to);
  CHECK_THROWS_WITH(read_denotation(json), mentions(message));
}

TEST_CASE("every row of a CSV says whether it is exact") {
  CHECK(exported(denote(term("inj0 coin(1/4)")), write_csv) ==
        "point,size,word,value,coefficient,upper,status,decimal,decimal_upper,word_text\n"
        "\"0:0\",0,\"0\",0,1/4,1/4,exact,0.25,0.25,w0\n\"0:1\",0,\"0\",1,3/4,3/4,exact,0.75,0.75,w0\n");
  CHECK_THAT(exported(denote(term("up 0"), {.fuel = 10'000}), write_csv),
             mentions("unlisted,,,,0,1,lower-bound"));
}
