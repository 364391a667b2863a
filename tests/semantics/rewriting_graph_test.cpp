#include "semantics/checker/generator/generator.hpp"
#include "semantics/export/reduction_graph.hpp"
#include "semantics/rewriting/denotation.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace graphs {

ReductionGraph graph_of(const std::string& text, std::uint64_t limit = 1'000'000,
                        std::uint64_t edges = UINT64_MAX) {
  Fuel fuel(limit);
  return reduction_graph(multiset_of(term(text)), fuel, edges);
}

std::string written(const TermMultiset& terms) {
  return to_source(terms, [](const Term& summand) { return to_string(summand); });
}

std::vector<std::string> normal_forms(const ReductionGraph& graph) {
  std::vector<std::string> forms;
  for (const ReductionGraph::Node& node : graph.nodes)
    if (node.is_normal) forms.push_back(written(node.terms));
  return forms;
}

TEST_CASE("reduction is not confluent, since no rule applies inside a sum") {
  const ReductionGraph graph =
      graph_of(R"(\f:nat -> nat. \x:D^2 nat. f (proj1 (theta ((\y:D^2 nat. y) x))))");
  CHECK(graph.is_complete());
  CHECK(graph.nodes.size() == 4);
  CHECK(graph.edges.size() == 3);
  REQUIRE(normal_forms(graph).size() == 2);
  CHECK(normal_forms(graph)[1] == R"(\f:nat -> nat. \x:D^2 nat. f (proj1 (proj0 x) + proj0 (proj1 x)))");
}

TEST_CASE("a graph joins its diamonds, closes its cycles and goes inside top-level sums") {
  const ReductionGraph diamond = graph_of("proj0 (inj0 (succ 1))");
  CHECK(diamond.nodes.size() == 4);
  CHECK(diamond.edges.size() == 4);
  CHECK(normal_forms(diamond) == std::vector<std::string>{"2"});

  const ReductionGraph cycle = graph_of(R"(\x:D^2 nat. proj0 (proj1 x))");
  CHECK(cycle.is_complete());
  CHECK(cycle.edges.size() == 2);
  CHECK(normal_forms(cycle).empty());

  CHECK(normal_forms(graph_of("proj0 (inj1 3) + proj1 (inj1 3)")) == std::vector<std::string>{"3"});
  CHECK(normal_forms(graph_of("succ coin(1/3)")) == std::vector<std::string>{"choose(1/3: 1, 2/3: 2)"});
}

TEST_CASE("a graph that is cut names its bound, and calls no unexplored node normal") {
  const ReductionGraph by_edges = graph_of("loop", 1'000'000, 5);
  CHECK(by_edges.stopped_by == ReductionBound::max_steps);
  CHECK(by_edges.edges.size() == 5);
  CHECK(normal_forms(by_edges).empty());
  CHECK_THAT(to_dot(by_edges), mentions("stopped by --max-steps") && mentions("style=dashed"));
  CHECK(graph_of("loop", 2000).stopped_by == ReductionBound::fuel);
  CHECK(graph_of("succ 1", 1000, 1).is_complete());
}

TEST_CASE("names stay text in DOT and SVG") {
  const ReductionGraph graph = graph_of(R"(\n:nat -> nat. n)");
  CHECK_THAT(to_dot(graph), mentions(R"(0 [label="\\n:nat -> nat. n", peripheries=2];)"));
  CHECK_THAT(to_svg(graph), mentions(R"(>\n:nat -&gt; nat. n</text>)"));
}

TEST_CASE("a sequence names the bound that stopped it") {
  Fuel plenty;
  CHECK(reduce(term("succ 1"), plenty, {}, 0).stopped_by == ReductionBound::max_steps);
  CHECK(reduce(term("succ 1"), plenty, {}, 1).stopped_by == ReductionBound::none);
  Fuel little(10);
  CHECK(reduce(term("fact 3"), little).stopped_by == ReductionBound::fuel);
}

TEST_CASE("every multiset on the way reads back, and denotes what the term does") {
  std::map<char, std::size_t> openings;
  for (std::uint64_t index = 0; index < 250; ++index) {
    const Term subject = random_term(9, index);
    const DenoteOptions options{Model::pcoh, {1, 2}, 50'000};
    const Denotation wanted = denote(subject, options);
    Fuel fuel(20'000);
    const StepVisitor read_back = [&](Rule, const TermMultiset& terms) {
      if (terms.summands.size() == 1 && terms.summands[0].weight == 1) return;
      const std::string text = written(terms);
      CAPTURE(text);
      ++openings[text[0]];
      const Definition read = Program().parse_definition(Source::from_bytes("<step>", text));
      REQUIRE(read.type() == subject.type());
      const Denotation found = denote_multiset(closures_of(read), options);
      if (wanted.status == Status::exact && found.status == Status::exact)
        REQUIRE(found.entries == wanted.entries);
    };
    reduce(subject, fuel, read_back, 12);
  }
  CHECK(openings['['] > 10);
  CHECK(openings['c'] > 10);
}

}  // namespace graphs
