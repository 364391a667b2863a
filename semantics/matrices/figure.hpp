// Figure `fig:term-interp`. Internal.
#pragma once

#include <unordered_map>

#include "semantics/matrices/arrow.hpp"

namespace cohdiff::detail {

class MatrixInterpreter {
 public:
  MatrixInterpreter(Model model, const Truncation& truncation, Fuel& fuel)
      : model_(model), truncation_(truncation), fuel_(fuel), make_(truncation_, fuel) {}

  // Takes a closed subterm's denotation as given, in the window of the truncation, instead of looking inside.
  void assume(const Term& closed, const Denotation& denotation);

  Arrow interpret(const TypedTerm& typed);
  // The points of a closed term in a window that the truncation holds. The status is `exact` if it is proved
  // that nothing there was cut.
  Denotation denote(const Term& closed, const Window& window);

 private:
  Arrow of(const Term& term, const category::Object& context);
  Arrow of_construct(const Term& term, const category::Object& context);
  Arrow of_body(const Term& binder, const Term& body, const category::Object& context);
  category::Object extended(const category::Object& context, Type type);

  Model model_;
  Truncation truncation_;
  Fuel& fuel_;
  Constructions make_;
  std::size_t binders_ = 0;
  std::unordered_map<Term, Arrow> closed_;
};

struct Widening {
  Denotation denotation;                 // as `MatrixInterpreter::denote` gives it
  std::optional<Truncation> truncation;  // none if fuel did not last for the first
  bool met_fuel = false;
};

// Ever wider truncations, until the result is exact or `suffices`, or stops growing.
Widening widen(const Term& closed, const DenoteOptions& options,
               const std::function<bool(const Denotation&)>& suffices = {});

}  // namespace cohdiff::detail
