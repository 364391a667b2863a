// Python gives these closed terms, and functions of one argument.

#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

nb::tuple uses_row(const OpenTerm& function, const OpenTerm& argument, const DenoteOptions& options) {
  const Uses found = released([&] { return uses(function.body, argument.body, options); });
  return nb::make_tuple(row_of({found.termination, found.termination_formula}),
                        row_of({found.uses, found.uses_formula, found.is_infinite}), found.stopped_by,
                        found.note);
}

nb::tuple moments_row(const OpenTerm& term, const DenoteOptions& options) {
  const Moments found = released([&] { return moments(term.body, options); });
  return nb::make_tuple(row_of(found.termination), row_of(found.mean), row_of(found.variance),
                        found.stopped_by, found.note);
}

OpenTerm in_one_argument(const OpenTerm& function, const std::vector<OpenTerm>& arguments,
                         std::size_t position) {
  std::vector<Term> terms(arguments.size());
  std::ranges::transform(arguments, terms.begin(), &OpenTerm::body);
  return {{}, partial_function(function.body, terms, position)};
}

}  // namespace

void bind_expectations(nb::module_& module) {
  module.def("argument_names", [](const OpenTerm& function) { return argument_names(function.body); });
  module.def("partial_function", in_one_argument);
  module.def("denote_normalised", [](const OpenTerm& term, const DenoteOptions& options) {
    return released([&] { return denote_normalised(term.body, options); });
  });
  module.def("denote_termination", [](const OpenTerm& term, const DenoteOptions& options) {
    return released([&] { return denote_termination(term.body, options); });
  });
  module.def("moments", moments_row);
  module.def("uses", uses_row);
  module.def("derivatives_at", [](const OpenTerm& f, const OpenTerm& x, const DenoteOptions& options) {
    Derivatives found = released([&] { return derivatives_at(f.body, x.body, options); });
    return nb::make_tuple(std::move(found.value), std::move(found.derivatives));
  });
  module.def("taylor", [](const OpenTerm& f, const OpenTerm& x, const OpenTerm& u, std::size_t order,
                          const DenoteOptions& options) {
    return released([&] { return taylor(f.body, x.body, u.body, order, options); });
  });
  module.def("derivative_at",
             [](const OpenTerm& f, const OpenTerm& x, const OpenTerm& u, const DenoteOptions& options) {
               return released([&] { return derivative_at(f.body, x.body, u.body, options); });
             });
  module.def("subdistribution", [](const nb::dict& fractions) {
    std::map<std::uint64_t, Rational> weights;
    for (const auto [numeral, weight] : fractions)
      weights[nb::cast<std::uint64_t>(numeral)] = rational_of(weight);
    return OpenTerm{{}, subdistribution(weights)};
  });
}

}  // namespace cohdiff::python
