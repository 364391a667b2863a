// The terms of a derivation's JSON. The writer reads them back with this too, so the two have one set of
// limits. Internal.
#pragma once

#include <unordered_map>

#include "semantics/derivations/derivation.hpp"

namespace cohdiff::detail {

class DerivationTerms {
 public:
  // The closure of a term over its context, as it is read from its text. Throws Error.
  Term closure(const std::vector<Binding>& context, const std::string& text);
  Term term(const std::vector<Binding>& context, const std::string& text);

 private:
  std::unordered_map<std::string, Term> closures_;
  std::size_t constructs_ = 0;
};

}  // namespace cohdiff::detail
