#include "semantics/checker/comparison/agreement.hpp"
#include "semantics/checker/generator/generator.hpp"
#include "semantics/matrices/figure.hpp"
#include "semantics/matrices/webs.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace by_matrices {

std::string listed(const Denotation& denotation) {
  std::string text;
  for (const Entry& entry : denotation.entries)
    text += (text.empty() ? "" : "; ") + to_string(entry.point) + " = " + entry.coefficient.str();
  return text;
}

Denotation truncated(const std::string& text, const Truncation& truncation) {
  Fuel fuel(10'000'000);
  return detail::MatrixInterpreter(Model::pcoh, truncation, fuel).denote(term(text), truncation.contexts);
}

TEST_CASE("each arm of the figure gives what the interpreter gives") {
  const std::string text = GENERATE("xor", "D xor", "twice", "xor coin(1/3)", "zero[nat -> nat]",
                                    "(\\f:nat -> nat. f 1) xor", "\\x:D nat. pred^1 x", "\\x:D nat. succ^1 x",
                                    "\\x:D nat. let^1 y = x in \\z:nat. inj1 (ifz y then y else z)",
                                    "\\x:D nat. ifz^1 x then inj0 4 else inj1 5", "\\x:D^3 nat. flip1 x",
                                    "\\x:D^3 nat. theta^1 x", "\\x:D^2 nat. proj1^1 x", "\\x:D nat. inj1^1 x",
                                    "\\x:D nat. proj0 x + proj1 x", "\\f:nat -> nat. D f");
  for (const Model model : {Model::pcoh, Model::rel}) {
    CAPTURE(text, to_string(model));
    const DenoteOptions options{model, {1, 3}, 1'000'000};
    const Denotation matrices = denote_by_matrices(term(text), options);
    CHECK(matrices.status == Status::lower_bound);
    CHECK(listed(matrices) == listed(denote(term(text), options)));
  }
}

TEST_CASE("a truncation loses what passes through a larger numeral, and does not claim otherwise") {
  const std::string detour = "\\x:nat. (\\y:nat. pred (pred y)) (succ (succ x))";
  const Denotation narrow = truncated(detour, {{2, 1}});
  CHECK(listed(narrow) == "[0] -> 0 = 1");
  CHECK(narrow.status == Status::lower_bound);
  CHECK(listed(denote_by_matrices(term(detour), {.window = {2, 1}})) ==
        "[0] -> 0 = 1; [1] -> 1 = 1; [2] -> 2 = 1");
  CHECK(truncated("xor 1", {{1, 2}}).status == Status::exact);
  CHECK(truncated("xor 1", {{1, 1}}).status == Status::lower_bound);
}

TEST_CASE("fix is the least upper bound of its iterates") {
  const std::string retry = "fix \\x:nat. ifz coin(1/2) then 0 else x";
  CHECK(listed(truncated(retry, {{1, 1}, 3})) == "0 = 7/8");
  CHECK(truncated(retry, {{1, 1}, 3}).status == Status::lower_bound);
  CHECK(listed(truncated("add", {{1, 3}, 16, 3})) ==
        "[0] -> [0] -> 0 = 1; [0] -> [1] -> 1 = 1; [1] -> [0] -> 1 = 1; [1] -> [1] -> 2 = 1");
  CHECK(truncated("loop", {{1, 1}}).status == Status::exact);

  // Squaring at each of 200 iterates would take more digits than there are atoms.
  const Denotation extinction =
      truncated("fix \\x:nat. ifz coin(1/3) then 0 else ifz x then x else 1", {{0, 2}, 200});
  REQUIRE(extinction.entries.size() == 1);
  CHECK(extinction.entries[0].coefficient < Rational(1, 2));
  CHECK(extinction.entries[0].coefficient > Rational(1, 2) - Rational(1, 1'000'000'000));
}

TEST_CASE("a subterm has a matrix from its context") {
  const std::vector<std::size_t> path{0, 0, 1};
  const TypedTerm inner = subterm_at(term("twice"), path);
  CHECK(to_string(inner.context) == "f : nat -> nat, x : nat");
  Fuel fuel;
  std::string text;
  for (const auto& [source, target, coefficient] : matrix_of(inner, Model::pcoh, {{0, 3}}, fuel).entries())
    text += to_string(source) + " to " + to_string(target) + "; ";
  CHECK(text == "[0:1:([], 0)] to 0; [1:0, 0:1:([0], 0)] to 0; ");
  CHECK_THROWS_WITH(subterm_at(term("twice"), std::vector<std::size_t>{1}),
                    mentions("operand 1 of lambda, which has 1"));
}

TEST_CASE("a web is counted before it is listed") {
  Fuel fuel;
  for (const char* text : {"D nat", "nat -> D nat", "(nat -> nat) -> D nat -> nat"}) {
    const category::Web web = web_of(object_of(parse_type(text), Model::rel, fuel), {1, 3});
    CHECK(detail::count_of_elements(parse_type(text), {1, 3}, fuel) == static_cast<double>(web.size()));
    for (const category::Element& element : web.elements()) REQUIRE(element_of(point_of(element)) == element);
  }
  const Denotation huge = denote_by_matrices(term("\\x:D^900 nat. x"));
  CHECK(huge.entries.empty());
  CHECK(huge.stopped_by == "--fuel");
}

// A truncation that claims to hold the computation is held to it, and any other must stay below.
TEST_CASE("on 1,000 small generated terms the two interpretations never conflict, and mostly agree") {
  std::size_t terms = 0;
  std::size_t equal = 0;
  std::size_t proved = 0;
  for (std::uint64_t index = 0; terms < 1000; ++index) {
    const Term subject = random_term(13, index);
    if (subject.size() > 15 || subject.type().order() > 2) continue;
    const DenoteOptions options{++terms % 4 == 0 ? Model::rel : Model::pcoh, {1, 3}, 100'000};
    const Denotation fast = denote(subject, options);
    const auto is_fast = [&](const Denotation& found) { return found.entries == fast.entries; };
    const Denotation slow = detail::widen(subject, options, is_fast).denotation;
    CAPTURE(subject);
    REQUIRE_FALSE(detail::proved_difference(fast, slow));
    equal += fast.status == Status::exact && !fast.entries.empty() && is_fast(slow) ? 1 : 0;
    proved += slow.status == Status::exact ? 1 : 0;
  }
  CAPTURE(equal, proved);
  CHECK(equal >= 500);
  CHECK(proved >= 500);
}

}  // namespace by_matrices
