// From the options to the programs, terms and numbers that they name.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <iostream>

#include "cli/commands.hpp"
#include "syntax/probability.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::cli {
namespace {

namespace fs = std::filesystem;

Program loaded(const Program& session, const std::string& path) {
  Program program = session;
  program.load(path == "-" ? Source::from_stream("<stdin>", std::cin) : Source::from_file(path));
  return program;
}

// The text of -e is a term, which becomes `main`, or else a whole program.
void add_expression(Program& program, const std::string& text) {
  const auto source = Source::from_bytes("<term>", text);
  if (looks_like_program(source))
    program.load(source);
  else
    program.define({"main", program.parse_term(source), Place{source}});
}

std::vector<std::string> files_under(const std::string& path) {
  if (std::error_code ignored; !fs::is_directory(path, ignored)) return {path};
  std::vector<std::string> files;
  for (const auto& entry : fs::recursive_directory_iterator(path))
    if (entry.path().extension() == ".lcd" && !entry.is_directory()) files.push_back(entry.path().string());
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
  if (options.expression) add_expression(result, *options.expression);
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
    Program alone;
    alone.define(subject().definition);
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
  const auto number = [&](std::string_view part) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(part.data(), part.data() + part.size(), value);
    if (error != std::errc() || end != part.data() + part.size())
      throw Error(fmt::format("{} needs a natural number below 2^64, and got '{}'", flag, text));
    return value;
  };
  if (const auto e = digits.find('e'); e != std::string::npos && e > 0)
    digits =
        digits.substr(0, e) + std::string(std::min<std::uint64_t>(number(digits.substr(e + 1)), 30), '0');
  return number(digits);
}

Rational parse_probability(std::string_view text, std::string_view flag) {
  try {
    return Rational(detail::reduced_probability(text));
  } catch (const TypeError&) {
    throw Error(
        fmt::format("{} needs a number from 0 to 1, such as 1/3, 0.25 or 1e-20, and got '{}'", flag, text));
  }
}

std::string read_bytes(const std::string& path) {
  constexpr std::size_t limit = std::size_t{1} << 29;
  std::ifstream file;
  if (path != "-") file.open(path, std::ios::binary);
  std::istream& stream = path == "-" ? std::cin : file;
  if (!stream) throw Error("cannot read " + path + ": " + std::generic_category().message(errno));
  std::string bytes;
  for (std::array<char, 1 << 16> block{}; stream && bytes.size() <= limit;) {
    stream.read(block.data(), block.size());
    bytes.append(block.data(), stream.gcount());
  }
  if (stream.bad()) throw Error("cannot read " + path);
  if (bytes.size() > limit) throw Error(path + " is larger than the limit of 512 MiB");
  return bytes;
}

}  // namespace cohdiff::cli
