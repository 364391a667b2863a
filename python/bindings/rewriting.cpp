#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

struct StepLog {
  std::vector<std::pair<Rule, TermMultiset>> steps;

  StepVisitor recorder() {
    return [this](Rule rule, const TermMultiset& terms) { steps.emplace_back(rule, terms); };
  }

  nb::list rows(const Context& context) const {
    nb::list rows;
    for (const auto& [rule, terms] : steps)
      rows.append(nb::make_tuple(to_string(rule), summand_rows(context, terms)));
    return rows;
  }
};

nb::tuple reduction_steps(const OpenMultiset& start, OptionalFuel limit, std::uint64_t max_steps) {
  Fuel fuel(limit.value_or(default_term_fuel));
  StepLog log;
  const Reduction done =
      released([&] { return reduce_multiset(start.terms, fuel, log.recorder(), max_steps); });
  return nb::make_tuple(to_string(done.end), log.rows(start.context), to_string(done.stopped_by));
}

nb::list one_step_reducts(const OpenMultiset& start, OptionalFuel limit) {
  Fuel fuel(limit.value_or(default_term_fuel));
  StepLog log;
  run_released([&] { for_each_reduct_of(start.terms, fuel, log.recorder()); });
  return log.rows(start.context);
}

struct OpenGraph {
  Context context;
  ReductionGraph graph;

  nb::list nodes() const {
    nb::list rows;
    for (const ReductionGraph::Node& node : graph.nodes)
      rows.append(nb::make_tuple(summand_rows(context, node.terms), node.is_normal, node.is_explored));
    return rows;
  }

  nb::list edges() const {
    nb::list rows;
    for (const ReductionGraph::Edge& edge : graph.edges)
      rows.append(nb::make_tuple(edge.from, edge.to, to_string(edge.rule)));
    return rows;
  }

  std::string written(std::string_view format) const {
    return released([&] {
      return format == "dot"   ? to_dot(graph, {}, context)
             : format == "svg" ? to_svg(graph, {}, context)
                               : to_json(graph, context);
    });
  }
};

OpenGraph graph_from(const OpenMultiset& start, OptionalFuel limit, std::uint64_t max_steps) {
  Fuel fuel(limit.value_or(default_term_fuel));
  return {start.context, released([&] { return reduction_graph(start.terms, fuel, max_steps); })};
}

}  // namespace

void bind_rewriting(nb::module_& module) {
  module.def("reduce", reduction_steps, "start"_a, "fuel"_a.none(), "max_steps"_a);
  module.def("reducts", one_step_reducts, "start"_a, "fuel"_a.none());
  nb::class_<OpenGraph>(module, "ReductionGraph")
      .def_prop_ro("stopped_by", [](const OpenGraph& self) { return to_string(self.graph.stopped_by); })
      .def("nodes", &OpenGraph::nodes)
      .def("edges", &OpenGraph::edges)
      .def("written", &OpenGraph::written);
  module.def("reduction_graph", graph_from, "start"_a, "fuel"_a.none(), "max_steps"_a);
}

}  // namespace cohdiff::python
