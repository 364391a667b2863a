#include "python/bindings/open_term.hpp"

namespace cohdiff::python {
namespace {

std::string path_in(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

nb::list path_list(const std::vector<std::string>& paths) {
  nb::list list;
  for (const std::string& path : paths) list.append(nb::bytes(path.data(), path.size()));
  return list;
}

// As text with their places. A file's name need not be UTF-8.
template <class Problem>
nb::list problem_rows(const std::vector<Problem>& problems) {
  std::vector<std::string> texts;
  texts.reserve(problems.size());
  for (const Problem& problem : problems)
    texts.push_back(problem.place() ? problem.report() : problem.what());
  return path_list(texts);
}

// Whether it is a multiset, and each summand with its weight. A term is its own only summand.
nb::tuple definition_row(const Definition& definition) {
  nb::list summands;
  if (definition.summands.empty())
    summands.append(
        nb::make_tuple(fraction_of(1), OpenTerm::of_closure(definition.context, definition.term)));
  for (const auto& [weight, term] : definition.summands)
    summands.append(
        nb::make_tuple(fraction_of(Rational(weight)), OpenTerm::of_closure(definition.context, term)));
  return nb::make_tuple(!definition.summands.empty(), summands);
}

nb::tuple sides_of(const Assertion& assertion) {
  return nb::make_tuple(OpenTerm::of_closure(assertion.context, assertion.left),
                        OpenTerm::of_closure(assertion.context, assertion.right));
}

nb::list assertion_rows(const Program& program) {
  nb::list rows;
  for (const Assertion& assertion : program.assertions()) {
    const char* relation = assertion.is_order ? "<=" : assertion.equal ? "=" : "!=";
    rows.append(nb::make_tuple(sides_of(assertion), relation, assertion.text, assertion.place.line()));
  }
  return rows;
}

Program loaded(const std::string& text, const nb::bytes& name, const nb::dict& parameters) {
  Program program;
  program.set_parameters(values_in(parameters));
  const std::string path = path_in(name);
  run_released([&] { program.load(Source::from_bytes(path, text)); });
  return program;
}

}  // namespace

void bind_programs(nb::module_& module) {
  nb::class_<Program>(module, "Program")
      .def("names",
           [](const Program& self) {
             nb::list names;
             for (const Definition& definition : self.definitions())
               if (definition.summands.empty()) names.append(definition.name);
             return names;
           })
      .def("find",
           [](const Program& self, std::string_view name) -> nb::object {
             const Definition* found = self.find(name);
             return found ? nb::object(definition_row(*found)) : nb::none();
           })
      .def("assertions", assertion_rows)
      .def("imported_files", [](const Program& self) { return path_list(self.imported_files()); })
      .def("warnings", [](const Program& self) { return problem_rows(self.warnings()); })
      .def("declares_parameter", &Program::declares_parameter)
      .def("read",
           [](const Program& self, const std::string& text) {
             return definition_row(
                 released([&] { return self.parse_definition(Source::from_bytes("<term>", text)); }));
           })
      .def("read_equation", [](const Program& self, const std::string& left, const std::string& right) {
        return sides_of(released([&] {
          return self.parse_equation(Source::from_bytes("<left>", left),
                                     Source::from_bytes("<right>", right));
        }));
      });
  module.def("parse_program", loaded);
  module.def("programs_under", [](const nb::bytes& name) {
    const std::string path = path_in(name);
    const Folder folder = released([&] { return programs_under(path); });
    return nb::make_tuple(path_list(folder.files), problem_rows(folder.errors),
                          problem_rows(folder.warnings));
  });
  module.def("read_source", [](const nb::bytes& name) {
    const std::string path = path_in(name);
    return released([&] { return std::string(Source::from_file(path)->text()); });
  });
}

}  // namespace cohdiff::python
