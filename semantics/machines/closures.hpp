// The terms of the paper's machines, with their substitutions delayed. A machine looks only at the head of
// its term, so delaying changes no transition, and spares it the parts that never run.
#pragma once

#include <utility>

#include "semantics/machines/lazy_code.hpp"

namespace cohdiff::detail {

struct Bindings;

// A closed term: a numeral, or code whose variables stand for other closures. The code is never a variable.
struct Closure {
  LazyCode::Node* code = nullptr;
  union {
    const Bindings* bindings;
    std::uint64_t numeral = 0;
  };

  static Closure of_numeral(std::uint64_t n) { return {.code = nullptr, .numeral = n}; }
  Kind kind() const { return code ? code->head.kind : Kind::num; }
};

struct Bindings {
  mutable Closure first;
  mutable const Bindings* rest;
  mutable const Bindings* differential_of;  // if set, the other two are yet to be worked out from this
  mutable std::uint64_t needed = 0;         // during a collection, a bit for each index that is used
};

// Owns the closures of one run.
class Closures {
 public:
  explicit Closures(Fuel& fuel) : fuel_(fuel), code_(fuel) {}

  Closure of(const Term& closed) { return close(code_.of(closed), nullptr); }
  Closure operand(Closure term, std::size_t position) {
    return close(code_.operand(*term.code, position), term.bindings);
  }

  // The body of a lambda or a let, with a closed term for its variable.
  Closure substituted(Closure binder, Closure argument) {
    return close(code_.operand(*binder.code, binder.kind() == Kind::let ? 1 : 0),
                 make(argument, binder.bindings, nullptr));
  }
  // From \x:A. M to \x:D A. followed by the differential of M.
  Closure differentiated(Closure lambda);

  // With everything delayed carried out.
  Term term(Closure closure, Fuel& fuel);

  // A collection is `keep` for each closure that is still wanted, then `free_the_rest`.
  bool wants_collection() const { return until_collection_ < 0; }
  void keep(Closure root);
  void free_the_rest();

 private:
  Closure close(LazyCode::Node& code, const Bindings* bindings) {
    if (code.head.kind == Kind::var) return lookup(bindings, code.head.number)->first;
    if (code.head.kind == Kind::num) return Closure::of_numeral(code.head.number);
    return {.code = &code, .bindings = bindings};
  }

  const Bindings* make(Closure first, const Bindings* rest, const Bindings* differential_of) {
    fuel_.spend();
    --until_collection_;
    const Bindings* made = unused_ ? std::exchange(unused_, unused_->rest) : fresh();
    made->first = first;
    made->rest = rest;
    made->differential_of = differential_of;
    return made;
  }

  const Bindings* lookup(const Bindings* bindings, std::size_t index) {
    if (index >= 8) fuel_.spend(index / 8);
    for (;; bindings = bindings->rest, --index) {
      if (bindings->differential_of) work_out(*bindings);
      if (index == 0) return bindings;
    }
  }

  const Bindings* fresh();
  void work_out(const Bindings& bindings);
  const Bindings* differentials(const Bindings* bindings) {
    return bindings ? make({}, nullptr, bindings) : nullptr;
  }

  Fuel& fuel_;
  LazyCode code_;
  LazyCode::Node* injection_ = nullptr;  // inj0 x, the differential of a numeral
  Pool<Bindings> pool_;
  const Bindings* unused_ = nullptr;  // a list, through `rest`
  std::vector<Closure> to_keep_;
  std::size_t work_ = 0;
  std::int64_t until_collection_ = 2048;
  boost::unordered_flat_map<const Bindings*, Term> terms_;
};

}  // namespace cohdiff::detail
