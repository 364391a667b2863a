#include "cli/term_output.hpp"

#include "cli/json_stream.hpp"
#include "cli/latex_document.hpp"

namespace cohdiff::cli {

ExitStatus show_term(const Invocation& call, const std::function<Term(const Term&, Fuel&)>& transform) {
  const Subject subject = call.subject();
  try {
    Fuel fuel(call.options.fuel.value_or(default_term_fuel));
    const Term term = transform(subject.definition.term, fuel);
    if (call.options.latex)
      call.out.stream() << subject.locating([&] { return latex_document(term); });
    else if (call.options.json)
      write_document(call.out, {{"term", Printer().print(term, fuel)}, {"type", to_string(term.type())}});
    else
      call.out.line(Printer().print(term, fuel));
  } catch (const OutOfFuel&) {
    throw Error("with its definitions written out, this term is too large to print: raise --fuel",
                subject.definition.place);
  }
  return done;
}

}  // namespace cohdiff::cli
