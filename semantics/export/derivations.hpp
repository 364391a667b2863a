// Derivations for people. Each function takes one that `verify` accepts, and throws Error past 64 MiB.
#pragma once

#include "semantics/derivations/typing.hpp"
#include "semantics/derivations/verdict.hpp"
#include "syntax/printer.hpp"

namespace cohdiff {

constexpr std::size_t max_derivation_bytes = 64 << 20;

// The parts of `context ⊢ term : point : type`, in the notation of programs.
struct Judgement {
  Judgement(const Derivation::Node& node, const Printer& printer, std::size_t term_width);

  std::string context;  // without the variables that are not used
  std::string term;
  std::string point;
  std::string type;
};

// As `run --trace` names it.
std::string frame_name(Kind kind);

// A line for each node, with its premises below it. Long terms are cut, and deep branches are set apart.
std::string to_text(const Derivation& derivation, const Printer& printer = {});
std::string to_text(const TypingDerivation& derivation, const Printer& printer = {});
std::string to_text(const std::vector<TracedState>& states, const Printer& printer = {});

// A whole document for pdflatex, with ebproof. What would not fit on a page is named and set apart.
std::string to_latex_document(const Derivation& derivation, const Printer& printer = {});
std::string to_latex_document(const TypingDerivation& derivation, const Printer& printer = {});
std::string to_latex_document(const std::vector<TracedState>& states, const Printer& printer = {});
// Its trace if it has one, or else its derivation, or else why there is none.
std::string to_latex_document(const ExplainedPoint& explained, const Printer& printer = {});

// What an explanation lacks, as in `is certainly not in the denotation: ...`. Empty if it is whole.
std::string shortfall_of(const ExplainedPoint& explained);

}  // namespace cohdiff
