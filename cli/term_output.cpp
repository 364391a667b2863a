#include "cli/term_output.hpp"

namespace cohdiff::cli {

ExitStatus show_term(const Invocation& call,
                     const std::function<Definition(const Definition&, Fuel&)>& transform) {
  const Subject subject = call.subject();
  try {
    Fuel fuel(call.options.fuel.value_or(default_term_fuel));
    const Definition shown = subject.locating([&] { return transform(subject.definition, fuel); });
    if (call.options.latex) {
      call.out.stream() << subject.locating([&] { return to_latex_document(shown, fuel); });
    } else if (call.options.json) {
      call.out.line(term_to_json(shown, fuel));
    } else {
      const std::string text = Printer().print(shown.body(), fuel, names_of(shown.context));
      call.out.line(shown.context.empty() ? text : to_string(shown.context) + " ⊢ " + text);
    }
  } catch (const OutOfRoom& limit) {
    throw Error(limit.what(), subject.definition.place);
  } catch (const OutOfFuel&) {
    throw Error("with its definitions written out, this term is too large to print: raise --fuel",
                subject.definition.place);
  }
  return done;
}

}  // namespace cohdiff::cli
