// What a command is given: the shared flags, the programs that they name, and somewhere to write.
#pragma once

#include "cli/terminal.hpp"

namespace cohdiff::cli {

enum ExitStatus { done = 0, check_failed = 1, bad_input = 2, undecided = 3, interrupted = 130 };

// The flags that several commands have. Each command keeps its own beside its code.
struct Options {
  std::vector<std::string> paths;
  std::vector<std::string> settings;
  std::vector<std::string> without;
  std::optional<std::string> expression;
  std::optional<std::string> def;
  std::optional<std::string> output;
  std::optional<std::string> precision;
  std::optional<std::uint64_t> fuel;
  std::optional<std::uint64_t> max_nat;
  std::optional<std::uint64_t> max_size;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> shuffle;
  Model model = Model::pcoh;
  bool json = false;
  bool latex = false;
  bool csv = false;
};

// The term that a command is about, with the program that it came from.
struct Subject {
  Program program;
  Definition definition;

  // It writes the names of the other definitions, but not that of this one, which would say nothing.
  Printer printer() const { return Printer(program, definition.name); }
  // The term, for a command that cannot do with a free variable.
  const Term& closed(std::string_view command) const;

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

// All that is to be checked, and why some of it cannot be.
struct CheckInput {
  std::vector<Program> programs;
  std::vector<Error> errors;
};

struct Invocation {
  const Options& options;
  const Program& session;  // definitions that the input can use
  Terminal& out;

  Program program() const;
  Subject subject() const;
  Subject subject_or_multiset() const;
  CheckInput programs() const;
  Window window(Window defaults = {}) const;
  DenoteOptions denote_options() const;
  CheckOptions check_options(CheckOptions settings = {}) const;  // with the flags applied
};

// What --set says.
ParameterValues parameter_values(const Options& options);
// Digits, perhaps grouped by _, with a point or a power of ten, as in 1_000 and 1.5e9.
std::uint64_t parse_natural(std::string_view text, std::string_view flag);
Rational parse_probability(std::string_view text, std::string_view flag);

}  // namespace cohdiff::cli
