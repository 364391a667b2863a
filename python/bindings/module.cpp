#include "python/bindings/bindings.hpp"

NB_MODULE(_core, module) {
  using namespace cohdiff::python;
  nb::set_leak_warnings(false);  // a notebook's kernel ends with its variables alive
  module.attr("version") = COHDIFF_VERSION;
  bind_errors();
  bind_syntax(module);
  bind_terms(module);
  bind_programs(module);
  bind_rewriting(module);
  bind_execution(module);
  bind_denotations(module);
  bind_expectations(module);
  bind_matrices(module);
  bind_derivations(module);
  bind_checker(module);
  bind_category(module);
}
