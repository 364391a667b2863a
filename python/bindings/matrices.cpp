// The matrix of a term, and norms.
#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

using namespace nb::literals;

// An element of !⟦Γ⟧ as a multiset for each variable. In ⟦Γ⟧ & ⟦A⟧, the last variable is on the side 1.
std::vector<Multiset> uses_of_variables(const category::Element& source, std::size_t variables) {
  std::vector<Multiset> uses(variables);
  for (const category::Element& member : source.members()) {
    const category::Element* use = &member;
    std::size_t variable = variables - 1;
    for (; use->tag() == 0; use = &use->untagged()) --variable;
    uses.at(variable).push_back(point_of(use->untagged()));
  }
  return uses;
}

nb::list term_cells(const OpenTerm& term, const DenoteOptions& options, std::uint64_t iterates,
                    std::size_t spare) {
  if (options.window.max_size > 1000 || spare > 1000) throw Error("max_size and spare are at most 1,000");
  if (options.window.max_nat >= std::uint64_t{1} << 53) throw Error("max_nat must be below 2^53");
  Fuel fuel(options.fuel);
  const category::Matrix matrix = released([&] {
    return matrix_of({term.context, term.body}, options.model, {options.window, iterates, spare}, fuel);
  });
  nb::list cells;
  for (const auto& [source, target, coefficient] : matrix.entries())
    cells.append(nb::make_tuple(uses_of_variables(source, term.context.size()), point_of(target),
                                fraction_of(coefficient)));
  return cells;
}

NormSettings norm_settings(OptionalFuel fuel, nb::handle precision) {
  NormSettings settings;
  settings.fuel = fuel.value_or(settings.fuel);
  settings.precision = precision_of(precision, settings.precision);
  return settings;
}

nb::tuple norm_row(const NormReport& report) {
  nb::list arguments;
  for (const TermMultiset& argument : report.at)
    arguments.append(nb::make_tuple(summand_rows({}, argument), Type(argument.type)));
  return nb::make_tuple(fractions_of(report.norm), arguments, report.note, report.out_of_fuel);
}

nb::tuple norm_of_terms(const OpenMultiset& terms, std::uint64_t max_nat, std::size_t max_size,
                        OptionalFuel fuel, nb::handle precision) {
  const NormSettings settings = norm_settings(fuel, precision);
  return norm_row(released([&] { return norm(terms.closures(), {max_nat, max_size}, settings); }));
}

nb::tuple norm_of_denotations(const std::vector<Denotation>& parts, std::uint64_t max_nat,
                              std::size_t max_size, OptionalFuel fuel, nb::handle precision) {
  const NormSettings settings = norm_settings(fuel, precision);
  return norm_row(released([&] {
    Denotation sum = restricted(parts.at(0), {max_nat, max_size});
    for (const Denotation& part : std::span(parts).subspan(1))
      sum = weighted_sum(sum, 1, restricted(part, sum.window));
    return norm(sum, settings);
  }));
}

}  // namespace

void bind_matrices(nb::module_& module) {
  module.def("matrix_of", term_cells);
  module.def("norm_of_terms", norm_of_terms, "terms"_a, "max_nat"_a, "max_size"_a, "fuel"_a.none(),
             "precision"_a.none());
  module.def("norm_of_denotations", norm_of_denotations, "parts"_a, "max_nat"_a, "max_size"_a,
             "fuel"_a.none(), "precision"_a.none());
  // The first multisets of a point, and the rest of it.
  module.def("split_point", [](const Point& point, std::size_t count) {
    const auto& args = point.args();
    const auto rest = args.begin() + static_cast<std::ptrdiff_t>(std::min(count, args.size()));
    return nb::make_tuple(std::vector(args.begin(), rest),
                          Point({rest, args.end()}, point.word(), point.value()));
  });
}

}  // namespace cohdiff::python
