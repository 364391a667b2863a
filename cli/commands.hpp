#pragma once

#include "cli/options.hpp"
#include "cli/terminal.hpp"
#include "semantics/interpretation/denotation.hpp"
#include "syntax/program.hpp"

namespace cohdiff::cli {

enum ExitStatus { done = 0, check_failed = 1, bad_input = 2, undecided = 3, interrupted = 130 };

// The term that a command is about, with the program that it came from.
struct Subject {
  Program program;
  Definition definition;

  // It writes the names of the other definitions, but not that of this one, which would say nothing.
  Printer printer() const;

  // Runs work whose errors are about the term as a whole, and points them at it.
  template <class Work>
  auto locating(Work work) const {
    try {
      return work();
    } catch (const Error& error) {
      throw Error(error.what(), error.place().value_or(definition.place));
    }
  }
};

struct Invocation {
  const Options& options;
  const Program& session;  // definitions that the input can use
  Terminal& out;

  Program program() const;
  Subject subject() const;
  std::vector<Program> programs() const;  // all that is to be checked
  Window window(Window defaults = {}) const;
  DenoteOptions denote_options() const;
};

// In terms.cpp, running.cpp, denoting.cpp, explaining.cpp, checking.cpp, report/ and repl/.
ExitStatus type_command(const Invocation& call);
ExitStatus print_command(const Invocation& call);
ExitStatus differential_command(const Invocation& call);
ExitStatus reduce_command(const Invocation& call);
ExitStatus run_command(const Invocation& call);
ExitStatus denote_command(const Invocation& call);
ExitStatus show_command(const Invocation& call);
ExitStatus uses_command(const Invocation& call);
ExitStatus at_command(const Invocation& call);
ExitStatus explain_command(const Invocation& call);
ExitStatus verify_command(const Invocation& call);
ExitStatus check_command(const Invocation& call);
ExitStatus laws_command(const Invocation& call);
ExitStatus report_command(const Invocation& call);
ExitStatus repl_command(const Invocation& call);

void write_for_people(Terminal& out, const std::string& title, const Denotation& denotation);

// Parses the words that follow `cohdiff`, runs the command and reports any error.
ExitStatus execute(std::vector<std::string> words, const Program& session);
// Turns whatever goes wrong into a message and a status.
ExitStatus reporting_errors(const std::function<ExitStatus()>& work, bool json);
// While it lasts, long work shows its progress and heeds Ctrl-C.
InterruptScope stop_on_interrupt(Terminal& out);

// Digits, perhaps grouped by _ or followed by a power of ten, as in 1_000 and 1e9.
std::uint64_t parse_natural(std::string_view text, std::string_view flag);
Rational parse_probability(std::string_view text, std::string_view flag);
// A whole file, or standard input for `-`.
std::string read_bytes(const std::string& path);

}  // namespace cohdiff::cli
