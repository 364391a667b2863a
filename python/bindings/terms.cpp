// Terms and multisets of terms. python/cohdiff/_terms.py gives each construct its class.
#include <nanobind/stl/pair.h>

#include <algorithm>

#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

constexpr std::size_t preview_width = 400;
constexpr std::uint64_t text_fuel = 16 << 20;  // for 64 MiB
constexpr std::uint64_t latex_fuel = 1 << 18;

// In the order of Kind.
constexpr std::array kind_names{"Var",  "Lam",  "App", "Fix",   "Num",  "Succ", "Pred", "Ifz", "Let",
                                "Diff", "Proj", "Inj", "Theta", "Flip", "Zero", "Sum",  "Coin"};

Kind kind_named(std::string_view name) {
  const auto* const found = std::ranges::find(kind_names, name);
  if (found == kind_names.end()) throw Error("there is no construct called " + std::string(name));
  return static_cast<Kind>(found - kind_names.begin());
}

OpenTerm constructed(std::string_view construct, const std::vector<OpenTerm>& operands, bool bit,
                     unsigned depth, std::uint64_t number, const std::string& name,
                     std::optional<Type> annotation) {
  const Head head{kind_named(construct), bit, depth, number, std::string_view(name)};
  return released([&]() -> OpenTerm {
    if (head.kind != Kind::coin) return built({head, annotation.value_or(Type::nat())}, operands);
    // A coin without values for its parameters has its formula checked, and folded if it is a number.
    return {{}, with_parameters(make::from({{.kind = Kind::coin, .bit = true, .name = head.name}}, {}), {})};
  });
}

std::string name_of(const OpenTerm& term) {
  if (term.body.is(Kind::var)) return term.context[0].name;
  if (term.body.is(Kind::lam) || term.body.is(Kind::let)) return bound_variable(term).name;
  return std::string(term.body.name().text());
}

OpenTerm rebuilt(const OpenTerm& model, const std::vector<OpenTerm>& operands) {
  Construct construct = construct_of(model.body);
  construct.head.name = std::string_view(name_of(model));
  return released([&] { return built(construct, operands, model.context); });
}

std::vector<OpenTerm> operands_of(const OpenTerm& term) {
  std::vector<OpenTerm> operands;
  run_released([&] {
    for (std::size_t i = 0; i < term.body.operands().size(); ++i) operands.push_back(operand_of(term, i));
  });
  return operands;
}

// The order of a context is no part of a term's identity.
Context sorted_context(const OpenTerm& term) {
  Context context = term.context;
  std::ranges::sort(context, {}, &FreeVariable::name);
  return context;
}

bool are_equal(const OpenTerm& left, const OpenTerm& right) {
  return sorted_context(left) == sorted_context(right) &&
         released([&] { return left.body == right.body_in(left.context); });
}

std::size_t hash_of(const OpenTerm& term) {
  return hash_value(term.body_in(sorted_context(term))) ^
         std::hash<std::string>()(to_string(sorted_context(term)));
}

std::string printed(const OpenTerm& term, std::uint64_t limit) {
  Fuel fuel(limit);
  return released([&] { return Printer().print(term.body, fuel, names_of(term.context)); });
}

OpenTerm differential_of(const OpenTerm& term, const std::optional<std::string>& variable,
                         OptionalFuel limit) {
  Fuel fuel(limit.value_or(default_term_fuel));
  return released([&] {
    if (!variable) return OpenTerm::in(term.context, differential(term.body, fuel));
    const Definition result = differential(term.definition(), *variable, fuel);
    return OpenTerm::of_closure(result.context, result.term);
  });
}

OpenMultiset multiset_from(const nb::list& rows, Type type) {
  std::vector<Context> contexts;
  for (const nb::handle row : rows) contexts.push_back(nb::cast<OpenTerm>(row[1]).context);
  OpenMultiset multiset{joined(std::move(contexts)), {type}};
  for (const nb::handle row : rows) {
    const Term term = nb::cast<OpenTerm>(row[1]).body_in(multiset.context);
    if (term.type() != type)
      throw Error("a summand: expected " + to_string(type) + ", found " + to_string(term.type()));
    multiset.terms.add(rational_of(row[0]), term);
  }
  return multiset;
}

std::string multiset_text(const OpenMultiset& multiset) {
  const std::vector<std::string> free = names_of(multiset.context);
  Fuel fuel(text_fuel);
  return released([&] {
    return to_source(
        multiset.terms, [&](const Term& term) { return Printer().print(term, fuel, free); },
        std::ranges::count(free, "choose") > 0);
  });
}

void bind_open_term(nb::module_& module) {
  nb::class_<OpenTerm>(module, "OpenTerm")
      .def("__init__",
           [](OpenTerm* self, std::vector<std::uint64_t> numbers, std::vector<std::string> names) {
             new (self) OpenTerm(released([&] { return unpacked({std::move(numbers), std::move(names)}); }));
           })
      .def("__reduce__",
           [](const OpenTerm& self) {
             const PackedTerm flat = released([&] { return packed(self); });
             return nb::make_tuple(nb::type<OpenTerm>(), nb::make_tuple(flat.numbers, flat.names));
           })
      .def_prop_ro("type", [](const OpenTerm& self) { return self.body.type(); })
      .def_prop_ro("context", [](const OpenTerm& self) { return dict_of(self.context); })
      .def_prop_ro("size", [](const OpenTerm& self) { return self.body.size(); })
      .def_prop_ro("construct",
                   [](const OpenTerm& self) { return kind_names[static_cast<unsigned>(self.body.kind())]; })
      .def_prop_ro("bit", [](const OpenTerm& self) { return self.body.bit() ? 1 : 0; })
      .def_prop_ro("depth", [](const OpenTerm& self) { return self.body.depth(); })
      .def_prop_ro("number", [](const OpenTerm& self) { return self.body.number(); })
      .def_prop_ro("name", name_of)
      .def("operands", operands_of)
      .def("with_operands", rebuilt)
      .def("equals", are_equal)
      .def("hash", hash_of)
      .def("text", [](const OpenTerm& self) { return printed(self, text_fuel); })
      .def("latex", [](const OpenTerm& self) { return typeset(printed(self, latex_fuel)); })
      .def("preview",
           [](const OpenTerm& self) {
             return Printer().preview(self.body, preview_width, names_of(self.context));
           })
      .def("closure",
           [](const OpenTerm& self) {
             return OpenTerm{{}, self.closure()};
           })
      .def("differential", differential_of, "variable"_a.none(), "fuel"_a.none())
      .def("substitute",
           [](const OpenTerm& self, const std::vector<std::pair<std::string, OpenTerm>>& values) {
             return released([&] { return substituted(self, values); });
           })
      .def("parameters",
           [](const OpenTerm& self) { return released([&] { return parameters_of(self.body); }); })
      .def("with_parameters", [](const OpenTerm& self, const nb::dict& texts) {
        const ParameterValues values = values_in(texts);
        return released([&] { return OpenTerm{self.context, with_parameters(self.body, values)}; });
      });
}

}  // namespace

void bind_terms(nb::module_& module) {
  bind_open_term(module);
  module.def("is_name", is_name);
  module.def("construct", constructed, "construct"_a, "operands"_a, "bit"_a, "depth"_a, "number"_a, "name"_a,
             "annotation"_a.none());
  nb::class_<OpenMultiset>(module, "OpenMultiset")
      .def_prop_ro("context", [](const OpenMultiset& self) { return dict_of(self.context); })
      .def("text", multiset_text);
  module.def("multiset", multiset_from);
}

}  // namespace cohdiff::python
