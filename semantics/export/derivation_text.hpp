// Derivations for people. Each function takes one that `verify` accepts, and throws Error past 64 MiB.
#pragma once

#include "semantics/derivations/trace.hpp"
#include "semantics/derivations/typing.hpp"
#include "syntax/printer.hpp"

namespace cohdiff {

// A line for each node, with its premises below it. Long terms are cut, and deep branches are set apart.
std::string to_text(const Derivation& derivation, const Printer& printer = {});
std::string to_text(const TypingDerivation& derivation, const Printer& printer = {});
std::string to_text(const std::vector<TracedState>& states, const Printer& printer = {});

// A whole document for pdflatex, with ebproof. What would not fit on a page is named and set apart.
std::string to_latex_document(const Derivation& derivation, const Printer& printer = {});
std::string to_latex_document(const TypingDerivation& derivation, const Printer& printer = {});
std::string to_latex_document(const std::vector<TracedState>& states, const Printer& printer = {});

}  // namespace cohdiff
