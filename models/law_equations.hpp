// The laws, as pairs of morphisms that should be equal.
#pragma once

#include "models/differential.hpp"
#include "models/elementary.hpp"
#include "models/exponential.hpp"
#include "models/laws.hpp"
#include "models/monoidal.hpp"
#include "models/summability.hpp"

namespace cohdiff::detail {

// Replaces a piece of structure, given the name of the function that built it. Tests seed faults so.
using Alteration = std::function<category::Morphism(std::string_view name, const category::Morphism&)>;

// What the laws are instantiated at, in one model.
struct LawSamples {
  category::Object x;           // every base object
  category::Morphism f, g;      // X → X
  category::Morphism bilinear;  // X ⊗ X → X
  category::Morphism s, t;      // !X → X
  Alteration alter;
};

struct LawEquation {
  std::string name;
  category::Morphism left;
  category::Morphism right;
};

// The base of each list of laws. Its members hide the functions of the same names, so that a law is written
// as in the paper and still sees every alteration.
class LawWriter : public LawSamples {
 public:
  LawWriter(const LawSamples& samples, std::vector<LawEquation>& laws) : LawSamples(samples), laws_(laws) {}

#define COHDIFF_ALTERABLE(name)                          \
  template <class... Arguments>                          \
  auto name(const Arguments&... arguments) const {       \
    return altered(#name, category::name(arguments...)); \
  }
  COHDIFF_ALTERABLE(tensor)
  COHDIFF_ALTERABLE(with)
  COHDIFF_ALTERABLE(curry)
  COHDIFF_ALTERABLE(bang)
  COHDIFF_ALTERABLE(dereliction)
  COHDIFF_ALTERABLE(digging)
  COHDIFF_ALTERABLE(seely0)
  COHDIFF_ALTERABLE(seely2)
  COHDIFF_ALTERABLE(S)
  COHDIFF_ALTERABLE(iota)
  COHDIFF_ALTERABLE(tau)
  COHDIFF_ALTERABLE(flip)
  COHDIFF_ALTERABLE(partial)
  COHDIFF_ALTERABLE(forget)
  COHDIFF_ALTERABLE(interval_injection)
  COHDIFF_ALTERABLE(interval_counit)
  COHDIFF_ALTERABLE(interval_comultiplication)
  COHDIFF_ALTERABLE(interval_coalgebra)
  COHDIFF_ALTERABLE(S_to_hom)
  COHDIFF_ALTERABLE(bang_unit)
  COHDIFF_ALTERABLE(bang_tensor)
#undef COHDIFF_ALTERABLE

  category::Morphism D(const category::Morphism& kleisli) const {
    return category::D(kleisli, [&](const category::Object& y) { return partial(y); });
  }

  void law(std::string name, const category::Morphism& left, const category::Morphism& right) const {
    laws_.push_back({std::move(name), left, right});
  }

 private:
  static category::Object altered(std::string_view, category::Object object) { return object; }
  category::Morphism altered(std::string_view name, const category::Morphism& map) const {
    return alter ? alter(name, map) : map;
  }

  std::vector<LawEquation>& laws_;
};

void write_elementary_laws(const LawWriter& writer);

// The laws in Pcoh, then in Rel on the supports of the samples, then those of the forgetful functor.
std::vector<LawEquation> law_equations(const LawSamples& pcoh);

// `check_laws` with altered structure, on the laws that are `wanted`, or else on all.
std::vector<category::LawResult> check_altered_laws(
    const Window& window, std::uint64_t seed, const std::function<void()>& poll, const Alteration& alter,
    const std::function<bool(const LawEquation&)>& wanted = {});

}  // namespace cohdiff::detail
