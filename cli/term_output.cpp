#include "cli/term_output.hpp"

#include "cli/json_stream.hpp"
#include "cli/latex_document.hpp"

namespace cohdiff::cli {

ExitStatus show_term(const Invocation& call,
                     const std::function<Definition(const Definition&, Fuel&)>& transform) {
  const Subject subject = call.subject();
  try {
    Fuel fuel(call.options.fuel.value_or(default_term_fuel));
    const Definition shown = subject.locating([&] { return transform(subject.definition, fuel); });
    const auto names = names_of(shown.context);
    const std::string text = call.options.latex ? Printer().preview(shown.body(), max_latex_term, names)
                                                : Printer().print(shown.body(), fuel, names);
    if (call.options.latex) {
      fuel.spend(text.size() / 4);
      call.out.stream() << subject.locating([&] { return latex_document(shown.context, text); });
    } else if (call.options.json) {
      Json fields{{"term", text}, {"type", to_string(shown.type())}};
      if (!shown.context.empty()) fields["context"] = detail::json_of(shown.context);
      write_document(call.out, fields);
    } else {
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
