// From the options to the programs, terms and numbers that they name.
#include "cli/invocation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "cli/input_file.hpp"
#include "syntax/probability.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::cli {
namespace {

namespace fs = std::filesystem;

Program loaded(const Program& session, const std::string& path) {
  Program program = session;
  program.load(read_source(path));
  return program;
}

// The text of -e is a term, which becomes `main`, or else a whole program.
void add_expression(Program& program, const std::string& text, const std::string& chosen) {
  const auto source = Source::from_bytes("<term>", text);
  if (looks_like_program(source)) return program.load(source);
  if (chosen != "main") throw Error("-e gives a term and --def chooses another: give one of them");
  program.define({"main", program.parse_term(source), Place{source}});
}

std::vector<std::string> files_under(const std::string& path) {
  if (std::error_code ignored; !fs::is_directory(path, ignored)) return {path};
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(path); entry != end(entry); ++entry) {
    if (entry->path().filename().string().starts_with('.'))  // editors' locks, resource forks, .git
      entry.disable_recursion_pending();
    else if (entry->path().extension() == ".lcd" && !entry->is_directory())
      files.push_back(entry->path().string());
  }
  if (files.empty()) throw Error("there is no .lcd file in the folder " + path);
  std::ranges::sort(files);
  return files;
}

}  // namespace

Printer Subject::printer() const {
  Program others;
  for (const Definition& other : program.definitions())
    if (other.name != definition.name) others.define(other);
  return Printer(others);
}

Program Invocation::program() const {
  if (options.paths.empty() && !options.expression && session.definitions().empty() &&
      session.assertions().empty())
    throw Error("give a FILE, - for standard input, or -e TERM");
  Program result = options.paths.empty() ? session : loaded(session, options.paths[0]);
  if (options.expression) add_expression(result, *options.expression, options.def.value_or("main"));
  return result;
}

Subject Invocation::subject() const {
  Program source = program();
  Definition definition = source.at(options.def.value_or("main"));
  return {std::move(source), std::move(definition)};
}

std::vector<Program> Invocation::programs() const {
  if (options.expression || options.def) {
    if (options.paths.size() > 1) throw Error("-e and --def go with one file at most");
    if (!options.def && looks_like_program(Source::from_bytes("<term>", *options.expression)))
      return {program()};
    const Subject chosen = subject();
    Program alone;
    alone.define(chosen.definition);
    for (const Assertion& assertion : chosen.program.assertions())
      if (assertion.place.source->name() == "<term>") alone.add(assertion);
    return {alone};
  }
  if (options.paths.empty()) return {program()};
  std::vector<Program> found;
  for (const std::string& path : options.paths)
    for (const std::string& file : files_under(path)) found.push_back(loaded({}, file));
  return found;
}

Window Invocation::window(Window defaults) const {
  return {options.max_nat.value_or(defaults.max_nat), options.max_size.value_or(defaults.max_size)};
}

DenoteOptions Invocation::denote_options() const {
  DenoteOptions settings{options.model, window()};
  settings.fuel = options.fuel.value_or(settings.fuel);
  if (options.precision) settings.precision = parse_probability(*options.precision, "--precision");
  return settings;
}

std::uint64_t parse_natural(std::string_view text, std::string_view flag) {
  std::string digits(text);
  std::erase(digits, '_');
  const std::string number = detail::reduced_number(digits).value_or("");
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error != std::errc() || end != number.data() + number.size())
    throw Error(fmt::format("{} needs a natural number below 2^64, and got '{}'", flag, text));
  return value;
}

Rational parse_probability(std::string_view text, std::string_view flag) {
  try {
    return Rational(detail::reduced_probability(text));
  } catch (const TypeError&) {
    throw Error(
        fmt::format("{} needs a number from 0 to 1, such as 1/3, 0.25 or 1e-20, and got '{}'", flag, text));
  }
}

}  // namespace cohdiff::cli
