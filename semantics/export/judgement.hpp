// What the writers of derivations share. Internal.
#pragma once

#include "semantics/derivations/derivation.hpp"
#include "syntax/printer.hpp"

namespace cohdiff::detail {

constexpr std::size_t max_derivation_bytes = 64 << 20;

// Throws Error once the text of a derivation has passed the limit.
void require_room(std::size_t bytes);

std::vector<std::string> variable_names(const Derivation::Node& node);

// The parts of `context ⊢ term : point : type`, in the notation of programs.
struct Judgement {
  Judgement(const Derivation::Node& node, const Printer& printer, std::size_t term_width);

  std::string context;  // without the variables that are not used
  std::string term;
  std::string point;
  std::string type;
};

}  // namespace cohdiff::detail
