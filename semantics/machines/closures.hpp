// The terms of the paper's machines, with their substitutions and differentials delayed. A machine looks
// only at the head of its term, so delaying changes no transition, and spares it the parts that never run.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>
#include <memory_resource>

#include "syntax/differential.hpp"

namespace cohdiff::detail {

struct Bindings;

// A closed term: a numeral, or code whose variables stand for other closures. The code is never a variable.
struct Closure {
  const Term* code = nullptr;
  union {
    const Bindings* bindings;
    std::uint64_t numeral = 0;
  };

  static Closure of_numeral(std::uint64_t n) { return {.code = nullptr, .numeral = n}; }
  Kind kind() const { return code ? code->kind() : Kind::num; }
};

struct Bindings {
  mutable Closure first;
  mutable const Bindings* rest;
  mutable const Bindings* differential_of;  // if set, the other two are yet to be worked out from this
};

// Owns the closures of one run.
class Closures {
 public:
  explicit Closures(Fuel& fuel) : fuel_(fuel), differentiate_(fuel, Differentiator::In::x_and_outer) {}

  Closure of(const Term& code, const Bindings* bindings = nullptr) {
    if (code.is(Kind::var)) return lookup(bindings, code.number())->first;
    if (code.is(Kind::num)) return Closure::of_numeral(code.number());
    return {.code = &code, .bindings = bindings};
  }
  Closure operand(Closure term, std::size_t position) { return of((*term.code)[position], term.bindings); }

  // The body of a lambda or a let, with a closed term for its variable.
  Closure substituted(Closure binder, Closure argument) {
    return of(binder.code->operands().back(), make({argument, binder.bindings, nullptr}));
  }
  // From \x:A. M to \x:D A. followed by the differential of M.
  Closure differentiated(Closure lambda);

  // With everything delayed carried out.
  Term term(Closure closure, Fuel& fuel);

 private:
  const Bindings* make(const Bindings& bindings) {
    fuel_.spend();
    return new (arena_.allocate(sizeof(Bindings), alignof(Bindings))) Bindings(bindings);
  }

  const Bindings* lookup(const Bindings* bindings, std::size_t index) {
    fuel_.spend(index / 8);
    for (;; bindings = bindings->rest, --index) {
      if (bindings->differential_of) work_out(*bindings);
      if (index == 0) return bindings;
    }
  }

  void work_out(const Bindings& bindings);
  const Bindings* differentials(const Bindings* bindings) {
    return bindings ? make({{}, nullptr, bindings}) : nullptr;
  }
  const Term& differential_code(const Term& code, bool under_binder);

  Fuel& fuel_;
  Differentiator differentiate_;
  std::pmr::monotonic_buffer_resource arena_;
  std::deque<Term> code_;
  boost::unordered_flat_map<std::pair<const Term::Node*, bool>, const Term*> differential_codes_;
  boost::unordered_flat_map<const Bindings*, Term> terms_;
};

}  // namespace cohdiff::detail
