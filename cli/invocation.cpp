// From the options to the programs, terms and numbers that they name.
#include "cli/invocation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <sstream>

#include "cli/input_file.hpp"
#include "cli/output_file.hpp"

namespace cohdiff::cli {
namespace {

void load(Program& program, const std::shared_ptr<const Source>& source) {
  const std::size_t known = program.imported_files().size();
  const std::size_t warned = program.warnings().size();
  program.load(source);
  show_problems(program.warnings(), warned);
  for (const std::string& path : std::span(program.imported_files()).subspan(known)) note_input(path);
}

Program with_file(Program program, const Options& options, const std::string& path) {
  program.set_parameters(parameter_values(options));
  load(program, read_source(path));
  return program;
}

// The text of -e is a whole program, which this adds, or else a term, which stands in for main.
std::optional<Definition> read_input(const Invocation& call, Program& program) {
  const Options& options = call.options;
  if (options.paths.empty() && !options.expression && program.definitions().empty() &&
      program.assertions().empty())
    throw Error("give a FILE, - for standard input, or -e TERM");
  if (!options.paths.empty()) program = with_file(program, options, options.paths[0]);
  if (!options.expression) return std::nullopt;
  const auto source = Source::from_bytes("<term>", *options.expression);
  program.set_parameters(parameter_values(options));
  if (looks_like_program(source)) return load(program, source), std::nullopt;
  if (options.def.value_or("main") != "main")
    throw Error("-e gives a term and --def chooses another: give one of them");
  return program.parse_definition(source);
}

void refuse_idle_settings(const Options& options, std::span<const Program> programs) {
  for (const auto& setting : parameter_values(options))
    if (std::ranges::none_of(
            programs, [&](const Program& program) { return program.declares_parameter(setting.first); }))
      throw Error(
          fmt::format("--set {0} has no effect, because nothing declares var {0} : prob", setting.first));
}

void refuse_multiset(const Definition& definition) {
  if (!definition.summands.empty())
    throw Error("a multiset of terms is not a term: only type, reduce, denote and norm take one",
                definition.place);
}

// A file that cannot be read is an error of its own, but one that the output would replace stops the command.
void add_file(CheckInput& input, const ParameterValues& values, const std::string& path) {
  note_input(path);
  Program program;
  program.set_parameters(values);
  try {
    program.load(read_source(path));
  } catch (const Error& error) {
    return input.errors.push_back(error);
  }
  for (const std::string& imported : program.imported_files()) note_input(imported);
  show_problems(program.warnings());
  input.programs.push_back(std::move(program));
}

std::string trimmed(const std::string& text) {
  return boost::algorithm::trim_copy(text, std::locale::classic());
}

}  // namespace

const Term& Subject::closed(std::string_view command) const {
  if (definition.context.empty()) return definition.term;
  throw Error(fmt::format("{} needs a closed term, and this one has the free variable {}", command,
                          definition.context[0].name),
              definition.place);
}

Program Invocation::program() const {
  Program result = session;
  if (auto term = read_input(*this, result)) result.define(std::move(*term));
  refuse_idle_settings(options, {&result, 1});
  return result;
}

Subject Invocation::subject_or_multiset() const {
  Program source = session;
  const std::optional<Definition> term = read_input(*this, source);
  refuse_idle_settings(options, {&source, 1});
  Definition definition = term ? *term : source.at(options.def.value_or("main"));
  return {std::move(source), std::move(definition)};
}

Subject Invocation::subject() const {
  Subject chosen = subject_or_multiset();
  refuse_multiset(chosen.definition);
  return chosen;
}

CheckInput Invocation::programs() const {
  if (options.expression || options.def) {
    if (options.paths.size() > 1) throw Error("-e and --def go with one file at most");
    if (!options.def && looks_like_program(Source::from_bytes("<term>", *options.expression)))
      return {{program()}};
    const Subject chosen = subject();
    Program alone;
    alone.define(chosen.definition);
    for (const Assertion& assertion : chosen.program.assertions())
      if (assertion.place.source->name() == "<term>") alone.add(assertion);
    return {{alone}};
  }
  if (options.paths.empty()) return {{program()}};
  CheckInput input;
  const ParameterValues values = parameter_values(options);
  for (const std::string& path : options.paths) {
    const Folder folder = programs_under(path);
    show_problems(folder.warnings);
    input.errors.insert(input.errors.end(), folder.errors.begin(), folder.errors.end());
    for (const std::string& file : folder.files) add_file(input, values, file);
  }
  if (input.errors.empty()) refuse_idle_settings(options, input.programs);
  // What a bad file imports is not known, so any program might be an input.
  for (const std::filesystem::path& output : OutputFile::open_paths())
    if (!input.errors.empty() && output.extension() == ".lcd") throw Error(input.errors[0]);
  return input;
}

Window Invocation::window(Window defaults) const {
  return {options.max_nat.value_or(defaults.max_nat), options.max_size.value_or(defaults.max_size)};
}

DenoteOptions Invocation::denote_options() const {
  DenoteOptions settings{options.model, window()};
  settings.fuel = options.fuel.value_or(settings.fuel);
  settings.symbolic = true;
  if (options.precision) settings.precision = parse_probability(*options.precision, "--precision");
  for (const std::string& names : options.without) {
    std::istringstream list(names + ",");
    for (std::string name; std::getline(list, name, ',');) settings.without.push_back(shortcut_named(name));
  }
  settings.shuffle = options.shuffle.value_or(0);
  return settings;
}

CheckOptions Invocation::check_options(CheckOptions settings) const {
  settings.window = window(settings.window);
  settings.fuel = options.fuel.value_or(settings.fuel);
  settings.precision = denote_options().precision;
  settings.fixed_max_nat = options.max_nat.has_value();
  settings.fixed_max_size = options.max_size.has_value();
  settings.progress = [this](std::size_t finished, std::size_t total) { out.progress(finished, total); };
  return settings;
}

ParameterValues parameter_values(const Options& options) {
  ParameterValues values;
  for (const std::string& text : options.settings) {
    std::istringstream settings(text);
    for (std::string setting; std::getline(settings >> std::ws, setting, ',');) {
      const std::size_t sign = setting.find('=');
      const std::string name = trimmed(setting.substr(0, sign));
      if (name.empty() || sign == std::string::npos)
        throw Error("--set needs a name and a value, as in p=1/3, and got '" + setting + "'");
      if (!values.emplace(name, parse_probability(setting.substr(sign + 1), "--set " + name).str()).second)
        throw Error("--set gives " + name + " two values");
    }
  }
  return values;
}

std::uint64_t parse_natural(std::string_view text, std::string_view flag) {
  std::string digits(text);
  std::erase(digits, '_');
  const auto number = digits.starts_with('-') || digits.find('/') != std::string::npos
                          ? std::nullopt
                          : parse_rational(digits);
  if (!number || denominator(*number) != 1 || *number > UINT64_MAX)
    throw Error(fmt::format("{} needs a natural number below 2^64, and got '{}'", flag, text));
  return numerator(*number).convert_to<std::uint64_t>();
}

Rational parse_probability(std::string_view text, std::string_view flag) {
  const std::size_t slash = text.find('/');  // blanks may stand beside it, but not inside a number
  std::string plain = trimmed(std::string(text.substr(0, slash)));
  if (slash != std::string_view::npos) plain += "/" + trimmed(std::string(text.substr(slash + 1)));
  const std::optional<Rational> number = parse_rational(plain);
  if (!number || *number < 0 || *number > 1)
    throw Error(
        fmt::format("{} needs a number from 0 to 1, such as 1/3, 0.25 or 1e-20, and got '{}'", flag, text));
  return *number;
}

}  // namespace cohdiff::cli
